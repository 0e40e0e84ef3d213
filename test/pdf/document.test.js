import { getDocument } from '../support/pdfjs.js';
import { describe, expect, it } from 'vitest';
import { PAINTERS, render } from '../paint/pixels.js';
import { pageLabels } from '../../src/pdf/page-labels';
import { SMALL_PAGE, useBrowser } from '../support/browser.js';

const { exportPdf } = useBrowser();
const BREAK = '<div style="break-after:page"></div>';
const titles = (entries) => entries.map(({ title, items }) => (items.length > 0 ? [title, titles(items)] : title));
const linksOf = ({ pages }) => pages.map(({ links }) => links.map(({ url, page }) => url ?? page));

/** Whether each entry of the cross-reference table points at its object, which pdf.js would silently repair. */
function hasSoundOffsets(bytes) {
  const file = bytes.toString('latin1');
  const table = file.slice(+/startxref\s(\d+)\s%%EOF$/.exec(file)[1]);
  const offsets = table.match(/^\d{10}(?= 00000 n)/gm);
  return table.startsWith('xref') && offsets.every((offset, i) => file.startsWith(`${i + 1} 0 obj`, +offset));
}

describe.each(PAINTERS)('a PDF of the %s painter', (painter) => {
  const TITLE = 'Účet (č. 1) \\ 不 🎉';
  // So long that, once encrypted, it all but surely holds a carriage return.
  const subject = 'Subject '.repeat(400);
  const metadata = { title: TITLE, subject, author: ') /Evil (', keywords: ['a', 'b'], lang: 'cs-CZ' };
  const HTML = `<h1>${TITLE}</h1><a href="#end">in</a> <a href="https://example.com/é?a=(1)">out</a>${BREAK}<h2 id="end">End</h2>`;

  it.each([
    ['plain', {}],
    ['compressed', { compress: true, putOnlyUsedFonts: true }],
    ['encrypted', { encryption: { userPassword: 'open', ownerPassword: 'own', userPermissions: ['copy'] } }],
  ])('keeps text, links, bookmarks and properties when %s and put out twice', async (_, more) => {
    const chain = async (root, options) => {
      const pdf = await html2pdf().set(options).from(root).toPdf().get('pdf');
      pdf.output();
      return pdf.output('blob');
    };
    const pdf = await exportPdf(HTML, {
      chain,
      options: { render: painter, metadata, jsPDF: { ...SMALL_PAGE.jsPDF, ...more } },
    });
    expect(pdf.words.slice(-3)).toEqual(['in', 'out', 'End']);
    expect(pdf.info).toMatchObject({
      Title: TITLE,
      Subject: subject,
      Author: ') /Evil (',
      Keywords: 'a, b',
      Language: 'cs-CZ',
    });
    expect(titles(pdf.outline)).toEqual([[TITLE, ['End']]]);
    expect(linksOf(pdf)).toEqual([[2, 'https://example.com/%C3%A9?a=(1)'], []]);
    expect(hasSoundOffsets(pdf.bytes)).toBe(true);
    const file = pdf.bytes.toString('latin1');
    const properties = file.slice(file.lastIndexOf(`\n${/\/Info (\d+)/.exec(file)[1]} 0 obj`));
    expect(properties).not.toContain('\r');
  });

  it('leaves what is on the page in its margins, and the graphics state, as they were', async () => {
    const chain = async (root, options) => {
      const pdf = await html2pdf().set(options).from('').toPdf().get('pdf');
      pdf.setFillColor('#00f').rect(0, 0, 300, 10, 'F').setFillColor('#0f0');
      await html2pdf()
        .set({ ...options, pdf })
        .from(root)
        .toPdf();
      return pdf.rect(0, 215, 300, 10, 'F').output('blob');
    };
    const { bytes } = await exportPdf('<p style="background:#f00">text</p>', {
      chain,
      options: { render: painter, margin: 30 },
    });
    const page = await render(bytes);
    expect([page.at(200, 5), page.at(200, 50), page.at(200, 295)]).toEqual([
      [0, 0, 255],
      [255, 0, 0],
      [0, 255, 0],
    ]);
  });
});

