// ISO 19005-4.
import { type Standard, archivalIdentity } from './standard';

const REVISION: [string, string] = ['rev', '2020'];

/** @param level `f` with attached files, or else empty. */
export const pdfA4 = (level: string): Standard => ({
  name: `PDF/A-4${level}`,
  version: '2.0',
  ...(level
    ? { identity: archivalIdentity(4, REVISION, ['conformance', 'F']), listsFiles: true }
    : { identity: archivalIdentity(4, REVISION), levelForFiles: 'pdfa-4f' }),
});
