// What shows the pages: space above each page's first block, the look of parts, and sheets behind it all.
import type { Node } from 'prosemirror-model';
import { Decoration, type DecorationSet, type EditorView } from 'prosemirror-view';
import { fitsIn } from '../node/rules';
import { partStarts, type Leaf } from './leaves';
import type { Body, MeasuredBox } from './measure';
import type { Settings } from './settings';
import type { EditorPage, PageLayout } from './state';
import { extent, type WalkedPage } from './walk';

/** The outcome of a cycle. `boxes` and `leaves` go index by index. */
export interface Laid {
  doc: Node;
  leaves: readonly Leaf[];
  boxes: readonly MeasuredBox[];
  pages: readonly WalkedPage[];
}

/** Browsers lay out in steps of 1/64 px and round other lengths down, which would add up over the pages. */
const snap = (length: number): number => Math.round(length * 64) / 64;

export function layoutOf({ leaves, boxes, pages }: Laid, { height: paper, bodyHeight, pageGap }: Settings): PageLayout {
  let bottom = -pageGap;
  const list = pages.map(({ box, line, used }): EditorPage => {
    const leaf = leaves[box] ?? { from: 0, opens: 0 };
    const start = line === 0 ? leaf.from - leaf.opens : partStarts(leaf)[boxes[box].body.cuts.indexOf(line) + 1];
    const height = snap(fitsIn(used, bodyHeight) ? paper : paper + used - bodyHeight);
    const top = bottom + pageGap;
    bottom = top + height;
    return { start, remainingSpace: Math.max(0, bodyHeight - used), top, height };
  });
  return { pageCount: list.length, pages: list };
}

export function sameLayout(a: PageLayout, b: PageLayout): boolean {
  const same = (page: EditorPage, other: EditorPage): boolean =>
    page.start === other.start &&
    page.height === other.height &&
    page.top === other.top &&
    Math.abs(page.remainingSpace - other.remainingSpace) < 0.05;
  return a.pageCount === b.pageCount && a.pages.every((page, i) => same(page, b.pages[i]));
}

export function sameDecorations(wanted: readonly Decoration[], shown: DecorationSet): boolean {
  const name = ({ from, to, spec }: Decoration): string => `${from} ${to} ${spec.key}`;
  const names = new Set(shown.find().map(name));
  return names.size === wanted.length && wanted.every((decoration) => names.has(name(decoration)));
}

export function decorationsFor(laid: Laid, layout: PageLayout, settings: Settings): Decoration[] {
  const { doc, leaves, boxes, pages } = laid;
  const decorations = [sheets(doc, layout, settings)];
  const add = (from: number, node: Node, className: string, style?: string, clips = false): void => {
    const attrs = style ? { class: className, style } : { class: className };
    decorations.push(Decoration.node(from, from + node.nodeSize, attrs, { key: `${className} ${style}`, clips }));
  };
  /** By the first leaf of each list or quote that crosses a page end: the stretches between pages. */
  const holes = new Map<number, number[]>();

  for (let i = 1; i < pages.length; i++) {
    const { box, line } = pages[i];
    const { start, top } = layout.pages[i];
    const leaf = leaves[box];
    const end = layout.pages[i - 1].top + pages[i - 1].used + pages[i - 1].drift;
    const space = `--h2p-space: ${snap(top - end)}px`;
    if (line > 0) {
      const part = boxes[box].body.cuts.indexOf(line) + 1;
      const [head, tail] = [leaf.parts[part - 1], leaf.parts[part]];
      add(start - head.nodeSize, head, headClasses(head, tail, boxes[box].body));
      add(start, tail, 'h2p-page-start h2p-continued', space);
    } else {
      const [outermost, ...inner] = [...leaf.ancestors.slice(leaf.ancestors.length - leaf.opens), leaf.parts[0]];
      add(start, outermost, 'h2p-page-start', space);
      inner.slice(0, boxes[box].flush - 1).forEach((node, depth) => add(start + depth + 1, node, 'h2p-page-flush'));
    }
    if (leaf.ancestors.length > (line > 0 ? 0 : leaf.opens)) {
      let first = box;
      while (leaves[first].opens < leaves[first].ancestors.length) first--;
      holes.set(first, [...(holes.get(first) ?? []), end, top]);
    }
  }

  for (const [first, edges] of holes) {
    const page = pages.findLastIndex(({ box, line }) => box < first || (box === first && line === 0));
    const toFirstLine = extent(boxes, pages[page], { box: first, line: 1 }) - boxes[first].lines[0]?.height || 0;
    const clip = clipAround(edges.map((edge) => edge - layout.pages[page].top - toFirstLine));
    add(
      leaves[first].from - leaves[first].opens,
      leaves[first].ancestors[0],
      'h2p-crosses',
      `--h2p-clip: ${clip}`,
      true,
    );
  }
  return decorations;
}

const HYPHENATED_SEAM = /^[\p{Script=Latin}\p{Script=Cyrillic}\p{Script=Greek}]{2}$/u;

/** A part's last line must look like the middle line that it is. */
function headClasses(head: Node, tail: Node, { justified, hyphenated }: Body): string {
  const [before, after] = [head.lastChild?.text?.at(-1) ?? '', tail.firstChild?.text?.[0] ?? ''];
  // `text-align-last` would stretch the lines that end in a hard break too.
  const stretches = justified && !head.children.some((node) => /^hard_?break$/i.test(node.type.name));
  const hyphen = before === '\u00ad' || (hyphenated && HYPHENATED_SEAM.test(before + after));
  return `h2p-continues${stretches ? ' h2p-justified' : ''}${hyphen ? ' h2p-hyphen' : ''}`;
}

/** Keeps a quote's border and background out of the margins, and leaves a little room for accents and descenders. */
function clipAround(edges: readonly number[]): string {
  const points = edges.map((edge, i) => {
    const y = `${Math.round(edge) + (i % 2 ? -2 : 2)}px`;
    return i % 2 ? `-100vw ${y}, 200vw ${y}` : `200vw ${y}, -100vw ${y}`;
  });
  const bottom = 'calc(100% + 100vh)';
  return `polygon(-100vw -100vh, 200vw -100vh, ${points.join(', ')}, 200vw ${bottom}, -100vw ${bottom})`;
}

function sheets(doc: Node, { pages, pageCount }: PageLayout, { margin, pageLabel }: Settings): Decoration {
  const labels = pages.map((_, i) => pageLabel(i + 1, pageCount));
  const draw = ({ dom }: EditorView): HTMLElement => {
    const create = (className: string, cssText = ''): HTMLElement => {
      const element = Object.assign(dom.ownerDocument.createElement('div'), { className });
      element.style.cssText = cssText;
      return element;
    };
    const layer = create('h2p-sheets');
    layer.setAttribute('aria-hidden', 'true');
    layer.setAttribute('data-html2canvas-ignore', '');
    pages.forEach(({ top, height }, i) => {
      const sheet = layer.appendChild(create('h2p-sheet', `top: ${top}px; height: ${height}px`));
      if (margin.bottom > 0)
        sheet.appendChild(create('h2p-page-label', `height: ${margin.bottom}px`)).append(labels[i]);
    });
    return layer;
  };
  const key = `${margin.bottom} ${pages.map(({ top, height }) => top + height)} ${labels}`;
  return Decoration.widget(doc.content.size, draw, { key, side: 1 });
}
