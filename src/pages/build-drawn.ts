import { contentBox, heightOf, untransformedRect, widthOf, type Rect } from '../dom/boxes';
import { box, isOutOfFlow, pin, px, styleOf } from '../dom/styles';
import type { Drawn, DrawnBox, DrawnLine, DrawnSource, Strip } from '../measure/sources';
import type { Fragment, ScaledFragment, TableFragment } from '../node/fragment';
import { lockedWidth } from './build-block';
import { pinBoard, placeItem } from './build-grid';
import { buildLines } from './build-lines';
import { addColumns, warnNotRepeated, withSignposts } from './build-table';
import type { Builder } from './builder';
import { Host } from './cloner';

/** A part of a drawn box: a window onto its header, and one onto its rows. */
export function buildDrawn(fragment: TableFragment, source: DrawnSource, builder: Builder): Element {
  const { element, root, above } = source;
  const { continued, continues, children: rows } = fragment;
  const untouched = rows.every((row) => row.children[0].intact);
  if (!continued && !continues && untouched) return builder.cloner.deep(element);
  warnNotRepeated(fragment, element, builder);

  const windows: { strip: Strip; shrunk?: ScaledFragment }[] = above && !continued ? [{ strip: { ...above } }] : [];
  for (const row of rows) {
    const own = row.source as Strip;
    const shrunk = scaledIn(row);
    const strip = { ...own, bottom: shrunk ? own.bottom : own.top + row.height };
    const last = windows.at(-1);
    if (!last || last.shrunk || shrunk || last.strip.to !== strip.from - 1) windows.push({ strip, shrunk });
    else Object.assign(last.strip, { to: strip.to, bottom: strip.bottom, top: Math.min(last.strip.top, strip.top) });
  }

  const firstRow = continued && rows.find(({ role }) => role === 'body');
  const resumesAt = firstRow ? (firstRow.source as Strip).top : -Infinity;
  const part = box(builder.document, { display: 'flow-root' });
  for (const { strip, shrunk } of windows) {
    const window = buildWindow(root, strip, resumesAt, builder);
    part.append(
      shrunk ? builder.scaledBox(window, { ...shrunk, height: heightOf(strip) * shrunk.scale }, source) : window,
    );
    if (shrunk) builder.warnShrunk(element, shrunk.scale);
  }
  return withSignposts(part, fragment, source, builder);
}

function scaledIn(fragment: Fragment): ScaledFragment | undefined {
  return fragment.kind === 'scaled' ? fragment : fragment.children[0] && scaledIn(fragment.children[0]);
}

function buildWindow(root: DrawnBox, strip: Strip, resumesAt: number, builder: Builder): HTMLElement {
  const { top, width } = root.element.getBoundingClientRect();
  // What hangs over the top of the whole box shows above its first window too.
  const overhang = strip.from === 0 ? Math.max(0, strip.top - root.reach.top) : 0;
  const window = box(builder.document, {
    display: 'flow-root',
    'overflow-y': 'clip',
    width,
    height: heightOf(strip) + overhang,
    'margin-top': -overhang,
  });
  const view = new View(strip, resumesAt, builder).partOf(root);
  pin(view, { margin: `${top - strip.top + overhang}px 0 0`, float: 'none', transform: 'none', translate: 'none' });
  window.append(pin(view, { position: 'relative', inset: 'auto' }));
  return window;
}

/** Rebuilds as much of a box as one window shows, each thing at its measured place. */
class View {
  constructor(
    private readonly strip: Strip,
    private readonly resumesAt: number,
    private readonly builder: Builder,
  ) {}

  partOf({ element, children, columns }: DrawnBox): Element {
    const { width, height } = untransformedRect(element);
    const part = pin(this.builder.cloner.shallow(element), {
      ...lockedWidth(width),
      height,
      'min-height': 0,
      'max-height': 'none',
    });
    const host = new Host(element, part, this.builder.cloner, { display: 'contents' });
    const { display } = styleOf(element);
    if (columns) addColumns(columns, host, this.builder);
    if (/table$|^table-(?!cell|caption)/.test(display)) this.fillTablePart(host, children, display);
    else this.fillBox(host, children, display);
    return part;
  }

  private shows(drawn: Drawn): boolean {
    const { top, bottom, from, to } = this.strip;
    if (this.resumesAt > (drawn.repeatsTo ?? Infinity)) return false;
    if (drawn.solid) return drawn.band !== undefined && drawn.band >= from && drawn.band <= to;
    const flat = heightOf(drawn.reach) === 0;
    return flat
      ? drawn.reach.top >= top && drawn.reach.top < bottom
      : drawn.reach.bottom > top && drawn.reach.top < bottom;
  }

