// ISO 19005-3.
import { type Standard, archivalIdentity } from './standard';

/** @param level `b` for the looks alone, `u` for Unicode too, `a` for tags too. */
export const pdfA3 = (level: string): Standard => ({
  name: `PDF/A-3${level}`,
  version: '1.7',
  identity: archivalIdentity(3, ['conformance', level.toUpperCase()]),
  unicode: level !== 'b',
  tags: level === 'a',
});
