// Sets a stack with floats page by page. The lines after a break depend on which floats stand beside them, so each
// page's end is written into the flow, and what follows is measured again from there. A float that does not fit goes
// to the top of the next page with those behind it, and text fills the room that it leaves.
import { isElement } from '../dom/nodes';
import { px, styleOf } from '../dom/styles';
import { Zones, atOnce, type MeasureContext } from '../measure/context';
import { measureElement } from '../measure/element';
import { PAGE_END } from '../measure/sources';
import type { FlowNode } from '../node/flow-node';
import { fitsIn, type Rules } from '../node/rules';
import { heightOfNotes, type Footnotes, type NoteQueue } from '../paginator/footnotes';
import { layPages } from '../paginator/page-loop';
import { sideOf, type Edits } from './edits';
import { landmarksIn, startOf, type Start } from './places';
import { Stretch } from './stretch';
import { SLIGHT, clearerAfter, precedes } from './text-floats';

export interface Terms {
  context: MeasureContext;
  /** The room that the stack has on a page. */
  heightOf(page: number): number;
  footnotes?: Footnotes;
  edits: Edits;
  /** Makes a float at most so tall. Gives what it has cut off, which is a float too. */
  shorten(float: Element, height: number, mayCut: boolean): Element | undefined;
  pause(): Promise<void>;
}

/** A page whose start is in the flow. The floats before `floats` are on earlier pages. */
export interface Checkpoint {
  marker?: Element;
  index: number;
  queue?: NoteQueue;
  floats: number;
}

interface PageEnd {
  index: number;
  room: number;
  /** Absent if nothing is left. */
  next?: Checkpoint & { start: Start };
  /** The first float that does not fit, its top on the page, and how much text stands lower than that. */
  misfit?: { at: number; top: number; beside: number };
}

export const ENDS_PAGE: Rules = { breakBefore: 'page' };
/** A page takes two or three. A float that nothing makes fit must not keep the export from ending. */
const MOST_TRIES = 30;
/** More than any stretch is tall. */
const ENDLESS = 1e7;

export class Setter {
  readonly markers: Element[] = [];
  private readonly stretch: Stretch;
  private readonly context: MeasureContext;

  constructor(
    private readonly root: Element,
    private readonly floats: Element[],
    private from: Checkpoint,
    private readonly terms: Terms,
  ) {
    const { context } = terms;
    this.stretch = new Stretch(root, context);
    this.context = {
      ...context,
      rulesOf: (element) => (element.hasAttribute(PAGE_END) ? ENDS_PAGE : context.rulesOf(element)),
      unmeasured: { floats: new Set(floats), hidden: this.stretch.hidden },
    };
  }

  /** Gives the floats that it has set. The paginator breaks around any others as best it can. */
  async run(): Promise<Element[]> {
    const { floats, stretch, terms } = this;
    let before = this.from;
    for (let tries = 0; this.from.floats < floats.length && tries < MOST_TRIES; tries++) {
      await terms.pause();
      const end = this.lay();
      const next = end.misfit ? this.makeRoom(end, end.misfit) : end.next;
      if (!next && !end.misfit) this.from.floats = floats.length;
      if (!next) continue;
      const marker = this.endPage(next.start);
      // The page before stays, so that this one still begins with a break.
      const passed = floats.slice(before.floats, this.from.floats).map((float) => terms.edits.shellOf(float));
      if (this.from.marker) stretch.leave(this.from.marker, before.marker ? [before.marker, ...passed] : passed);
      [before, this.from, tries] = [this.from, { ...next, marker }, 0];
    }
    stretch.showAll();
    return floats.slice(0, this.from.floats);
  }

  private endPage(start: Start): Element {
    if (isElement(start.node) && start.node.hasAttribute(PAGE_END)) return start.node;
    const marker = this.terms.edits.endPage(start);
    if (!start.spaced) this.terms.edits.dropMargins(marker);
    this.markers.push(marker);
    return marker;
  }

  /** Ends the page above the float and gives the next one, or changes the flow so that the page must be laid again. */
  private makeRoom({ index, room }: PageEnd, { at, top, beside }: NonNullable<PageEnd['misfit']>): PageEnd['next'] {
    const { floats, terms } = this;
    const float = floats[at];
    const slight = SLIGHT * room;
    const height = float.getBoundingClientRect().height + px(styleOf(float).marginTop);
    const full = terms.heightOf(index + 1);
    // No page can hold it, or it has come to this one because it needed a whole page.
    const { marker } = this.from;
    const first = marker && at === this.from.floats && index === this.from.index;
    const opens = first && (top < slight || this.context.whole.has(marker));
    if (opens || (!fitsIn(height, full) && room - top > 2 * slight)) {
      const rest = terms.shorten(float, room - top - px(styleOf(float).marginTop), !fitsIn(height, full));
      if (rest) floats.splice(at + 1, 0, rest);
      if (rest) this.context.unmeasured?.floats.add(rest);
      return undefined;
    }
    const above = beside <= slight && top > slight ? this.lay(index, top) : undefined;
    if (above?.next && !above.misfit && !above.next.start.inside && above.index === index) return above.next;
    this.defer(at, index);
    return undefined;
  }

