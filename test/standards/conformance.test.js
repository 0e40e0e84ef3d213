import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { SMALL_PAGE } from '../support/browser.js';
import { picture } from '../support/pages.js';
import { numbered, parts } from '../support/random-html.js';
import { descendantsOf, textOf, valueIn, xmpOf } from './read.js';
import { audit } from './rules.js';
import { LEVELS, PAINTERS, treesOf, useExport } from './support.js';

const exportPdf = useExport();
const BOTH = ['pdfua-1', 'pdfa-3a'];
const stamping = (stamp) =>
  `(root, options) => html2pdf().set(options).from(root).toPdf().get('pdf', ${stamp}).outputPdf('blob')`;

describe.each(PAINTERS)('conformance with the %s painter', (render) => {
  const RICH = `<h1>a \ue001 😀 עברית</h1><a href="#end">b</a>${picture(20, 20, 'alt="Red"')}<label>c <input value="d"></label>
    <p style="background:linear-gradient(red,blue);mix-blend-mode:multiply;text-shadow:1px 1px red" id="end">e</p>`;

  it.each(LEVELS.map((levels) => [levels]))('claims %j', async (conformance) => {
    const options = { render, conformance, forms: true, footer: '<a href="https://example.com/">{page}</a>' };
    expect((await exportPdf(RICH, options)).claims).toEqual(conformance);
  });

  it('claims two levels for random documents, and tags each word once', async () => {
    const property = fc.asyncProperty(parts, async (some) => {
      const html = numbered(some).replaceAll('<img', '<img alt="Red"');
      const jsPDF = { unit: 'px', format: [700, 300], orientation: 'l' };
      const { bytes, claims } = await exportPdf(html, { render, conformance: BOTH, jsPDF, html2canvas: { scale: 1 } });
      const wordsIn = (text) => text.match(/\bw\d+\b(?!\.)/g).sort();
      expect(claims).toEqual(BOTH);
      expect(wordsIn((await treesOf(bytes)).join(' '))).toEqual(wordsIn(html));
    });
    const numRuns = Number(process.env.RUNS ?? (render === 'vector' ? 8 : 3));
    await fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns, endOnFailure: true });
  });
});

it('has an audit that finds what is broken', async () => {
  const { bytes } = await exportPdf('a', { tagged: true });
  const broken = Buffer.from(bytes.toString('latin1').replace('/StructParents', '/StructParentz'), 'latin1');
  expect((await audit(broken)).faults).toEqual(['content does not lead back']);
});

it('mends skipped heading levels and ragged tables', async () => {
  const table = '<table><tr><td>a<td rowspan=9>b<tr><td colspan=3>c<tr><tr><td>d<td>e</table>';
  const { file, tagged } = await exportPdf(`<h2>a</h2><h5>b</h5><h4>c</h4><h2>d</h2>${table}`, {
    conformance: 'pdfua-1',
  });
  const headings = descendantsOf(file.catalog.StructTreeRoot).filter(({ S }) => /^\/H/.test(S));
  expect(headings.map(({ S }) => S)).toEqual(['/H1', '/H2', '/H2', '/H1']);
  expect(tagged('TD').map(({ A }) => A?.RowSpan ?? 1)).toEqual([1, 3, 1, 1, 1, 1, 1]);
});

it('numbers headings in the order of the tags, where a table has its foot last', async () => {
  const html = '<h1>a</h1><table><tfoot><tr><td><h2>c</h2></tfoot><tbody><tr><td><h3>b</h3></table>';
  const { bytes } = await exportPdf(html, { conformance: 'pdfua-1' });
  expect(await treesOf(bytes)).toEqual(['H1(a) Table(TBody(TR(TD(H2(b)))) TFoot(TR(TD(H2(c)))))']);
});

