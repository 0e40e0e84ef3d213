// What makes a PDF/A-3 file a Factur-X or ZUGFeRD 2 invoice.
import { toBinary } from '../../paint/image/bytes';
import type { Attachment, FacturX } from '../../paint/settings';
import { bytesOf } from './attachments';
import type { Schema } from './xmp';

export interface Invoice {
  attachment: Attachment;
  schema: Schema;
}

export async function invoiceOf({ xml, level }: FacturX): Promise<Invoice> {
  const data = await bytesOf(xml);
  // After any byte-order mark, and in UTF-16 too.
  if (!/^[^<\w]*</.test(toBinary(data.subarray(0, 999))))
    throw new Error("The option facturX.xml holds no XML. Give the invoice's text or bytes, and not a file's name.");
  const german = level === 'XRECHNUNG';
  const name = german ? 'xrechnung.xml' : 'factur-x.xml';
  // An XRechnung gives the version of its own standard, which the identifier of its guideline ends with.
  const version = german ? (/xrechnung_(\d+\.\d+)/.exec(new TextDecoder().decode(data))?.[1] ?? '3.0') : '1.0';
  // The two lowest levels hold too little to stand for the invoice.
  const relationship = level === 'MINIMUM' || level === 'BASIC WL' ? 'Data' : 'Alternative';
  return {
    attachment: { name, data, mimeType: 'text/xml', description: 'Factur-X/ZUGFeRD invoice', relationship },
    schema: {
      prefix: 'fx',
      uri: 'urn:factur-x:pdfa:CrossIndustryDocument:invoice:1p0#',
      extension: { name: 'Factur-X PDFA Extension Schema', category: 'external', type: 'Text' },
      properties: [
        ['DocumentFileName', name, 'The name of the embedded XML document'],
        ['DocumentType', 'INVOICE', 'The type of the hybrid document'],
        ['Version', version, 'The version of the standard that the XML follows'],
        ['ConformanceLevel', level, 'The profile of the embedded XML document'],
      ],
    },
  };
}
