// Compares what is painted with what the screen showed. It gets numbers from the scene, and asks the sheets' DOM nothing.
import { areaOf, around, common, heightOf, widthOf, type Rect } from '../dom/boxes';
import { appendTo } from '../dom/group-by';
import { nameOf, usersElement } from '../dom/names';
import type { Job } from '../job/job';
import { holds } from './bonds';
import { coversAmong, keepTogether, wasClear, type Layered } from './covers';
import type { Account, Debt } from './debts';
import { lettersOf, shareIn } from './seen';
import { commonAncestor, contains, type Sight } from './sight';

/** Something on a sheet, in the sheet's coordinates. */
export interface Painted extends Layered {
  /** Of the user's element that it is a piece of. */
  serial?: number;
  /** Of text: how many letters each rectangle holds, and the size of its type in pixels. */
  letters: number[];
  size: number;
  /** How much we have scaled it, and the outermost box on the sheet that does so. */
  scale: number;
  scaler?: Element;
  /** It is text inside a picture or a control. */
  inner?: boolean;
  /** It stands again on purpose, as a table's header does. */
  repeat: boolean;
  /** It is part of a pseudo-element, of which the record knows nothing. */
  generated: boolean;
  /** It may hide what is under it. */
  solid: boolean;
  /** CSS hides it in a way that the record does not follow, as with `clip-path`. */
  masked: boolean;
}

export interface Loss {
  sight: Sight;
  /** The box around it and its cause, if laying that out as on screen may help. */
  place?: Sight;
  how:
    | 'is on no page'
    | 'is cut off'
    | 'is covered'
    | 'stands twice'
    | 'has left its row'
    | 'has left its column'
    | 'has left its place'
    | 'is far smaller';
  page?: number;
}

interface Tally {
  /** Letters, or the share of a picture; with and without what is repeated. */
  shown: number;
  once: number;
  masked: boolean;
}

const PARTED = { level: 'has left its row', under: 'has left its column', on: 'has left its place' } as const;

const LEAST_TYPE = 6;
const POINTS_PER_PIXEL = 0.75;
/** Type that was nearly as small on screen is the page's own choice. */
const SLIGHT = 0.9;
/** A smaller difference in the share that shows is rounding. */
const NOTICEABLE = 0.04;
const MOST_WARNINGS = 20;

export interface Reporting {
  job: Job;
  /** The element of the flow that one on a sheet was made from. */
  originOf(element: Element): Element | undefined;
  /** What would make the type of a box on a page this many times as large. */
  remedyFor(box: Element, times: number, page: number): string;
}

export class LastCheck {
  private readonly tallies = new Map<number, Tally>();
  /** By kind and serial. */
  private readonly places = new Map<string, { page: number; box: Rect }[]>();
  private readonly found: Loss[] = [];
  private readonly small = new Map<Element, { points: number; scale: number; page: number }>();
  private readonly read = new Set<number>();

  constructor(
    private readonly account: Account,
    private readonly sheets: number,
    private readonly reporting: Reporting,
  ) {}

  /** If not, only sheets with scaled text have anything to tell. */
  get compares(): boolean {
    return this.account.debts.size > 0;
  }

  /** Gives whether every sheet has now been noted. A sheet counts once. */
  note(page: number, painted: readonly Painted[]): boolean {
    if (this.read.has(page)) return false;
    for (const piece of painted) this.count(piece, page);
    const solid = painted.filter(({ solid, inner }) => solid && !inner);
    for (const [under, over] of this.compares ? coversAmong(solid) : []) this.judgeCover(under, over, page);
    return this.read.add(page).size === this.sheets;
  }

  losses(): Loss[] {
    const losses = [...this.found];
    for (const [serial, debt] of this.account.debts) {
      const tally = this.tallies.get(serial);
      const how = shortfallOf(debt, tally);
      if (how)
        losses.push({
          sight: debt.sight,
          place: how === 'is cut off' ? clipperOf(debt.sight) : undefined,
          how,
          page: this.places.get(`${debt.kind} ${serial}`)?.[0].page,
        });
    }
    for (const { kind, a, b, serials } of this.account.bonds) {
      const [one, other] = [a, b].map((thing, i) => this.places.get(`${thing.kind} ${serials[i]}`) ?? []);
      const pairs = one.flatMap((x) => other.filter((y) => x.page === y.page).map((y) => [x.box, y.box]));
      // A heading need not be on every page, and what is on none has been told of.
      const apart = kind === 'under' ? pairs.length === 0 : one.length * other.length === 0;
      if (apart || pairs.some(([x, y]) => holds(kind, x, y))) continue;
      losses.push({ sight: a.sight, place: commonAncestor(a.sight, b.sight), how: PARTED[kind], page: one[0].page });
    }
    return losses;
  }

