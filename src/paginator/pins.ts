// Blocks that stand at the foot of a page. Unlike a footnote, one that finds no room does not take its call along.
import type { FlowNode } from '../node/flow-node';
import type { Fragment } from '../node/fragment';
import { fitsIn } from '../node/rules';
import type { NotedPage } from './footnotes';

export interface Pins {
  /** In the order of their places in the flow. They do not break. */
  blocks: readonly FlowNode[];
  /** The index of the last one whose place is in this fragment, or -1. */
  lastCallIn(fragment: Fragment): number;
}

/** How many blocks have a page, and how many places have. Those in between wait. */
export interface PinQueue {
  placed: number;
  called: number;
}

export interface PinnedPage extends NotedPage {
  pinned: Fragment[];
  pins: PinQueue;
}

/**
 * Gives the waiting blocks their room, and then each block that leaves enough to reach its own place.
 * @param fill Lays the body and its notes into the room that is left.
 */
export function fillWithPins(
  fill: (height: number, atPageTop: boolean) => NotedPage,
  pins: Pins | undefined,
  { placed, called }: PinQueue,
  height: number,
  atPageTop: boolean,
): PinnedPage {
  const blocks = pins?.blocks ?? [];
  const pinned: Fragment[] = [];
  let room = height;
  const put = (fragment: Fragment): void => {
    pinned.push(fragment);
    room -= fragment.height;
    placed++;
  };
  const callsOf = ({ body }: NotedPage): number =>
    !body || !pins ? called : body.kind === 'fits' ? blocks.length : Math.max(called, pins.lastCallIn(body.head) + 1);

  while (placed < called) {
    const split = blocks[placed].split(room, height, pinned.length === 0);
    if (split.kind === 'moves') break;
    put(split.head);
  }
  let page = fill(room, atPageTop && pinned.length === 0);
  while (placed < callsOf(page) && fitsIn(blocks[placed].height, room)) {
    const shorter = fill(room - blocks[placed].height, false);
    if (callsOf(shorter) <= placed) break;
    page = shorter;
    put(blocks[placed].whole());
  }
  return { ...page, pinned, pins: { placed, called: callsOf(page) } };
}
