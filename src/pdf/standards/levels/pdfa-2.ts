// ISO 19005-2. It is part 3 without attached files.
import { pdfA3 } from './pdfa-3';
import { type Standard, archivalIdentity } from './standard';

export const pdfA2 = (level: string): Standard => ({
  ...pdfA3(level),
  name: `PDF/A-2${level}`,
  identity: archivalIdentity(2, ['conformance', level.toUpperCase()]),
  levelForFiles: `pdfa-3${level}`,
});