it.each([
  [['pdfa-2b', 'pdfa-3u'], {}, /'pdfa-3u' and 'pdfa-2b' cannot be met together/],
  [['pdfua-1', 'pdfua-2'], {}, /'pdfua-1' and 'pdfua-2' cannot be met together/],
  [['pdfua-1', 'pdfa-4'], {}, /PDF\/UA-1 is PDF 1.7, and PDF\/A-4 is PDF 2.0/],
  [['pdfa-2u'], { attachments: [{ name: 'a.csv', data: '' }] }, /a.csv is attached, .* Ask for 'pdfa-3u'/],
  [['pdfa-4'], { facturX: { xml: '<a/>', level: 'BASIC' } }, /factur-x.xml is attached, .* Ask for 'pdfa-4f'/],
  [['pdfua-2', 'pdfa-4'], {}, /MathML is attached, .* Ask for 'pdfa-4f'/],
])('refuses %j with %j by name', async (conformance, options, message) => {
  await expect(exportPdf('<math><mi>x</mi></math>', { conformance, ...options })).rejects.toThrow(message);
});

it('leads links and bookmarks to tags under PDF/UA-2, and ties notes and formulas to theirs', async () => {
  const html = `<a href="#end">a</a><p>b<i class="note">n</i> <math class="x" onclick="go()"><mi>x</mi></math></p>
    <h1 style="break-before:page">c</h1><p id="end">d</p>`;
  const { file, tagged } = await exportPdf(html, { conformance: 'pdfua-2', footnotes: '.note' });
  expect(file.pages[0].Annots[0].A.SD[0]).toBe(tagged('P').at(-1));
  expect(file.catalog.Outlines.First.A.SD[0]).toBe(tagged('H1')[0]);
  expect(tagged('FENote')[0].Ref[0].Ref[0]).toBe(tagged('FENote')[0]);
  expect(`${tagged('Formula')[0].AF[0].EF.F.data()}`).toBe(
    '<math xmlns="http://www.w3.org/1998/Math/MathML"><mi>x</mi></math>',
  );
});

it('keeps text as text in the XMP, and claims the highest level', async () => {
  const metadata = { title: '</rdf:li>&amp; 図\u0001', author: ']]><a>', subject: 'č', keywords: ['a', 'b'] };
  const { file, claims } = await exportPdf('a', { conformance: ['pdfa-3b', 'pdfa-3u'], metadata });
  const values = ['dc:title', 'dc:creator', 'dc:description', 'pdf:Keywords'].map((name) => valueIn(xmpOf(file), name));
  expect(values).toEqual(['</rdf:li>&amp; 図', ']]><a>', 'č', 'a, b']);
  expect(claims).toEqual(['pdfa-3u']);
});

it('names every element at fault, with the remedy', async () => {
  const html = `${picture(9, 9, 'id="logo"')}<svg class="chart" width=9 height=9></svg><input>${picture(9, 9, 'alt=""')}`;
  const error = await exportPdf(html, { conformance: 'pdfua-1', forms: true, metadata: { title: '', lang: '' } }).catch(
    (error) => error,
  );
  expect(error.message.split('\n').filter((line) => line.startsWith('- '))).toEqual([
    expect.stringMatching(/no title.*metadata\.title/),
    expect.stringMatching(/no valid language.*metadata\.lang/),
    expect.stringMatching(/<img id="logo"> on page 1 .*alt=""/),
    expect.stringMatching(/<svg class="chart"> on page 1 .*aria-label/),
    expect.stringMatching(/<input> on page 1 has no label/),
  ]);
});

it.each([
  ['pdfa-3b', (pdf) => pdf.text('Paid', 9, 9), /“Paid” that was stamped on page 1 is in Helvetica/],
  [
    'pdfa-3b',
    (pdf) => pdf.setFillColor(0, 0, 0, 1).rect(0, 0, 9, 9, 'F'),
    /colour that was stamped on page 1 is in CMYK/,
  ],
  // The start and the frame of a JPEG with four channels, which is all that jsPDF reads.
  [
    'pdfa-3b',
    (pdf) =>
      pdf.addImage(
        Uint8Array.of(255, 216, 255, 224, 0, 8, 74, 70, 73, 70, 0, 0, 255, 192, 0, 8, 8, 0, 2, 0, 3, 4, 255, 217),
        'JPEG',
        0,
        0,
        9,
        9,
      ),
    /3 × 2 pixels .* CMYK/,
  ],
  ['pdfa-3b', (pdf) => pdf.autoPrint(), /prints itself/],
  ['pdfa-3b', (pdf) => pdf.addPage([2, 2]), /Page 2 has a side outside/],
  ['pdfa-3b', (pdf) => pdf.setProperties({ subject: 'a'.repeat(40000) }), /longer than 32 kB/],
  ['pdfua-1', (pdf) => pdf.link(0, 0, 9, 9, { url: 'https://example.com/' }), /link\(\) .* no tag/],
  ['pdfua-2', (pdf) => pdf.outline.add(null, 'a', { pageNumber: 1 }), /outline\.add\(\) leads to no tag/],
  ['pdfua-1', (pdf) => pdf.addPage().rect(0, 0, 9, 9), /Page 2 has no tags/],
])('refuses to claim %s after %s', async (conformance, stamp, message) => {
  await expect(exportPdf('a', { conformance }, stamping(stamp))).rejects.toThrow(message);
});

