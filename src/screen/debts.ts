// What the pages owe: all that the screen showed or could scroll to, unless the user has had it taken out.
import { common, heightOf, widthOf } from '../dom/boxes';
import { inkRect } from '../dom/ink';
import { isElement, isReplaced, isText } from '../dom/nodes';
import { SERIAL, serialOf } from '../dom/serials';
import { styleOf } from '../dom/styles';
import { holds, isBroken, levelBonds, type Bond } from './bonds';
import type { Records } from './records';
import type { Seen, Thing } from './seen';
import { TALLEST_ROW, SCROLL_BAR, isBeside, isInline, type Sight } from './sight';

export interface Debt {
  sight: Sight;
  kind: Thing['kind'];
  /** Its letters, or 1; and the share of that which showed. */
  whole: number;
  share: number;
  /** Whether the record has its details. If not, it may have been hidden in some way. */
  certain: boolean;
  /** The height of a line, or a picture's longer side, before any scaling of ours. */
  size: number;
}

/** All by serial. */
export interface Account {
  debts: Map<number, Debt>;
  sights: Map<number, Sight>;
  bonds: (Bond & { serials: [number, number] })[];
  recordOf(sight: Sight): Seen | undefined;
}

export function lettersIn(text: string): number {
  return text.replace(/[\s\u00ad\p{Cf}\p{Cc}]+/gu, '').length;
}

export interface Debtor {
  container: Element;
  seen: Seen;
  bonds: Bond[][];
  columns: Bond[];
  /** The tables whose rows are dealt out to panes. */
  split: Element[];
}

/** The flows must be laid out. It gives serials to their elements, if they have none. */
export function accountFor(
  flows: Debtor[],
  records: Records,
  successorOf: (element: Element) => Element,
  firstSerial: number,
): Account {
  const owners = new Map<Sight, Seen>();
  const account: Account = { debts: new Map(), sights: new Map(), bonds: [], recordOf: (sight) => owners.get(sight) };
  const serials = new Map<Sight, number>();
  for (const flow of flows) {
    const { container, seen } = flow;
    for (const sight of seen.sights) {
      const element = successorOf(sight.element);
      if (!container.contains(element)) continue;
      const serial = serialOf(element) ?? firstSerial + account.sights.size;
      const debt = debtOf(sight, element, seen, records);
      if (debt) account.debts.set(serial, debt);
      account.sights.set(serial, sight);
      owners.set(sight, seen);
      serials.set(sight, serial);
    }
    for (const bond of bondsIn(flow)) {
      const [a, b] = [bond.a, bond.b].map(({ sight }) => serials.get(sight));
      if (a !== undefined && b !== undefined) account.bonds.push({ ...bond, serials: [a, b] });
    }
  }
  for (const [sight, serial] of serials) successorOf(sight.element).setAttribute(SERIAL, `${serial}`);
  return account;
}

/** A band runs from edge to edge of its pane, as behind a chosen row, so its length tells nothing. */
function isRuleOrBand({ box, window }: Thing): boolean {
  return Math.min(widthOf(box), heightOf(box)) <= 3 || widthOf(box) >= widthOf(window) - SCROLL_BAR;
}

function debtOf(sight: Sight, element: Element, seen: Seen, records: Records): Debt | undefined {
  const painted = sight.children.length === 0 && seen.thingOf(sight, 'paint');
  const isMark = painted && painted.free && painted.share > 0.99 && !isRuleOrBand(painted);
  const kind = sight.holds ?? (isMark ? 'paint' : undefined);
  // A text area, or a picture that failed, may have been replaced by text.
  const owed = kind === 'picture' && !isReplaced(element) ? 'text' : kind;
  // The failure has its own warning, and the stand-in clips that text as the picture's box did.
  if (owed !== kind && sight.element.localName === 'h2pbox' && styleOf(element).overflowX === 'hidden')
    return undefined;
  // What we have generated may yet change, as a page number does.
  if (!kind || !owed || (element.localName.startsWith('h2p') && element.localName !== 'h2pbox')) return undefined;
  const share = Math.max(
    sight.detail ? (seen.thingOf(sight, kind)?.share ?? 0) : 1,
    records.altered ? liveShareOf(sight, kind, seen, records) : 0,
  );
  if (share < 0.1 || isExcused(element, records)) return undefined;
  const rect = owed === 'text' ? sight.detail?.lines[0] : element.getBoundingClientRect();
  // A picture may take the paper's width, and a box that the user has scaled is now one of ours.
  const size =
    !rect || element.closest('h2pfit')
      ? 0
      : owed === 'text'
        ? heightOf(rect) / (seen.root.scale || 1)
        : Math.max(widthOf(rect), heightOf(rect));
  const whole = owed === 'text' ? ownLetters(element, seen) : 1;
  // An ellipsis stands inside the padding, where the letters that it replaces would have shown.
  const block = isInline(sight) ? sight.parent : sight;
  const cut = block?.overflow.x === 'hides' && block.excess.x > 0;
  return { sight, kind: owed, whole, share: cut ? Math.min(share, 0.99) : share, certain: !!sight.detail, size };
}