  report(): void {
    const { job, remedyFor } = this.reporting;
    const told = new Set<Sight>();
    for (const { sight, place = sight.parent ?? sight, how, page } of this.losses()) {
      if (told.has(place) || told.add(place).size > MOST_WARNINGS) continue;
      const message = `${nameOf(sight.element)} showed on screen, but ${how} in the PDF. Try layoutWidth: 'screen', or wider paper.`;
      job.warn('content-lost', message, usersElement(sight.element), { page });
    }
    for (const [box, { points, scale, page }] of this.small) {
      const message = `${nameOf(box)} is scaled to ${Math.round(scale * 100)}%, so its type is only ${points.toFixed(1)} pt. ${remedyFor(box, LEAST_TYPE / points, page)}.`;
      job.warn('too-small', message, usersElement(box), { page, scale });
    }
  }

  private count(piece: Painted, page: number): void {
    const { serial = -1, kind, rects, window, letters, scaler } = piece;
    const debt = this.account.debts.get(serial);
    const points = piece.size * POINTS_PER_PIXEL;
    if (kind === 'text' && scaler && piece.scale < SLIGHT && points < LEAST_TYPE) {
      const box = this.reporting.originOf(scaler) ?? scaler;
      const { points: least = Infinity, page: first = page } = this.small.get(box) ?? {};
      if (points < least) this.small.set(box, { points, scale: piece.scale, page: first });
    }
    if (piece.inner) return;
    const seen = rects.length > 0 ? common(rects.reduce(around), window) : undefined;
    if (seen && areaOf(seen) > 0) appendTo(this.places, `${kind} ${serial}`, { page, box: seen });
    if (!debt) return;
    const tally = this.tallies.get(serial) ?? { shown: 0, once: 0, masked: false };
    this.tallies.set(serial, tally);
    tally.masked ||= piece.masked;
    if (kind !== debt.kind || rects.length === 0) return;
    const box = rects.reduce(around);
    // A painted box may be broken over pages and trimmed there, but not cut at its sides.
    const shown =
      kind === 'text'
        ? rects.reduce((sum, rect, i) => sum + letters[i] * shareIn([lettersOf(rect)], window), 0)
        : kind === 'picture'
          ? shareIn(rects, window)
          : Number(heightOf(common(box, window)) > 0) *
            Math.max(0, Math.min(1, (widthOf(common(box, window)) + 1) / widthOf(box)));
    tally.shown += shown;
    if (!piece.repeat && kind === 'text') tally.once += shown;
    const size = (kind === 'text' ? heightOf(rects[0]) : Math.max(widthOf(box), heightOf(box))) / piece.scale;
    if (kind !== 'paint' && size < debt.size / 2) this.found.push({ sight: debt.sight, how: 'is far smaller', page });
  }

  private judgeCover(under: Painted, over: Painted, page: number): void {
    const [a, b] = [under, over].map(({ serial = -1 }) => this.account.sights.get(serial));
    const seen = a && this.account.recordOf(a);
    if (!a || !seen || a === b || !this.account.debts.has(under.serial as number)) return;
    // A pseudo-element lies as it did, unless only one of the two was scaled.
    if (over.generated && Math.abs(over.scale / under.scale - 1) < NOTICEABLE) return;
    // What the record lacks, the screen did not have.
    if (!b && over.kind === 'paint') this.found.push({ sight: a, how: 'is covered', page });
    if (b && this.account.recordOf(b) === seen && !contains(b, a) && wasClear(a, under.kind, b, over.kind, seen))
      this.found.push({
        sight: a,
        place: keepTogether(a, b) ? commonAncestor(a, b) : undefined,
        how: 'is covered',
        page,
      });
  }
}

function shortfallOf({ kind, whole, share, certain }: Debt, tally: Tally | undefined): Loss['how'] | undefined {
  if (!tally) return 'is on no page';
  if (tally.masked || (!certain && tally.shown === 0)) return undefined;
  // Where an ellipsis falls, and how wide the letters before it are, is known only roughly.
  const slack = kind !== 'text' ? NOTICEABLE : share > 0.999 ? 0.6 + NOTICEABLE * whole : 3 + 0.2 * whole;
  if (tally.shown < share * whole - slack || (tally.shown === 0 && share * whole > 0.9)) return 'is cut off';
  return tally.once > 1.6 * whole + 3 ? 'stands twice' : undefined;
}

function clipperOf(sight: Sight): Sight {
  while (sight.overflow.x === 'shows' && sight.overflow.y === 'shows' && sight.holder) sight = sight.holder;
  return sight;
}
