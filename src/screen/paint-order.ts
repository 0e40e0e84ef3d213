/** How a box takes part in painting. */
export interface Layering {
  /** Its `z-index`, if it is painted apart from the flow around it. */
  layer?: number;
  /** It is a stacking context. */
  isolates?: boolean;
}

/** Ranks the boxes of a tree by when they are painted. Those in the flow have the rank of the layer that they lie in. */
export function paintOrder<N extends { children: readonly N[] }>(
  root: N,
  layering: (node: N) => Layering,
): Map<N, number> {
  const ranks = new Map<N, number>();
  let next = 0;
  const rankFlow = (node: N, rank: number): void => {
    ranks.set(node, rank);
    for (const child of node.children) if (layering(child).layer === undefined) rankFlow(child, rank);
  };
  const layersIn = (node: N): N[] =>
    node.children.flatMap((child) => {
      const { layer, isolates } = layering(child);
      const deeper = isolates || child.children.length === 0 ? [] : layersIn(child);
      return layer === undefined ? deeper : [child, ...deeper];
    });
  const z = (node: N): number => layering(node).layer ?? 0;
  const paint = (node: N): void => {
    const layers = node === root || layering(node).isolates ? layersIn(node).sort((a, b) => z(a) - z(b)) : [];
    const own = next++;
    layers.filter((layer) => z(layer) < 0).forEach(paint);
    rankFlow(node, next++);
    // Its own background lies under even the layers that lie under its text.
    if (node.children.length > 0) ranks.set(node, own);
    layers.filter((layer) => z(layer) >= 0).forEach(paint);
  };
  paint(root);
  return ranks;
}
