// ISO 14289-2. What it asks of the tags is in ../../tags/pdf-2.ts.
import { PDF_UA_1 } from './pdfua-1';
import type { Standard } from './standard';

export const PDF_UA_2: Standard = {
  ...PDF_UA_1,
  name: 'PDF/UA-2',
  version: '2.0',
  identity: {
    ...PDF_UA_1.identity,
    properties: [
      ['part', '2'],
      ['rev', '2024'],
    ],
  },
};
