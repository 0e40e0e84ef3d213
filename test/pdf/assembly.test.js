// Letterheads, and other PDFs before and after ours.
import { readFileSync } from 'node:fs';
import { PDFDocument as Locking } from '@cantoo/pdf-lib';
import { createCanvas } from '@napi-rs/canvas';
import { PDFName, PDFString, cmyk } from 'pdf-lib';
import { describe, expect, it } from 'vitest';
import { PAINTERS, render } from '../paint/pixels.js';
import { audit } from '../standards/rules.js';
import { treesOf } from '../standards/support.js';
import { useBrowser } from '../support/browser.js';
import { otherPdf } from '../support/other-pdf.js';
import { lines, repeat } from '../support/pages.js';

const { exportPdf } = useBrowser();
const [RED, BLUE, WHITE] = [
  [1, 0, 0],
  [0, 0, 1],
  [1, 1, 1],
];

/** Each of `files` becomes the option of its name, unless `chain(root, options, blobs)` has other uses for them. */
async function assemble(html, files, { chain, ...rest } = {}) {
  const served = await Promise.all(
    Object.entries(files).map(async ([name, bytes]) => [`/${name}`, ['text/plain', Buffer.from(await bytes)]]),
  );
  const plain = (root, options, blobs) =>
    html2pdf()
      .set({ ...options, ...blobs })
      .from(root)
      .outputPdf('blob');
  return exportPdf(html, {
    ...rest,
    files: Object.fromEntries(served),
    chain: `async (root, options) => {
      const blobs = {};
      for (const name of ${JSON.stringify(Object.keys(files))}) blobs[name] = await (await fetch(name)).blob();
      return (${chain ?? plain})(root, options, blobs);
    }`,
  });
}

const texts = ({ pages }) => pages.map(({ items }) => items.map(({ text }) => text).join(' '));
const colourAt = async ({ bytes }, page, x, y) =>
  (await render(bytes, { page })).at(x, y).map((value) => Math.round(value / 255));
const count = ({ bytes }, pattern) => bytes.toString('latin1').split(pattern).length - 1;
const annotate = (page, ...entries) => page.node.set(PDFName.of('Annots'), page.doc.context.obj(entries));

it('runs the recipe for a batch of statements', async () => {
  const [, code] = /## A batch of statements[^]*?```js\n([^]*?)```/.exec(readFileSync('docs/recipes.md', 'utf8'));
  const html = repeat(2, (i) => `<article data-customer="<C${i}>"><p>a${i}</p><p class="slip">s${i}</p></article>`);
  const files = { 'letterhead.pdf': otherPdf([{ text: 'HEAD' }]), 'terms.pdf': otherPdf([{ text: 'TERMS' }]) };
  const chain = `async (element) => { ${code.replace('await html2pdf(', 'return html2pdf(').replace('.save()', ".outputPdf('blob')")} }`;
  expect(texts(await assemble(html, files, { chain })).join()).toBe(
    'HEAD a1 s1 <C1>: 1 of 1,,TERMS,,HEAD a2 s2 <C2>: 1 of 1,,TERMS,',
  );
});