describe('links and bookmarks', () => {
  const options = { render: 'vector' };

  it('lets only safe schemes through', async () => {
    const hrefs = [
      'mailto:a@example.com',
      'tel:+123',
      'javascript:void 0',
      ' JaVa\tScript:void 0',
      'data:text/html,x',
      'file:///x',
      'blob:x',
      '#nowhere',
    ];
    const pdf = await exportPdf(hrefs.map((href) => `<p><a href="${href}">link</a></p>`).join(''), { options });
    expect(linksOf(pdf)).toEqual([['mailto:a@example.com', 'tel:+123']]);
  });

  it('covers each line of a link and an image in it, and nothing that is clipped away', async () => {
    const { pages } = await exportPdf(
      `<a href="https://example.com/lines">one<br>two</a><p><a href="https://example.com/image"><canvas width="80" height="100"></canvas></a></p>
       <p style="height:0;overflow:hidden"><a href="https://example.com/hidden">hidden</a></p>`,
      { options },
    );
    const rects = (name) => pages[0].links.filter(({ url }) => url.endsWith(name)).map(({ rect }) => rect);
    expect([rects('lines').length, rects('hidden')]).toEqual([2, []]);
    expect(rects('image')).toContainEqual([0, 120, 60, 195]);
  });

  it('follows its target when content is appended, and pages are inserted or deleted', async () => {
    const chain = async (root, given) => {
      const [first, second] = root.children;
      const pdf = await html2pdf()
        .set(given)
        .from(first)
        .toPdf()
        .get('pdf')
        .then((each) => void each.addPage())
        .from(second)
        .toPdf()
        .get('pdf');
      return pdf.deletePage(2).insertPage(1).output('blob');
    };
    const part = (id) => `<div><h1>${id}1</h1><a href="#${id}">link</a>${BREAK}<h1 id="${id}">${id}2</h1></div>`;
    const pdf = await exportPdf(part('a') + part('b'), { chain, options });
    expect(linksOf(pdf)).toEqual([[], [undefined], [4], []]);
    expect(titles(pdf.outline)).toEqual(['a1', 'b1', 'b2']);
  });

  it('lands on its target’s height', async () => {
    const { bytes } = await exportPdf('<div style="height:100px"></div><h1>Title</h1>', { options });
    const [{ dest }] = await (await getDocument({ data: new Uint8Array(bytes) }).promise).getOutline();
    expect(dest.slice(2, 4)).toEqual([0, 150]);
  });

  it('gives way to bookmarks that the user adds, and to the options that turn both off', async () => {
    const html = '<h1>Ours</h1><a href="https://example.com/">link</a>';
    const chain = (root, given) =>
      html2pdf()
        .set(given)
        .from(root)
        .toPdf()
        .get('pdf')
        .then((pdf) => void pdf.outline.add(null, 'Theirs', { pageNumber: 1 }))
        .outputPdf('blob');
    expect(titles((await exportPdf(html, { chain, options })).outline)).toEqual(['Theirs']);
    const bare = await exportPdf(html, { options: { ...options, outline: false, enableLinks: false } });
    expect([bare.outline, linksOf(bare)]).toEqual([null, [[]]]);
  });
});

it('gives the viewer the page numbers that are printed, and the trimmed size of a page with a bleed', async () => {
  const css = `@page{margin:30px;bleed:8px;@bottom-center{content:counter(page)}}@page front{@bottom-center{content:counter(page,lower-roman)}}`;
  const html = `<div style="page:front">a${BREAK}b</div><div style="counter-reset:page 0">c${BREAK}d${BREAK}e</div>`;
  const { bytes } = await exportPdf(html, { css, options: { media: 'print', render: 'vector', margin: undefined } });
  const pdf = await getDocument({ data: new Uint8Array(bytes), verbosity: 0 }).promise;
  expect(await pdf.getPageLabels()).toEqual(['i', 'ii', '0', '1', '2']);
  expect(/\/TrimBox \[(.*)\]/.exec(bytes.toString('latin1'))[1].split(' ').map(parseFloat)).toEqual([6, 6, 306, 231]);
});

it('labels pages in letters as CSS counts them', () => {
  const labels = [25, 26, 27, 28, 703].map((number) => ({ number, style: 'a' }));
  expect(pageLabels(labels).body({ text: (text) => `(${text})` })).toBe(
    '<</Nums[0<</S/a/St 25>> 2<</P(aa)>> 3<</P(ab)>> 4<</P(aaa)>>]>>',
  );
});
