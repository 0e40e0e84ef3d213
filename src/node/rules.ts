/** `left` and `right` are page breaks that continue on an even and on an odd page. */
export type ForcedBreak = 'column' | 'page' | 'left' | 'right';
export type BreakRule = 'auto' | 'avoid' | ForcedBreak;

const STRENGTH: Record<BreakRule, number> = { auto: 0, avoid: 1, column: 2, page: 3, left: 4, right: 4 };

export function isForced(rule: BreakRule): rule is ForcedBreak {
  return STRENGTH[rule] > STRENGTH.avoid;
}

/** The rule that holds where several meet: the strongest, and of equals the later. */
export function strongest(...rules: (BreakRule | undefined)[]): BreakRule {
  return rules.reduce<BreakRule>((a, b = 'auto') => (STRENGTH[b] >= STRENGTH[a] ? b : a), 'auto');
}

/** What a break may give up. Each rank includes those before it. */
export const Rank = {
  Strict: 0,
  /** `break-inside`, `break-before` and `break-after: avoid`, and rows that move whole. */
  IgnoreAvoid: 1,
  /** Orphans and widows. */
  IgnoreLines: 2,
  /** Breaks beside a float or under a positioned box. */
  IgnoreOverlap: 3,
  /** The size of the first thing on the page. */
  Scale: 4,
} as const;
export type Rank = (typeof Rank)[keyof typeof Rank];
export const RANKS: readonly Rank[] = Object.values(Rank);

/** Browsers round layout to fractions of a pixel, so content that fits exactly may measure a hair more. */
const TOLERANCE = 0.25;

export function fitsIn(height: number, room: number): boolean {
  return height <= room + TOLERANCE;
}

/** The break rules that any node may carry. */
export interface Rules {
  /** @default 'auto' */
  breakBefore?: BreakRule;
  /** @default 'auto' */
  breakAfter?: BreakRule;
  /** Moves to the next page rather than break, if a page can hold it. @default false */
  keepWhole?: boolean;
  /** Yours to set; each of the node's fragments carries it. */
  source?: unknown;
}