describe('a letterhead', () => {
  const letterhead = otherPdf([{ text: 'FIRST', colour: RED }, { text: 'UNUSED' }, { text: 'LATER', colour: BLUE }]);

  it.each(PAINTERS)('shows through each document of a batch, and is stored once (%s)', async (render) => {
    const html = repeat(
      2,
      (i) =>
        `<article style="background:#fff"><p style="border-left:1px solid">${lines('a', i === 1 ? 2 : 17)}</p></article>`,
    );
    const options = { render, documents: 'article', duplex: true, image: { type: 'jpeg', quality: 0.9 } };
    const pdf = await assemble(html, { letterhead }, { options, css: 'body{background:#eee}' });
    expect(pdf.pages.map(({ items }) => items[0]?.text)).toEqual(['FIRST', undefined, 'FIRST', 'LATER']);
    expect(await Promise.all([1, 2, 3, 4].map((page) => colourAt(pdf, page, 8, 21)))).toEqual([RED, WHITE, RED, BLUE]);
    expect([await colourAt(pdf, 3, 200, 150), count(pdf, '/Matrix[1 0 0 1 0 0]')]).toEqual([RED, 2]);
  });

  it('spares the cover, and turns with the paper', async () => {
    const upright = otherPdf([{ text: 'HEAD', colour: RED, size: [450, 600] }]);
    const pdf = await assemble('a', { letterhead: upright }, { options: { cover: 'cover' } });
    expect([texts(pdf), await colourAt(pdf, 2, 5, 150), await colourAt(pdf, 2, 395, 150)]).toEqual([
      ['cover', 'HEAD a'],
      RED,
      RED,
    ]);
  });

  it.each(['png', 'jpeg', 'svg'])('may be a %s', async (type) => {
    const banner = createCanvas(200, 20);
    Object.assign(banner.getContext('2d'), { fillStyle: '#00f' }).fillRect(0, 0, 200, 20);
    const svg =
      '<svg xmlns="http://www.w3.org/2000/svg" width="200" height="20"><path d="M0 0H200V20H0z" fill="blue"/></svg>';
    const pdf = await assemble('a', { letterhead: type === 'svg' ? svg : banner.toBuffer(`image/${type}`) });
    expect([await colourAt(pdf, 1, 390, 35), await colourAt(pdf, 1, 390, 45)]).toEqual([BLUE, WHITE]);
  });

  it('may be a canvas, under a source that is one too', async () => {
    const chain = (_, options) => {
      const [letterhead, source] = [0, 1].map(() => document.createElement('canvas'));
      Object.assign(letterhead.getContext('2d'), { fillStyle: 'red' }).fillRect(0, 0, 300, 150);
      return html2pdf()
        .set({ ...options, letterhead })
        .from(source)
        .outputPdf('blob');
    };
    expect(await colourAt(await assemble('', {}, { chain }), 1, 200, 100)).toEqual(RED);
  });

  it('warns when it takes the place of dark paper', async () => {
    const { warnings } = await assemble('a', { letterhead }, { css: 'body{background:#111;color:#fff}' });
    expect(warnings).toMatchObject([{ message: expect.stringContaining('dark paper') }]);
  });

  it.each(PAINTERS)(
    'is an artifact, also if it had tags of its own, and a slip keeps its tags (%s)',
    async (render) => {
      const chain = async (root, options) => {
        const letterhead = await html2pdf()
          .set({ ...options, tagged: true })
          .from('<h1>Head</h1>')
          .outputPdf('arraybuffer');
        return html2pdf()
          .set({ ...options, letterhead, conformance: ['pdfua-1', 'pdfa-3a'] })
          .from(root)
          .outputPdf('blob');
      };
      const html = '<nav data-contents></nav><h1>Title</h1><p class="slip">Slip</p>';
      const pdf = await assemble(html, {}, { chain, options: { render, pinToFoot: '.slip' } });
      expect(await audit(pdf.bytes)).toEqual({ claims: ['pdfua-1', 'pdfa-3a'], faults: [] });
      expect([pdf.pages[0].items[0].text, pdf.pages[0].links.length]).toEqual(['Head', 1]);
      expect(JSON.stringify(await treesOf(pdf.bytes))).toMatch(/^(?!.*Head).*Title.*Slip/);
    },
  );
});

