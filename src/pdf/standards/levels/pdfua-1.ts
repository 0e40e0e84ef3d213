// ISO 14289-1.
import type { Standard } from './standard';

export const PDF_UA_1: Standard = {
  name: 'PDF/UA-1',
  version: '1.7',
  identity: {
    prefix: 'pdfuaid',
    uri: 'http://www.aiim.org/pdfua/ns/id/',
    properties: [['part', '1', 'The part of ISO 14289 that the file follows']],
    extension: { name: 'PDF/UA Universal Accessibility Schema', category: 'internal', type: 'Integer' },
  },
  tags: true,
  unicode: true,
};
