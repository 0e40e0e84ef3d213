// A page's content is jsPDF's lines: what its user drew, and a line for each of our sheets.
import type { Resources } from '../content';
import type { Output } from '../extension';
import type { PageContext } from '../internals';
import { type PdfObject, streamObject } from '../syntax';
import { type PdfFile, withEntriesIn } from './file';

const SHEET = /^(q .*)(\/Sheet\d+) Do Q$/;
const PAINTS = /(^|\s)(BT|Do|sh|[SsfBb]\*?)(\s|$)/;

export const hasInk = (lines: readonly string[]): boolean => lines.some((line) => PAINTS.test(line));

/** The streams of a page that has a tagged sheet. All else on it is a stamp, and so an artifact. */
export function taggedStreams(
  lines: readonly string[],
  { forms }: Output,
  isTagged: (form: PdfObject) => boolean,
): PdfObject[] | undefined {
  const streams: PdfObject[] = [];
  let others: string[] = [];
  const endOthers = (next: string): void => {
    const marked = hasInk(others) ? ['/Artifact BMC', ...others, 'EMC'] : others;
    streams.push(streamObject(`${[streams.length > 0 ? '\nQ' : '', ...marked, next].join('\n')}\n`));
    others = [];
  };
  for (const line of lines) {
    const [, placing, name] = SHEET.exec(line) ?? [];
    const form = forms.get(name)?.form;
    if (form && isTagged(form)) {
      endOthers(placing);
      streams.push(form);
    } else others.push(line);
  }
  if (streams.length === 0) return undefined;
  endOthers('');
  return streams;
}

/** Refers to all that the page needs now, and gives the edit that puts it into the finished file. */
export function planPage(
  page: PageContext,
  streams: PdfObject[],
  resources: Resources[],
  { ref }: Output,
): (file: PdfFile) => void {
  const contents = `/Contents[${streams.map(ref).join(' ')}]`;
  const lists = resources.flatMap((each) =>
    [...each].map(([kind, names]) => [kind, [...names].map(([object, name]) => `${name} ${ref(object)}`).join('')]),
  );
  return ({ objects }) => {
    objects[page.contentsObjId] = 'null';
    objects[page.objId] = objects[page.objId]
      .replace(`/Contents ${page.contentsObjId} 0 R`, contents)
      .replace(/\/Resources (\d+) 0 R/, (_, id: string) => {
        const merged = lists.reduce((all, [kind, entries]) => withEntriesIn(all, kind, entries), objects[+id]);
        return `/Resources${merged}`;
      });
  };
}