describe('other PDFs', () => {
  const terms = otherPdf([{ text: 'TERMS' }]);

  it('go before and after, at their own sizes, uncounted, and our links still arrive', async () => {
    const prepend = otherPdf([{ text: 'COVER', size: [842, 595] }]);
    const html = '<a href="#b">a</a><p id="b" style="break-before:page">b</p>';
    const pdf = await assemble(html, { prepend, append: terms }, { options: { margin: 20, footer: '{page}/{pages}' } });
    expect(texts(pdf)).toEqual(['COVER', 'a 1/2', 'b 2/2', 'TERMS']);
    expect([pdf.pages.map(({ width }) => Math.round(width)), pdf.pages[1].links[0].page]).toEqual([
      [1123, 400, 400, 400],
      3,
    ]);
    expect(count(pdf, /MediaBox.*\d\.\D/)).toBe(0);
  });

  it('are given by a function for each document, each start on a front, and are stored once', async () => {
    const chain = (root, options, { terms }) =>
      html2pdf()
        .set({
          ...options,
          prepend: ({ document }) => document === 2 && terms,
          append: async ({ element }) => (element.id ? [terms, terms] : null),
        })
        .from(root)
        .outputPdf('blob');
    const pdf = await assemble(
      '<p id="x">a</p><p>b</p>',
      { terms },
      { chain, options: { documents: 'p', duplex: true } },
    );
    expect([texts(pdf).join(), count(pdf, '/Matrix[')]).toEqual(['a,,TERMS,,TERMS,,TERMS,,b,', 1]);
  });

  it.each([0, 90, 180, -90])(
    'are cropped and turned by %i as a viewer shows them, with their links',
    async (rotate) => {
      const append = await otherPdf(
        [{ text: 'T', size: [400, 400], crop: [50, 100, 240, 120], rotate }],
        (_, [page]) => {
          page.drawRectangle({ x: 50, y: 100, width: 30, height: 15 });
          annotate(page, {
            Subtype: 'Link',
            Rect: [50, 100, 80, 115],
            Border: [0, 0, 0],
            A: { S: 'URI', URI: PDFString.of('https://example.org/') },
          });
        },
      );
      const pdf = await assemble('a', { append });
      const { width, height, links } = pdf.pages[1];
      const [left, bottom, right, top] = links[0].rect.map((points) => points / 0.75);
      const [x, y] = [(left + right) / 2, height - (top + bottom) / 2].map(Math.round);
      expect([width, height]).toEqual(rotate % 180 ? [160, 320] : [320, 160]);
      expect([await colourAt(pdf, 2, x, y), await colourAt({ bytes: append }, 1, x, y)]).toEqual([
        [0, 0, 0],
        [0, 0, 0],
      ]);
    },
  );

  it('keep their jumps, and lose their scripts and launch actions', async () => {
    const append = otherPdf([{}, {}], (document, [first, second]) => {
      document.addJavaScript('start', 'app.alert(1)');
      document.catalog.set(PDFName.of('Dests'), document.context.obj({ end: [second.ref, 'XYZ', 0, 99, null] }));
      const link = (rest) => ({ Subtype: 'Link', Rect: [0, 0, 9, 9], ...rest });
      const uri = PDFString.of('javascript:alert(1)');
      annotate(
        first,
        link({ Dest: 'end' }),
        link({ A: { S: 'Launch', F: PDFString.of('calc') } }),
        link({ A: { S: 'URI', URI: uri } }),
      );
    });
    const pdf = await assemble('a', { append });
    expect([pdf.pages[1].links.map(({ page }) => page), count(pdf, /JavaScript|Launch/)]).toEqual([[3], 0]);
  });

  it('show what is filled in, whether the file draws it or leaves that to the viewer', async () => {
    const append = otherPdf([{}], (document, [page]) => {
      for (const [i, text] of ['Drawn', 'Undrawn', 'Łódź'].entries()) {
        const field = document.getForm().createTextField(`f${i}`);
        field.setText(i ? '' : text);
        field.addToPage(page, { x: 10, y: 150 - 50 * i, height: 20 });
        field.setText(text);
        if (i) field.acroField.getWidgets()[0].dict.delete(PDFName.of('AP'));
      }
    });
    const pdf = await assemble('a', { append });
    expect([texts(pdf)[1], pdf.warnings]).toMatchObject([
      'Drawn Undrawn',
      [{ message: expect.stringContaining('"f2"') }],
    ]);
  });

  it('keep a hidden layer hidden', async () => {
    const append = otherPdf([{}], ({ context, catalog }, [page]) => {
      const layer = context.register(context.obj({ Type: 'OCG', Name: PDFString.of('Draft') }));
      catalog.set(PDFName.of('OCProperties'), context.obj({ OCGs: [layer], D: { OFF: [layer] } }));
      page.node.set(PDFName.of('Resources'), context.obj({ Properties: { L: layer } }));
      page.node.set(PDFName.of('Contents'), context.register(context.stream('/OC/L BDC 0 0 300 225 re f EMC')));
    });
    expect(await colourAt(await assemble('a', { append }), 2, 50, 50)).toEqual(WHITE);
  });

  it('work with a password, a stamp and a later export, and take no page that is in use', async () => {
    const chain = async (root, options, { terms }) => {
      const pdf = await html2pdf()
        .set({ ...options, append: terms })
        .from(root)
        .toPdf()
        .get('pdf');
      pdf.text('Paid', 20, 100);
      return html2pdf()
        .set({ ...options, pdf, prepend: terms, letterhead: terms })
        .from('b')
        .toPdf()
        .outputPdf('blob');
    };
    const jsPDF = { unit: 'pt', format: [300, 225], orientation: 'l', encryption: { userPassword: 'x' } };
    expect(texts(await assemble('a', { terms }, { chain, options: { jsPDF } }))).toEqual([
      'a',
      'TERMS Paid',
      'TERMS',
      'TERMS b',
    ]);
  });

  const locked = async (userPassword) => {
    const document = await Locking.load(await terms);
    document.encrypt({ userPassword, ownerPassword: 'owner' });
    return document.save();
  };

  it('are read if they open without a password', async () => {
    expect(texts(await assemble('a', { append: locked('') }))).toEqual(['a', 'TERMS']);
  });

  it.each([
    [/option letterhead is neither a PDF nor a picture/, { letterhead: '<html>Not found' }],
    [/option prepend is no PDF/, { prepend: '<html>Not found' }],
    [/option append is broken: its end is missing/, { append: terms.then((bytes) => bytes.subarray(0, 500)) }],
    [/option append is broken/, { append: '%PDF-1.4\nnothing\n%%EOF' }],
    [/option letterhead is locked with a password/, { letterhead: locked('secret') }],
    [/option append takes PDFs as bytes/, {}, { append: 'terms.pdf' }],
    [/option letterhead takes a PDF or a picture/, {}, { letterhead: 'head.pdf' }],
    [/letterhead does not embed the font Helvetica/, { letterhead: terms }, { conformance: 'pdfa-3b' }],
    [/append has pages whose tags/, { append: otherPdf([{}]) }, { conformance: 'pdfua-1' }],
    [
      /append has colours in CMYK/,
      { append: otherPdf([{}], (_, [page]) => page.drawRectangle({ color: cmyk(1, 0, 0, 0) })) },
      { conformance: 'pdfa-3b' },
    ],
  ])('are refused with %s', (message, files, options) =>
    expect(assemble('a', files, { options })).rejects.toThrow(message),
  );
});
