/** What the `page` counter is told on one page. */
export interface Counting {
  /** The numbering starts again here, with this number. */
  restart?: number;
  /** In place of the usual step of 1. After a restart it is added to that. */
  step?: number;
}

export interface Folio {
  /** As it is printed. */
  number: number;
  /** The run of pages from one restart to the next: the index of its first, and how many it has. */
  first: number;
  length: number;
}

export function foliosOf(pages: readonly Counting[]): Folio[] {
  let [number, first] = [0, 0];
  const folios = pages.map(({ restart, step }, index) => {
    if (restart !== undefined) first = index;
    number = restart === undefined ? number + (step ?? 1) : restart + (step ?? 0);
    return { number, first, length: 0 };
  });
  for (let i = folios.length - 1; i >= 0; i--) {
    const next = folios[i + 1];
    folios[i].length = next?.first === folios[i].first ? next.length : i + 1 - folios[i].first;
  }
  return folios;
}
