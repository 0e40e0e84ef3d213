import { FacturX } from 'factur-x-kit';
import { expect, it } from 'vitest';
import { invoiceXml } from '../../demo/invoice-xml.js';
import { SMALL_PAGE } from '../support/browser.js';
import { textOf } from './read.js';
import { valueIn, xmpOf } from './read.js';
import { PAINTERS, openPdf, useExport } from './support.js';

const exportPdf = useExport();

async function filesIn(bytes, password) {
  const files = Object.values(await (await openPdf(bytes, password)).getAttachments());
  return Object.fromEntries(files.map(({ rawFilename, content }) => [rawFilename, [...content]]));
}

const attaching = (root, options) => {
  const all = Uint8Array.from({ length: 256 }, (_, i) => i);
  const attachments = [
    { name: 'z) (図.txt', data: 'ä\r\n', description: 'Größe', mimeType: 'text/plain; charset=utf-8' },
    { name: 'view', data: new DataView(all.buffer, 9, 5), relationship: 'Source' },
    { name: 'all', data: all.buffer },
    { name: 'blob', data: new Blob(['endstream'], { type: 'text/csv' }) },
    { name: 'empty', data: '' },
  ];
  return html2pdf()
    .set({ ...options, attachments })
    .from(root)
    .toPdf()
    .get('pdf', (pdf) => pdf.addPage())
    .from('<p>b</p>')
    .toPdf()
    .outputPdf('blob');
};
const FILES = {
  'z) (図.txt': [0xc3, 0xa4, 13, 10],
  view: [9, 10, 11, 12, 13],
  all: [...Array(256).keys()],
  blob: [...Buffer.from('endstream')],
  empty: [],
};

it.each(PAINTERS)('keeps the bytes of each file, once, through the merge loop with the %s painter', async (render) => {
  const { bytes, file } = await exportPdf('a', { render, conformance: 'pdfa-3b' }, attaching);
  expect(await filesIn(bytes)).toEqual(FILES);
  expect(
    file.catalog.AF.map(({ EF, AFRelationship, Desc }) =>
      [EF.F.Subtype, AFRelationship, textOf(Desc)].join(' ').trim(),
    ),
  ).toEqual([
    '/text/plain /Unspecified Größe',
    '/application/octet-stream /Source view',
    '/application/octet-stream /Unspecified all',
    '/text/csv /Unspecified blob',
    '/application/octet-stream /Unspecified empty',
  ]);
});

it('keeps them under encryption', async () => {
  const { bytes } = await exportPdf(
    'a',
    { jsPDF: { ...SMALL_PAGE.jsPDF, encryption: { userPassword: 'key' } } },
    attaching,
  );
  expect(await filesIn(bytes, 'key')).toEqual(FILES);
});

it.each([
  [[], ['pdfa-3b']],
  [
    ['pdfua-1', 'pdfa-3a'],
    ['pdfua-1', 'pdfa-3a'],
  ],
  [['pdfua-2'], ['pdfua-2', 'pdfa-4f']],
])('makes an invoice that factur-x-kit reads, with %j', async (conformance, claimed) => {
  const facturX = { xml: invoiceXml({ subtotal: 100, tax: 21 }), level: 'MINIMUM' };
  const { bytes, claims, file } = await exportPdf('Invoice', { facturX, conformance });
  const { object } = await FacturX.fromPDF(new Uint8Array(bytes));
  expect(object).toMatchObject({ document: { id: 'FF-25-04817' }, totals: { grossTotal: 121 } });
  expect(claims).toEqual(claimed);
  expect(file.catalog.AF[0].AFRelationship).toBe('/Data');
});

it('names an XRechnung and its version as that level asks', async () => {
  const { file } = await exportPdf('a', {
    facturX: { xml: '<ID>urn:xeinkauf.de:kosit:xrechnung_2.3</ID>', level: 'XRECHNUNG' },
  });
  const values = ['DocumentFileName', 'Version', 'ConformanceLevel'].map((name) => valueIn(xmpOf(file), `fx:${name}`));
  expect(values).toEqual(['xrechnung.xml', '2.3', 'XRECHNUNG']);
  expect([textOf(file.catalog.AF[0].UF), file.catalog.AF[0].AFRelationship]).toEqual(['xrechnung.xml', '/Alternative']);
});

it('stores XML text as UTF-8, and has it declare that', async () => {
  const xml = `<?xml version='1.0' encoding='ISO-8859-1'?><a>Müller</a>`;
  const { file } = await exportPdf('a', { facturX: { xml, level: 'BASIC' } });
  expect(`${file.catalog.AF[0].EF.F.data()}`).toBe(xml.replace('ISO-8859-1', 'UTF-8'));
});

it.each(['"invoice.xml"', '" "', 'new Blob([])', 'new Uint8Array()'])('refuses %s as an invoice', async (xml) => {
  const chain = `(root) => html2pdf().set({ facturX: { xml: ${xml}, level: 'BASIC' } }).from(root).outputPdf('blob')`;
  await expect(exportPdf('a', {}, chain)).rejects.toThrow(/facturX\.xml holds no XML/);
});

it("refuses an attachment with the invoice's name", async () => {
  const options = { facturX: { xml: '<a/>', level: 'BASIC' }, attachments: [{ name: 'factur-x.xml', data: 'b' }] };
  await expect(exportPdf('a', options)).rejects.toThrow(/attachments holds factur-x\.xml/);
});