  private defer(at: number, index: number): void {
    const { floats, root, terms } = this;
    let end = at;
    while (floats[end]?.getClientRects().length > 0) end++;
    const side = sideOf(floats[at]);
    const taken = terms.edits.take(floats.slice(at, end));
    const { stub } = taken[0];
    const start = this.lay(index).next?.start;

    // It passes nothing that clears it, and does not leave a box that holds its floats.
    let holder = stub.parentElement as Element;
    while (holder !== root && styleOf(holder).display !== 'flow-root' && styleOf(holder).overflow === 'visible')
      holder = holder.parentElement as Element;
    const stop = clearerAfter(stub, side, holder, start?.node);
    const within = start && holder.contains(start.node) && holder !== start.node;
    if (start && precedes(start.node, stub) && !start.inside) {
      // Without it the page ends above it, as before a heading that keeps with it.
      const marker = this.endPage(start);
      return terms.edits.put(taken, marker);
    }
    if (!stop && within && start.inside) return terms.edits.put(taken, start.node as Element);
    const last = holder.appendChild(root.ownerDocument.createComment(''));
    const marker = this.endPage(stop ? { node: stop, offset: 0 } : within ? start : { node: last, offset: 0 });
    last.remove();
    // With floats it makes a page even if no text follows.
    this.context.whole.set(marker, 'sheet');
    terms.edits.put(taken, marker);
  }

  /**
   * Lays pages from the checkpoint on, as if the floats took no room of their own, up to the first that has a float
   * too many or whose end can be written into the flow.
   * @param until The index of a page to go on to in any case, and `limit` less room for that.
   */
  private lay(until?: number, limit = Infinity): PageEnd {
    const { floats, from, stretch, terms } = this;
    const heightOf = (index: number): number => Math.min(terms.heightOf(index), index === until ? limit : Infinity);
    const section = { content: this.measure(), heightOf, footnotes: terms.footnotes, queue: from.queue };
    const pages = layPages([section], from.index);
    let [page, at] = [pages.next().value, from.floats];
    while (page) {
      let next = pages.next().value;
      if (next && next.parts.length === 0 && !next.start) next = pages.next().value;
      const rest = next?.start;
      const start = rest && startOf(rest.content.whole());
      // What the next page can hold bears on this one's break.
      const enough = start && rest.content.height > heightOf(page.index + 1) && !stretch.lacksBefore(start.node);
      if (!stretch.reachesEnd && !enough) {
        stretch.extend(2 * terms.heightOf(page.index + 1) + (page.index - from.index) * page.height);
        return this.lay(until, limit);
      }
      const marks = page.parts.flatMap(({ fragment }) => landmarksIn(fragment));
      const notes = page.notes.length > 0 ? heightOfNotes(page.notes) + (terms.footnotes?.separator ?? 0) : 0;
      const end: PageEnd = { index: page.index, room: terms.heightOf(page.index) - notes };
      for (; floats[at]?.isConnected && !end.misfit && (!start || precedes(floats[at], start.node)); at++) {
        if (start?.node.contains(floats[at])) break;
        const { top, bottom } = floats[at].getBoundingClientRect();
        const mark = marks.findLast(({ inFlow }) => inFlow <= top + 1) ?? marks[0];
        const down = mark ? mark.top - mark.inFlow : -this.root.getBoundingClientRect().top;
        if (fitsIn(bottom + down, end.room)) continue;
        const own = top + down - px(styleOf(floats[at]).marginTop);
        end.misfit = { at, top: own, beside: Math.max(...marks.map((each) => each.bottom)) - own };
      }
      if (next && start) end.next = { start, index: next.index, queue: rest.queue, floats: at };
      if (until === undefined ? end.misfit || !start?.inside : page.index >= until || !start) return end;
      page = next;
    }
    throw new Error('No page was laid. This is a fault in html2pdf-paged; please report it.');
  }

  /** What is left from the checkpoint on. */
  private measure(): FlowNode {
    const { root, context, from } = this;
    const { left } = root.getBoundingClientRect();
    let { node } = atOnce(measureElement(root, { context, zones: new Zones(), left, hugs: true }));
    for (let passed = !from.marker; !passed;) {
      const split = node.split(ENDLESS, ENDLESS);
      if (split.kind !== 'breaks') break;
      node = split.rest;
      passed = !precedes(startOf(node.whole()).node, from.marker as Element);
    }
    return node;
  }
}
