import type { Cause, FlowNode, Placed } from '../node/flow-node';
import { isBlank, type Fragment } from '../node/fragment';
import { isForced, strongest, type BreakRule } from '../node/rules';
import { NO_NOTES_CALLED, fillWithNotes, heightOfNotes } from './footnotes';
import type { Footnotes, NoteQueue, NotedPage } from './footnotes';
import { fillWithPins, type PinnedPage, type Pins } from './pins';

/** The pages of one document of a batch. */
export interface Run {
  /** Counted from 1. It is 0 before the first, and without a batch. */
  document: number;
  /** The index of its first page. */
  start: number;
}

export interface Section {
  content: FlowNode;
  /** The room on the page with this index, counted from 0. */
  heightOf(page: number, run: Run): number;
  /** Starts on the page where the section before ends, unless a forced break lies between them. @default false */
  continuous?: boolean;
  footnotes?: Footnotes;
  pins?: Pins;
  /** In a batch: the last document that has started in or before this fragment. Each follows a forced break. */
  documentIn?(fragment: Fragment): number;
  /** Where the notes stand, if `content` is the `start` of a page of an earlier run. */
  queue?: NoteQueue;
}

export interface LaidPage {
  index: number;
  /** The section that began the page, and so gave it its size. */
  section: number;
  run: Run;
  height: number;
  /** One for each section on the page; none on a page that is left blank for parity. */
  parts: { section: number; fragment: Fragment }[];
  /** The page's footnotes. Their `y` counts from the first one's top. */
  notes: Fragment[];
  /** What stands at its foot, below the notes. */
  pinned: Fragment[];
  /** Why it ends where it does. */
  end: Cause;
  /** It only fills the back of a document's last sheet. */
  padding?: boolean;
  /** What was left of `section` at the top of the page, from which another run can take up the work. */
  start?: { content: FlowNode; queue: NoteQueue };
}

const FULL: Cause = { reason: 'full' };
const FORCED: Cause = { reason: 'forced' };
const LAST: Cause = { reason: 'last' };
/** A centimetre. A page that has less room left is full, whatever it was that did not fit into that. */
const NOTICEABLE_GAP = 38;

/**
 * Lays the sections out, giving each page as soon as it is finished. There is always at least one.
 * @param firstIndex The number of pages that come before, such as a cover.
 * @param duplex Whether each document, or else the whole, is padded to an even number of pages.
 */
export function* layPages(sections: readonly Section[], firstIndex = 0, duplex = false): Generator<LaidPage, void> {
  let index = firstIndex;
  let run: Run = { document: 0, start: index };
  let open: LaidPage | undefined;
  let rule: BreakRule = 'auto';
  const newPage = (section: number): LaidPage => {
    const height = sections[section].heightOf(index, run);
    return { index, section, run, height, parts: [], notes: [], pinned: [], end: FORCED };
  };
  function* pad(section: number, end: Cause): Generator<LaidPage> {
    if (!duplex || index % 2 === 0) return;
    yield { ...newPage(section), padding: true, end };
    index++;
  }

  for (const [section, own] of sections.entries()) {
    const { content, heightOf, footnotes, documentIn } = own;
    rule = strongest(rule, content.breakBefore);
    let rest: FlowNode | undefined = content;
    let queue = own.queue ?? NO_NOTES_CALLED;
    let pins = { placed: 0, called: 0 };

    /** Adds to what the page holds, from `y` on, and moves on by that much. */
    const fill = (page: LaidPage, body: FlowNode | undefined, y: number, taken: number, atPageTop: boolean): void => {
      const full = heightOf(page.index + 1, run);
      // The notes that the page already has keep their room, and this section's go below them.
      const notes = footnotes && (page.notes.length > 0 ? { ...footnotes, separator: 0 } : footnotes);
      const fillRoom = (height: number, atTop: boolean): NotedPage => {
        if (notes && (body || atTop)) return fillWithNotes(body, notes, queue, height, full, atTop);
        const split = body?.split(height, full, atTop);
        return { body: split?.kind === 'moves' ? undefined : split, notes: [], queue };
      };
      const room = page.height - y - taken;
      const filled = fillWithPins(fillRoom, own.pins, pins, room, atPageTop);
      const noted = heightOfNotes(page.notes);
      page.notes.push(...filled.notes.map((note) => ({ ...note, y: noted + note.y })));
      page.pinned.push(...filled.pinned);
      page.end = endOf(filled, own, room, !!rest && !body);
      ({ queue, pins } = filled);
      const split = filled.body;
      if (!split) return;
      page.parts.push({ section, fragment: y ? { ...split.head, y } : split.head });
      [rest, rule] = split.kind === 'breaks' ? [split.rest, split.forced ?? 'auto'] : [undefined, 'auto'];
    };

    if (open && own.continuous && !isForced(rule)) {
      const y = Math.max(0, ...open.parts.map(({ fragment }) => fragment.y + fragment.height));
      const separator = open.notes.length > 0 ? (sections[section - 1].footnotes?.separator ?? 0) : 0;
      fill(open, content, y, heightOfNotes([...open.notes, ...open.pinned]) + separator, false);
    }

    while (rest || queue.waiting.length > 0 || pins.placed < pins.called) {
      if (open) yield open;
      open = undefined;
      let document = 0;
      if (documentIn && rest && (isForced(rule) || rest === content)) {
        const height = heightOf(index, run);
        document = documentIn((rest.split(height, height, true) as Placed).head);
      }
      const opens = document > run.document;
      // No note goes into the next document, and no pinned block past any forced break.
      const waits = (opens && queue.waiting.length > 0) || (isForced(rule) && pins.placed < pins.called);
      const body = waits ? undefined : rest;
      if (body && opens) {
        yield* pad(section, FORCED);
        run = { document, start: index };
      }
      if (index > firstIndex && body && !body.blank && rule === (index % 2 === 0 ? 'left' : 'right')) {
        yield newPage(section);
        index++;
      }
      const page = newPage(section);
      if (body) page.start = { content: body, queue };
      const pending = rule;
      fill(page, body, 0, 0, true);
      if (page.notes.length + page.pinned.length === 0 && page.parts.every(({ fragment }) => isBlank(fragment))) {
        rule = strongest(pending, rule);
        continue;
      }
      open = page;
      index++;
    }
    rule = strongest(rule, content.breakAfter);
  }

  if (open) yield { ...open, end: LAST };
  else if (index === firstIndex && sections.length > 0) {
    const page = newPage(0);
    const split = sections[0].content.split(page.height, page.height);
    yield { ...page, parts: split.kind === 'moves' ? [] : [{ section: 0, fragment: split.head }], end: LAST };
    index++;
  }
  yield* pad(sections.length - 1, LAST);
}

/** @param held Whether the body waits behind a forced break. */
function endOf({ body, notes, pinned, pins, queue }: PinnedPage, own: Section, room: number, held: boolean): Cause {
  const broken = body?.kind === 'breaks' ? body : undefined;
  const ended = held || broken?.forced || (body && !broken);
  const waiting = pins.placed < pins.called && own.pins?.blocks[pins.placed];
  if (ended && waiting) return { reason: 'unbreakable', source: waiting.whole().source };
  if (ended) return queue.waiting.length > 0 && !broken ? FULL : FORCED;
  const { cause = FULL } = broken ?? {};
  const gap = room - heightOfNotes([...notes, ...pinned]) - (body?.head.height ?? 0);
  return /avoid|unbreakable/.test(cause.reason) && gap < NOTICEABLE_GAP ? FULL : cause;
}
