import type { FlowNode, Placed } from '../node/flow-node';
import type { Fragment } from '../node/fragment';
import { Rank, fitsIn } from '../node/rules';

interface Notes {
  /** In the order of their calls. */
  notes: readonly FlowNode[];
  /** The room between the body and a page's first note. */
  separator: number;
}

interface OrderedNotes extends Notes {
  /** The index of the last note whose call is in this fragment, or -1. All before it count as called. */
  lastCallIn(fragment: Fragment): number;
}

interface UnorderedNotes extends Notes {
  /** The notes whose calls are in this fragment. In a sliced row, a later cell's call may come a page earlier. */
  callsIn(fragment: Fragment): readonly number[];
}

export type Footnotes = OrderedNotes | UnorderedNotes;

/** The notes that are still to be placed. */
export interface NoteQueue {
  /** Called on earlier pages; the first may be a remainder. */
  waiting: readonly FlowNode[];
  /** The index of the first note that has not been called. */
  next: number;
  /** The notes after `next` that have been called out of turn. */
  early: readonly number[];
}

export const NO_NOTES_CALLED: NoteQueue = { waiting: [], next: 0, early: [] };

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

/**
 * Fills a page with as much of `body` as lets every note start on the page of its call.
 * @param atPageTop If not, the body may move, and then the result has none.
 */
export function fillWithNotes(
  body: FlowNode | undefined,
  footnotes: Footnotes,
  queue: NoteQueue,
  height: number,
  full: number,
  atPageTop = true,
): NotedPage {
  const { notes, separator } = footnotes;
  const withNotes = (split: Placed | undefined): Candidate => {
    const called = newlyCalled(split, footnotes, queue);
    const due = [...queue.waiting, ...called.map((index) => notes[index])];
    const room = height - (split?.head.height ?? 0) - separator;
    const { placed, waiting } = stack(due, room > 0 || split ? room : height, full - separator, !split);
    const started = called.length === 0 || placed.length === due.length;
    return { body: split, notes: placed, queue: advanced(queue, called, waiting), started };
  };
  if (!body) return withNotes(undefined);

  const carried = queue.waiting.reduce((sum, note) => sum + note.height, queue.waiting.length > 0 ? separator : 0);
  let split = body.split(height - Math.min(carried, height * NOTES_SHARE), full, atPageTop);
  if (split.kind === 'moves') return { notes: [], queue };
  let best = withNotes(split);
  // A body that can move to the next page has no reason to give up a rule here.
  const rank = atPageTop ? Rank.IgnoreLines : Rank.Strict;
  while (!best.started || best.queue.waiting.length > 0) {
    const shorter = body.bestAttempt({ height: split.head.height - 1, full, rank, keepSize: true });
    // If the first lines already call more than a page holds, those notes start later.
    if (shorter.kind === 'moves' || fitsIn(split.head.height, shorter.head.height)) break;
    const page = withNotes((split = shorter));
    const fewerCalls = calledCount(page.queue) < calledCount(best.queue);
    if (best.started && (fewerCalls || !fitsIn(height * (1 - NOTES_SHARE), split.head.height))) break;
    if (fewerCalls || heightOfNotes(page.notes) > heightOfNotes(best.notes)) best = page;
  }
  return best.started || atPageTop ? best : { notes: [], queue };
}

/** The notes that `split` is the first to call, in order. The end of the body calls all that are left. */
function newlyCalled(split: Placed | undefined, footnotes: Footnotes, { next, early }: NoteQueue): number[] {
  const upTo = (end: number): number[] => Array.from({ length: Math.max(0, end - next) }, (_, i) => next + i);
  let calls: readonly number[];
  if (split?.kind !== 'breaks') calls = upTo(footnotes.notes.length);
  else calls = 'callsIn' in footnotes ? footnotes.callsIn(split.head) : upTo(footnotes.lastCallIn(split.head) + 1);
  return [...new Set(calls)].filter((index) => index >= next && !early.includes(index)).sort((a, b) => a - b);
}

function advanced(queue: NoteQueue, called: readonly number[], waiting: readonly FlowNode[]): NoteQueue {
  const early = new Set([...queue.early, ...called]);
  let { next } = queue;
  while (early.delete(next)) next++;
  return { waiting, next, early: [...early] };
}

function calledCount({ next, early }: NoteQueue): number {
  return next + early.length;
}

export function heightOfNotes(notes: readonly Fragment[]): number {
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
