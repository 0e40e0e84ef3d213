/** What the `page` counter is told on one page. */
export interface Counting {
  /** The numbering starts again here, with this number. */
  restart?: number;
  /** In place of the usual step of 1. After a restart it is added to that. */
  step?: number;
  /** It is the first page of a document of a batch, which counts its own. */
  opens?: boolean;
  /** It is not counted. */
  padding?: boolean;
}

export interface Folio {
  /** As it is printed. */
  number: number;
  /** The run of pages from one restart to the next: the index of its first, and how many it has. */
  first: number;
  length: number;
  /** How many pages its document has. */
  pages: number;
}

export function foliosOf(pages: readonly Counting[]): Folio[] {
  let [number, run, document] = [0, { first: 0, length: 0 }, { pages: 0 }];
  const counted = pages.map(({ opens, restart = opens ? 1 : undefined, step, padding }, first) => {
    if (opens) document = { pages: 0 };
    if (!padding) {
      if (restart !== undefined) run = { first, length: 0 };
      run.length++;
      document.pages++;
    }
    number = restart === undefined ? number + (step ?? 1) : restart + (step ?? 0);
    return { number, run, document };
  });
  return counted.map(({ number, run, document }) => ({ number, ...run, ...document }));
}