/** Its own text, also where we have wrapped that. */
function ownLetters(element: Element, seen: Seen): number {
  let count = 0;
  for (let node = element.firstChild; node; node = node.nextSibling) {
    if (isText(node)) count += lettersIn(node.data);
    else if (isElement(node) && /^h2p(box|span|fit)$/.test(node.localName) && !seen.of(node)?.holds)
      count += ownLetters(node, seen);
  }
  return count;
}

/**
 * A record of the copy shares the copy's faults. So what the live page showed is owed, unless it is hidden now by a
 * box that did not clip there.
 */
function liveShareOf(sight: Sight, kind: Thing['kind'], seen: Seen, records: Records): number {
  const live = records.liveRecordOf(sight.element);
  const twin = live?.of(sight.element);
  if (!live || !twin || !sight.detail?.visible) return 0;
  const own = seen.thingOf(sight, kind)?.box ?? sight.box;
  let clipped = false;
  for (let box: Sight | undefined = sight; box; box = box.holder) {
    const kept = common(own, box.inner);
    if (box.overflow.y === 'shows' || (widthOf(kept) >= widthOf(own) - 1 && heightOf(kept) >= heightOf(own) - 1))
      continue;
    if ((live.of(box.element)?.overflow.y ?? 'shows') === 'shows') return 0;
    clipped = true;
  }
  return !clipped ? 0 : twin.detail ? (live.thingOf(twin, kind)?.share ?? 0) : 1;
}

/** Whether the copy hides it on purpose: by print styles or `onclone`, or as it showed only under the pointer. */
function isExcused(element: Element, { altered, witness }: Records): boolean {
  let boxed = element;
  while (styleOf(boxed).display === 'contents' && boxed.parentElement) boxed = boxed.parentElement;
  if (styleOf(element).visibility !== 'visible') return true;
  if (boxed.getClientRects().length > 0) return !(boxed.checkVisibility?.({ opacityProperty: true }) ?? true);
  return (
    altered ||
    !!element.closest('[popover],details:not([open])') ||
    !!witness?.pointedAt.some((box) => box.contains(element))
  );
}

/** The bonds of each widget, and those within each row that the flow has kept. */
function bondsIn({ seen, bonds, columns, split }: Debtor): Bond[] {
  const isRow = ({ detail, box, children }: Sight): boolean =>
    !!detail &&
    heightOf(box) <= TALLEST_ROW &&
    children.length > 1 &&
    !isInline(children[0]) &&
    isBeside(children[0].box, children[1].box);
  const rows = seen.sights.filter((sight) => isRow(sight) && !(sight.parent && isRow(sight.parent)));
  const isKept = ({ kind, a, b }: Bond): boolean => {
    const [one, other] = [a, b].map((thing) => inkRect(thing.sight.element, thing.kind === 'text' ? 'text' : 'paint'));
    const together = a.sight.element.closest('h2pfit') === b.sight.element.closest('h2pfit');
    return together && !!one && !!other && holds(kind, one, other) && heightOf(one) < TALLEST_ROW;
  };
  const tied = bonds
    .filter((set) => set[0]?.kind !== 'under')
    .flatMap((set) => {
      const parted = set.filter((bond) => !isKept(bond) && heightOf(bond.a.box) < TALLEST_ROW);
      return isBroken(parted.length) ? set : isBroken(set.length) ? set.filter(isKept) : [];
    });
  const all = [...tied, ...columns, ...rows.flatMap((row) => levelBonds(seen.thingsIn(row))).filter(isKept)];
  return all.filter(({ a }) => !split.some((table) => table.contains(a.sight.element)));
}