it("refuses in jsPDF's own save too, and refuses encryption with PDF/A", async () => {
  await expect(
    exportPdf(
      'a',
      { conformance: 'pdfa-3b' },
      stamping((pdf) => pdf.text('b', 9, 9).save()),
    ),
  ).rejects.toThrow(/not embedded/);
  const jsPDF = { ...SMALL_PAGE.jsPDF, encryption: { userPassword: 'key' } };
  await expect(exportPdf('a', { conformance: 'pdfa-3b', jsPDF })).rejects.toThrow(/forbids encryption/);
});

it('holds an earlier part to a later claim', async () => {
  const chain = (root, options) =>
    html2pdf()
      .set(options)
      .from(root)
      .toPdf()
      .get('pdf', (pdf) => pdf.addPage())
      .set({ conformance: 'pdfua-1' })
      .from('<p>b</p>')
      .toPdf()
      .outputPdf('blob');
  await expect(exportPdf('a', {}, chain)).rejects.toThrow(/Page 1 has no tags/);
  await expect(exportPdf(picture(9, 9), { tagged: true }, chain)).rejects.toThrow(/no alternative text/);
});

it('accepts stamps in an embedded font, and mends the links and preferences of jsPDF', async () => {
  const font = readFileSync('node_modules/pdfjs-dist/standard_fonts/LiberationSans-Regular.ttf').toString('base64');
  const stamp = `(pdf) => {
    pdf.addFileToVFS('a.ttf', '${font}');
    pdf.addFont('a.ttf', 'Own', 'normal');
    pdf.setFont('Own').text('Paid', 9, 99).viewerPreferences({ FitWindow: true });
  }`;
  const { words, file } = await exportPdf('a', { conformance: BOTH }, stamping(stamp));
  expect(words).toEqual(['a', 'Paid']);
  expect(file.catalog.ViewerPreferences).toEqual({ DisplayDocTitle: true, FitWindow: true });
  const linked = await exportPdf(
    'a',
    { conformance: 'pdfa-3b' },
    stamping((pdf) => pdf.link(0, 0, 9, 9, { url: 'https://example.com/' })),
  );
  expect(linked.file.pages[0].Annots.map(({ A }) => textOf(A.URI))).toEqual(['https://example.com/']);
});

it.each([
  [{ conformance: 'pdfa-1b' }, 'conformance'],
  [{ tagged: 'yes' }, 'tagged'],
  [{ forms: 1 }, 'forms'],
  [{ attachments: { name: 'a' } }, 'attachments'],
  [{ attachments: [{ name: 'a', data: 1 }] }, 'attachments[0].data'],
  [
    {
      attachments: [
        { name: 'a', data: '' },
        { name: 'a', data: '' },
      ],
    },
    'attachments[1].name',
  ],
  [{ attachments: [{ name: 'a', data: '', mimeType: 'csv' }] }, 'attachments[0].mimeType'],
  [{ attachments: [{ name: 'a', data: '', relationship: 'Data>>' }] }, 'attachments[0].relationship'],
  [{ facturX: { xml: '', level: 'BASIC' } }, 'facturX.xml'],
  [{ facturX: { xml: '<a/>', level: 'COMFORT' } }, 'facturX.level'],
])('refuses the options %j', async (options, name) => {
  await expect(exportPdf('a', options)).rejects.toThrow(`The option ${name} takes`);
});

it('adds nothing unless it is asked to', async () => {
  const { file } = await exportPdf('<h1>a</h1><input value="b">', {});
  expect(Object.keys(file.catalog).filter((key) => /Struct|Mark|Meta|Acro|AF|Names|Intents/.test(key))).toEqual([]);
});
