import type { Conformance } from '../../../paint/settings';
import { pdfA2 } from './pdfa-2';
import { pdfA3 } from './pdfa-3';
import { pdfA4 } from './pdfa-4';
import { PDF_UA_1 } from './pdfua-1';
import { PDF_UA_2 } from './pdfua-2';
import type { Standard } from './standard';

/** A file claims at most one level of PDF/A, and one of PDF/UA. */
export interface Claims {
  archival?: Standard;
  accessible?: Standard;
}

/** Within a part of PDF/A, each level includes those before it. */
const LEVELS = ['', 'f', 'b', 'u', 'a'];

function standardOf(name: Conformance): Standard {
  const [, family, part, level] = /(\w+)-(\d)(.*)/.exec(name)!;
  return family === 'pdfua' ? [PDF_UA_1, PDF_UA_2][+part - 1] : [pdfA2, pdfA3, pdfA4][+part - 2](level);
}

const partOf = (name: string): string => name.replace(/\D*$/, '');
const rankOf = (name: string): number => LEVELS.indexOf(name.slice(partOf(name).length));

export const standardsIn = ({ accessible, archival }: Claims): Standard[] =>
  [accessible, archival].filter((each) => !!each);

/** Gives nothing if none is asked for, and throws if no file can meet them all. */
export function claimsOf(asked: Iterable<Conformance>): Claims | undefined {
  const names = [...asked].sort((a, b) => rankOf(b) - rankOf(a));
  for (const a of names) {
    for (const b of names) {
      const [first, second] = [standardOf(a), standardOf(b)];
      const rivals = first.identity.prefix === second.identity.prefix && partOf(a) !== partOf(b);
      if (!rivals && first.version === second.version) continue;
      const cause = rivals
        ? 'a file claims only one part of a standard'
        : `${first.name} is PDF ${first.version}, and ${second.name} is PDF ${second.version}`;
      throw new Error(`The conformance levels '${a}' and '${b}' cannot be met together: ${cause}. Leave one out.`);
    }
  }
  const [archival, accessible] = ['pdfa', 'pdfua'].map((family) => names.find((name) => name.startsWith(family)));
  return names[0] && { archival: archival && standardOf(archival), accessible: accessible && standardOf(accessible) };
}
