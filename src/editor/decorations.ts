// What shows the pages: space above each page's first block, the look of parts, and sheets behind it all.
import type { Node } from 'prosemirror-model';
import type { Mappable } from 'prosemirror-transform';
import type { Decoration, DecorationSet } from 'prosemirror-view';
import type { Arrangement, Walked } from './arrangement';
import { partStarts } from './leaves';
import type { Body } from './measure';
import { decorationsOf, restyle, snap } from './spacers';
import type { EditorPage, PageLayout } from './state';

/** The outcome of a cycle. */
export interface Laid extends Walked {
  doc: Node;
  arrangement: Arrangement;
}

/** @param mapping Through the cycle's splits. */
export function layoutOf({ leaves, boxes, pages, arrangement }: Laid, mapping: Mappable): PageLayout {
  let start = 0;
  const list = pages.map(({ box, line }, i): EditorPage => {
    const leaf = leaves[box] ?? { from: 0, opens: 0 };
    const inside = arrangement.starts.get(i);
    if (line === 0) start = leaf.from - leaf.opens;
    else if (leaf.parts.length > 1) start = partStarts(leaf)[boxes[box].body.cuts.indexOf(line) + 1];
    else start = Math.max(start, inside === undefined ? leaf.from : mapping.map(inside));
    const { remainingSpace, top, height } = arrangement.sheets[i];
    return { start, remainingSpace, top, height };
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
  const all = shown.find();
  const names = new Set(all.map(name));
  return all.length === wanted.length && wanted.every((decoration) => names.has(name(decoration)));
}

export function decorationsFor(laid: Laid, layout: PageLayout, mapping: Mappable): Decoration[] {
  const { doc, leaves, boxes, pages } = laid;
  const { sheets, spacers } = laid.arrangement;
  const decorations = spacers.flatMap((spacer) => decorationsOf(spacer, doc, mapping));
  const add = (...args: Parameters<typeof restyle>): void => void decorations.push(restyle(...args));
  /** By the first leaf of each top-level block that crosses a page end: the stretches between pages. */
  const holes = new Map<number, number[]>();

  for (let i = 1; i < pages.length; i++) {
    const { box, line } = pages[i];
    const { start } = layout.pages[i];
    const leaf = leaves[box];
    const [end, top] = [sheets[i - 1].end, sheets[i].start];
    const space = `--h2p-space: ${snap(top - end)}px`;
    const atSeam = line > 0 && leaf.parts.length > 1;
    if (atSeam) {
      const part = boxes[box].body.cuts.indexOf(line) + 1;
      const [head, tail] = [leaf.parts[part - 1], leaf.parts[part]];
      add(start - head.nodeSize, head, headClasses(head, tail, boxes[box].body));
      add(start, tail, 'h2p-page-start h2p-continued', space);
    } else if (line === 0) {
      const [outermost, ...inner] = [...leaf.ancestors.slice(leaf.ancestors.length - leaf.opens), leaf.parts[0]];
      add(start, outermost, 'h2p-page-start', space);
      inner.slice(0, boxes[box].flush - 1).forEach((node, depth) => add(start + depth + 1, node, 'h2p-page-flush'));
    }
    if ((line > 0 && !atSeam) || leaf.ancestors.length > (line > 0 ? 0 : leaf.opens)) {
      let first = box;
      while (leaves[first].opens < leaves[first].ancestors.length) first--;
      // Text gets a little room for accents and descenders.
      const slack = line > 0 && boxes[box].inner ? 1 : 2;
      holes.set(first, [...(holes.get(first) ?? []), end + slack, top - slack]);
    }
  }

  for (const [first, edges] of holes) {
    const page = pages.findLastIndex(({ box, line }) => box < first || (box === first && line === 0));
    const top = sheets[page].start + (pages[page].placed[first - pages[page].box]?.y ?? 0);
    const { from, opens, ancestors, parts } = leaves[first];
    // Not a custom property, whose change would have all in the block styled anew.
    const clip = `clip-path: ${clipAround(edges.map((edge) => edge - top))}`;
    add(from - opens, ancestors[0] ?? parts[0], 'h2p-crosses', clip, { clips: true });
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

/** Keeps the borders and background of a quote, a table or code out of the margins. */
function clipAround(edges: readonly number[]): string {
  const points = edges.map((edge, i) => {
    const y = `${Math.round(edge)}px`;
    return i % 2 ? `-100vw ${y}, 200vw ${y}` : `200vw ${y}, -100vw ${y}`;
  });
  const bottom = 'calc(100% + 100vh)';
  return `polygon(-100vw -100vh, 200vw -100vh, ${points.join(', ')}, 200vw ${bottom}, -100vw ${bottom})`;
}
