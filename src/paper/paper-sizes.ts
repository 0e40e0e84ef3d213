type Points = [width: number, height: number];

const PT_PER_MM = 72 / 25.4;

/** Each ISO size is half the one before, rounded down to the millimetre. */
function isoSeries(letter: string, width: number, height: number): [string, Points][] {
  return Array.from({ length: 11 }, (_, n) => {
    const size = [width, height].map((mm) => Math.round(mm * PT_PER_MM * 100) / 100) as Points;
    [width, height] = [Math.floor(height / 2), width];
    return [`${letter}${n}`, size];
  });
}

/** jsPDF's named formats, in points. */
export const PAPER_SIZES = new Map<string, Points>([
  ...isoSeries('a', 841, 1189),
  ...isoSeries('b', 1000, 1414),
  ...isoSeries('c', 917, 1297),
  ['dl', [311.81, 623.62]],
  ['letter', [612, 792]],
  ['government-letter', [576, 756]],
  ['legal', [612, 1008]],
  ['junior-legal', [576, 360]],
  ['ledger', [1224, 792]],
  ['tabloid', [792, 1224]],
  ['credit-card', [153, 243]],
]);

/** Those that only CSS has a name for. */
export const JIS_SIZES = new Map(isoSeries('jis-b', 1030, 1456));

export const PX_PER_PT = 96 / 72;

export function oriented([a, b]: readonly number[], landscape: boolean): { width: number; height: number } {
  const [short, long] = [Math.min(a, b), Math.max(a, b)];
  return landscape ? { width: long, height: short } : { width: short, height: long };
}
