import { isElement, isTag, withDescendants } from '../dom/nodes';
import { pin, type Pins } from '../dom/styles';

/** Marks the second and later copies of an element. Its value is `whole` on one that has all its content again. */
export const REPEAT = 'data-h2p-repeat';

export function cloneWithPixels<N extends Node>(node: N): N {
  const clone = node.cloneNode(true) as N;
  if (!isElement(node) || !isElement(clone) || !(node.firstElementChild || isTag(node, 'canvas'))) return clone;
  const canvases = withDescendants(node, 'canvas') as HTMLCanvasElement[];
  if (canvases.length === 0) return clone;
  (withDescendants(clone, 'canvas') as HTMLCanvasElement[]).forEach((canvas, i) => {
    if (canvas.width > 0 && canvas.height > 0) canvas.getContext('2d')?.drawImage(canvases[i], 0, 0);
  });
  return clone;
}

/** The node of the flow that a node on a page was made from. */
export interface Origin {
  node: Node;
  /** The clone has all that is in it. */
  whole: boolean;
}

/** Clones nodes of the flow for the pages, and remembers the pages on which each stands. */
export class Cloner {
  /** The index of the page that is being built. */
  page = 0;
  /** What was taken out of a deep clone, and so needs a clone of its own. */
  readonly withdrawn = new Set<Node>();
  private readonly pages = new Map<Node, { first: number; last: number }>();
  private readonly origins = new WeakMap<Node, Origin>();

  deep<N extends Node>(node: N): N {
    return this.noted(node, cloneWithPixels(node), true);
  }

  shallow(element: Element): Element {
    return this.noted(element, element.cloneNode(false) as Element, false);
  }

  slice(text: Text, from?: number, to?: number): Text {
    return this.noted(text, text.ownerDocument.createTextNode(text.data.slice(from, to)), false);
  }

  /** Takes a part out of a deep clone. An empty node keeps its place, so that the others' origins can still be told. */
  withdraw(clone: Element): void {
    const origin = this.originOf(clone);
    if (origin) this.withdrawn.add(origin);
    clone.replaceWith('');
  }

  /** For a node that was cloned by itself, and not as a part of another. */
  recordOf(clone: Node): Origin | undefined {
    return this.origins.get(clone);
  }

  /** Gives nothing for a box that was made for the page. */
  originOf(clone: Node): Node | undefined {
    const path: number[] = [];
    let [node, record] = [clone, this.origins.get(clone)];
    for (; !record && node.parentNode; record = this.origins.get((node = node.parentNode))) {
      path.unshift([...node.parentNode.childNodes].indexOf(node as ChildNode));
    }
    if (!record || (path.length > 0 && !record.whole)) return undefined;
    return path.reduce<Node | undefined>((parent, index) => parent?.childNodes[index], record.node);
  }

  pageOf(node: Node): number | undefined {
    return this.pagesOf(node)?.first;
  }

  pagesOf(node: Node): { first: number; last: number } | undefined {
    for (let each: Node | null = node; each; each = each.parentNode)
      if (this.pages.has(each)) return this.pages.get(each);
    return undefined;
  }

  private noted<N extends Node>(node: N, clone: N, whole: boolean): N {
    this.origins.set(clone, { node, whole });
    if (!isElement(node) || !isElement(clone)) return clone;
    const known = this.pages.get(node);
    if (known) clone.setAttribute(REPEAT, whole ? 'whole' : '');
    this.pages.set(node, { first: known?.first ?? this.page, last: this.page });
    return clone;
  }
}

/** The clone of a box that is being filled. It rebuilds the elements between the box and each thing put into it. */
export class Host {
  private readonly shells = new Map<Node, Element>();

  /** @param shellPins For those elements in between. */
  constructor(
    readonly original: Element,
    readonly clone: Element,
    private readonly cloner: Cloner,
    private readonly shellPins: Pins = {},
  ) {}

  /** Appends `made`, which stands for `node`. */
  put(node: Node, made: Node): void {
    this.cloneOf(node.parentElement).appendChild(made);
  }

  putAll(nodes: readonly Node[] = []): void {
    for (const node of nodes) this.put(node, this.cloner.deep(node));
  }

  /** Appends a box of our own. What comes after it gets new shells, so that the order holds. */
  append(made: Node): void {
    this.shells.clear();
    this.clone.appendChild(made);
  }

  cloneOf(element: Element | null): Element {
    if (!element || element === this.original) return this.clone;
    const known = this.shells.get(element);
    if (known) return known;
    const shell = pin(this.cloner.shallow(element), this.shellPins);
    this.cloneOf(element.parentElement).appendChild(shell);
    this.shells.set(element, shell);
    return shell;
  }
}