  private build(drawn: Exclude<Drawn, DrawnLine>): Element {
    return 'children' in drawn ? this.partOf(drawn) : this.builder.cloner.deep(drawn.element);
  }

  private fillBox({ original, clone }: Host, children: Drawn[], display: string): void {
    const { cloner, document } = this.builder;
    const room = contentBox(original);
    const board = clone.appendChild(pinBoard(document, widthOf(room), Math.max(0, heightOf(room))));
    pin(
      clone,
      display === 'table-cell' ? { 'vertical-align': 'top' } : { display: 'flow-root', 'align-content': 'normal' },
    );
    const host = new Host(original, board, cloner, { display: 'contents' });
    const areaOf = (rect: Rect): Parameters<typeof placeItem>[1] => {
      return { x: rect.left - room.left, y: rect.top - room.top, width: widthOf(rect), height: heightOf(rect) };
    };

    const shown = children.filter((child) => this.shows(child));
    for (let i = 0; i < shown.length; i++) {
      const child = shown[i];
      if ('run' in child) {
        let count = 1;
        for (; follows(shown[i + 1], child, count); i++) count++;
        const lines = buildLines(child.run, child.line, child.line + count, original, cloner);
        host.append(placeItem(lines, areaOf({ ...child.reach, left: room.left, right: room.right }), undefined, false));
        continue;
      }
      const made = placeItem(this.build(child), areaOf(untransformedRect(child.element)), child.element, true);
      if (!('children' in child)) dropCollapsedMargins(child.element, made);
      // A table would share its height out among the rows that it has here.
      else if (styleOf(child.element).display.endsWith('table')) pin(made, { height: 'auto' });
      host.put(child.element, made);
    }
  }

  /** Only a table can lay its parts out, so those that the window misses leave room of their size. */
  private fillTablePart(host: Host, children: Drawn[], display: string): void {
    const { original, clone } = host;
    const { cloner, document } = this.builder;
    pin(clone, { 'table-layout': 'fixed', ...(display !== 'table-row' && { height: 'auto' }) });
    const parts = children.filter((child): child is Exclude<Drawn, DrawnLine> => 'element' in child);
    const last = display === 'table-row' ? parts.length : parts.findLastIndex((part) => this.shows(part));
    // Cells that span down from rows above the window must go on taking their columns.
    const spans = display.endsWith('group') && !!original.querySelector(':scope > tr > [rowspan]:not([rowspan="1"])');
    let filler: { element: HTMLElement; top: number } | undefined;
    for (const part of parts.slice(0, last + 1)) {
      const { top, bottom, height } = part.element.getBoundingClientRect();
      const style = styleOf(part.element);
      if (style.display.startsWith('table-column')) continue;
      if (this.shows(part)) {
        const made = this.build(part);
        host.put(part.element, style.display === 'table-row' ? pin(made, { height }) : made);
        filler = undefined;
      } else if (/^table-c/.test(style.display) || spans) {
        const empty = pin(cloner.shallow(part.element), { 'box-sizing': 'border-box', height });
        if (spans) empty.append(...[...part.element.children].map((cell) => cell.cloneNode(false)));
        host.put(part.element, empty);
      } else if (!isOutOfFlow(style)) {
        if (!filler) host.append((filler = { element: box(document, { display: 'table-row' }), top }).element);
        const shift = untransformedRect(part.element).top - top;
        if (!filler.element.style.height) filler.top += shift;
        pin(filler.element, { height: bottom + shift - filler.top });
      }
    }
  }
}

function follows(next: Drawn | undefined, first: DrawnLine, count: number): boolean {
  return !!next && 'run' in next && next.run === first.run && next.line === first.line + count;
}

/** On a board a box holds its children's margins, also those that had collapsed out of it. */
function dropCollapsedMargins(original: Element, clone: Element): void {
  const { top } = original.getBoundingClientRect();
  let [from, to] = [original.firstElementChild, clone.firstElementChild];
  for (; from && to && Math.abs(from.getBoundingClientRect().top - top) < 0.1;) {
    const style = styleOf(from);
    if (isOutOfFlow(style)) return;
    if (px(style.marginTop) > 0) pin(to, { 'margin-top': 0 });
    [from, to] = [from.firstElementChild, to.firstElementChild];
  }
}
