// Where fragments lie, in the flow's DOM and on their pages.
import { lineStart, type Point } from '../measure/lines';
import { sourceOf, type Source } from '../measure/sources';
import type { Fragment } from '../node/fragment';
import type { LaidPage } from '../paginator/page-loop';

/** Where a page starts. */
export interface Start extends Point {
  /** It starts somewhere inside `node`, such as a table, where no float can be put. */
  inside?: boolean;
  /** The space above it stays, as after a forced break. */
  spaced?: boolean;
}

const isPlain = (source: Source): boolean => source.type === 'block' && !source.pinned;

function elementsIn(fragment: Fragment): Element[] {
  const { element } = (fragment.source ?? {}) as { element?: Element };
  return element && !(fragment.source as { anonymous?: boolean }).anonymous
    ? [element]
    : fragment.children.flatMap(elementsIn);
}

/** @param rest What is left for the page. */
export function startOf(rest: Fragment): Start {
  const source = sourceOf(rest);
  if (source.type === 'lines' && (rest.continued || source.from > 0))
    return lineStart(source.run.lines[source.from + (rest.kind === 'paragraph' ? rest.from : 0)]);
  if (rest.continued && source.type === 'block' && !source.pinned) {
    const [first] = rest.children;
    // What is left of it may be only the room that it keeps.
    if (first && sourceOf(first).type !== 'strut') return startOf(first);
    return { node: source.element.lastChild ?? source.element, offset: 0, inside: true };
  }
  if (rest.continued) return { node: elementsIn(rest).at(-1) as Element, offset: 0, inside: true };
  const node = source.before?.[0] ?? (source.type === 'lines' ? source.run.nodes[0] : elementsIn(rest)[0]);
  return { node, offset: 0, spaced: rest.y > 0.5 };
}

/** Something on a page: its top in the flow, and its top and bottom on the page. */
export interface Landmark {
  inFlow: number;
  top: number;
  bottom: number;
}

/** The lines and the unbreakable boxes of a page, from the top. */
export function landmarksIn(fragment: Fragment, above = 0): Landmark[] {
  const [source, top] = [sourceOf(fragment), above + fragment.y];
  const inner = isPlain(source) && fragment.kind === 'block';
  if (inner && fragment.children.length > 0) return fragment.children.flatMap((child) => landmarksIn(child, top));
  const bottom = inner ? top : top + fragment.height;
  if (source.type === 'lines') {
    const line = source.from + (fragment.kind === 'paragraph' ? fragment.from : 0);
    return [{ inFlow: source.run.lines[line].top, top, bottom }];
  }
  // The top of a remainder is unknown, but its foot is that of its element.
  const rect = elementsIn(fragment)[0]?.getBoundingClientRect();
  return rect ? [{ inFlow: fragment.continued ? rect.bottom - fragment.height : rect.top, top, bottom }] : [];
}

/** How a box lies on a page that it does not wholly fit. */
interface Lie {
  /** The room that is taken above it, and below it by the feet of the boxes around it. */
  above: number;
  below: number;
  scale: number;
}

function footOf({ kind, height, children }: Fragment): number {
  const content = children.filter((child) => child.kind !== 'row' || child.role !== 'footer').at(-1);
  return content && /block|table/.test(kind) ? Math.max(0, height - content.y - content.height) : 0;
}

/** The pages that a box runs over. */
export function pagesOf(root: Element, laid: LaidPage[]): (Lie & { page: LaidPage })[] {
  const find = (fragment: Fragment, { above, below, scale }: Lie): Lie[] => {
    above += fragment.y * scale;
    if (!(fragment.continued || fragment.continues) || fragment.kind === 'columns') return [];
    if (fragment.kind === 'block' && elementsIn(fragment)[0] === root) return [{ above, below, scale }];
    below += fragment.continues ? footOf(fragment) * scale : 0;
    if (fragment.kind === 'scaled') scale *= fragment.scale;
    return fragment.children.flatMap((child) => find(child, { above, below, scale }));
  };
  return laid.flatMap((page) =>
    page.parts
      .flatMap(({ fragment }) => find(fragment, { above: 0, below: 0, scale: 1 }))
      .slice(0, 1)
      .map((lie) => ({ page, ...lie })),
  );
}
