import type { FlowNode, Placed } from '../node/flow-node';
import type { Fragment } from '../node/fragment';
import { Rank, fitsIn } from '../node/rules';

export interface Footnotes {
  /** In the order of their calls. */
  notes: readonly FlowNode[];
  /** The room between the body and a page's first note. */
  separator: number;
  /** The index of the last note whose call is in this fragment, or -1. */
  lastCallIn(fragment: Fragment): number;
}

/** The notes that are still to be placed. */
export interface NoteQueue {
  /** Called on earlier pages; the first may be a remainder. */
  waiting: readonly FlowNode[];
  /** The index of the first note that has not been called. */
  next: number;
}

export interface NotedPage {
  body?: Placed;
  /** Their `y` counts from the first note's top. */
  notes: Fragment[];
  queue: NoteQueue;
}

/** The body yields up to this share of its page so that notes need not break. */
const NOTES_SHARE = 0.6;

interface Candidate extends NotedPage {
  /** Every note that the page calls starts on it. */
  started: boolean;
}

/** Fills a page with as much of `body` as lets every note start on the page of its call. */
export function fillWithNotes(
  body: FlowNode | undefined,
  footnotes: Footnotes,
  queue: NoteQueue,
  height: number,
  full: number,
): NotedPage {
  const { notes, separator } = footnotes;
  const withNotes = (split: Placed | undefined): Candidate => {
    const called = split?.kind === 'breaks' ? footnotes.lastCallIn(split.head) + 1 : notes.length;
    const next = Math.max(queue.next, called);
    const due = [...queue.waiting, ...notes.slice(queue.next, next)];
    const room = height - (split?.head.height ?? 0) - separator;
    const { placed, waiting } = stack(due, room > 0 || split ? room : height, full - separator, !split);
    const started = next === queue.next || placed.length === due.length;
    return { body: split, notes: placed, queue: { waiting, next }, started };
  };
  if (!body) return withNotes(undefined);

  const carried = queue.waiting.reduce((sum, note) => sum + note.height, queue.waiting.length > 0 ? separator : 0);
  let split = body.split(height - Math.min(carried, height * NOTES_SHARE), full, true) as Placed;
  let best = withNotes(split);
  while (!best.started || best.queue.waiting.length > 0) {
    const shorter = body.bestAttempt({ height: split.head.height - 1, full, rank: Rank.IgnoreLines, keepSize: true });
    // If the first lines already call more than a page holds, those notes start later.
    if (shorter.kind === 'moves' || fitsIn(split.head.height, shorter.head.height)) break;
    const page = withNotes((split = shorter));
    const fewerCalls = page.queue.next < best.queue.next;
    if (best.started && (fewerCalls || !fitsIn(height * (1 - NOTES_SHARE), split.head.height))) break;
    if (fewerCalls || heightOf(page.notes) > heightOf(best.notes)) best = page;
  }
  return best;
}

function heightOf(notes: readonly Fragment[]): number {
  return notes.reduce((sum, note) => sum + note.height, 0);
}

function stack(
  notes: readonly FlowNode[],
  height: number,
  full: number,
  alone: boolean,
): { placed: Fragment[]; waiting: FlowNode[] } {
  const placed: Fragment[] = [];
  let y = 0;
  for (const [i, note] of notes.entries()) {
    const split = note.split(height - y, Math.max(1, full), alone && i === 0);
    if (split.kind === 'moves') return { placed, waiting: notes.slice(i) };
    placed.push({ ...split.head, y });
    if (split.kind === 'breaks') return { placed, waiting: [split.rest, ...notes.slice(i + 1)] };
    y += split.head.height;
  }
  return { placed, waiting: [] };
}
