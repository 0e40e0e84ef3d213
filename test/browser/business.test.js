// Carried totals, wide tables, fitting, watermarks and the numbering of pages.
import { describe, expect, it } from 'vitest';
import { expectSound, lines, names, prose, repeat, usePages } from '../support/pages.js';

const layOut = usePages();
const css = 'table{border-spacing:0;width:100%}td,th{padding:0;text-align:left}.n{text-align:right}';
const carries = ({ boxes }) => boxes.map((page) => page.map(({ text }) => text));

describe('carried totals', () => {
  const ledger = (count, value = () => '1000.10', more = '') =>
    `<table ${more}><thead><tr><th>H<th>H<th class="n">H</thead>${repeat(count, (i) => `<tr><td>a${i}<td><td class="n" data-carry="${value(i)}">b${i}`)}</table>`;
  const settings = { css, select: '.html2pdf__carry' };

  it('end each unfinished part and start the next, in the column of the amounts', async () => {
    const result = await layOut(ledger(30), settings);
    expect(carries(result)).toEqual([
      ['Carried forward13,001.30'],
      ['Brought forward13,001.30', 'Carried forward25,002.50'],
      ['Brought forward25,002.50'],
    ]);
    const sum = result.at('13,001.30');
    expect([sum.x + sum.width, sum.y]).toEqual([expect.closeTo(400, 0), 281]);
  });

  it('are written in the language of the table, with the most decimals of any value', async () => {
    const result = await layOut(
      ledger(20, (i) => (i === 20 ? '0.125' : '100'), 'lang="de"'),
      settings,
    );
    expect(carries(result)[0]).toEqual(['Carried forward1.300,000']);
  });

  it('take labels as text, and a format', async () => {
    const before = () => ({
      table: {
        carry: {
          bottom: '<b>',
          format: (sum, { column, table, exact }) =>
            `${sum}|${exact}|${column}|${table.isConnected && table.ownerDocument === document}`,
        },
      },
    });
    expect(
      carries(
        await layOut(
          ledger(20, () => '0.10'),
          { ...settings, before },
        ),
      )[0],
    ).toEqual(['<b>1.3|1.30|2|true']);
  });

  it('can be turned off', async () =>
    expect(carries(await layOut(ledger(20), { ...settings, options: { table: { carry: false } } }))).toEqual([[], []]));

  it('reject a value that is no number, and name its row', () =>
    expect(layOut(ledger(9, (i) => (i === 7 ? '1,50' : '1')))).rejects.toThrow(
      /Row 7 \(“a7 b7”\) of <table> has data-carry="1,50"/,
    ));
});

describe('a wide table', () => {
  const wide = (more = '') =>
    `<table style="table-layout:fixed;width:700px"><thead><tr>${repeat(7, (i) => `<th>H${i}x`)}</thead>${more}${repeat(20, (i) => `<tr><td>K${i}x${repeat(6, (j) => `<td ${j === 6 ? 'data-carry="1"' : ''}>c${i}x${j}${i === 2 && j === 5 ? '<br>d1' : ''}`)}`)}</table>`;
  const split = (table) => ({ css, options: { table: { wide: 'split', carry: false, ...table } } });

  it('shrinks by default, and the warning names the option', async () => {
    const { warnings } = await layOut(wide(), { css, warns: ['shrunk'] });
    expect(warnings[0].message).toContain("table.wide: 'split'");
  });

  it('splits across and then down, with its header and first column, and rows of one height', async () => {
    const result = await layOut(wide(), split());
    expectSound(result, { ordered: false, aligned: false });
    expect(result.texts.map((page) => page.slice(0, 6).join(' '))).toEqual([
      'H1x H2x H3x H4x K1x c1x1',
      'H1x H5x H6x H7x K1x c1x4',
      'H1x H2x H3x H4x K14x c14x1',
      'H1x H5x H6x H7x K14x c14x4',
    ]);
    expect(result.at('c3x1').y).toBe(result.at('c3x4').y);
  });

  it('repeats as many columns as asked', async () => {
    const { texts } = await layOut(wide(), split({ repeatColumns: 2 }));
    expect(texts[1].slice(0, 4)).toEqual(['H1x', 'H2x', 'H5x', 'H6x']);
  });

  it('continues a cell over the cut, whose words stand once', async () => {
    const result = await layOut(wide(`<tr><td colspan="7" class="box">${prose('s', 20)}`), {
      ...split(),
      select: '.box',
    });
    expectSound(result, { ordered: false, aligned: false });
    expect(result.boxes[1].map(({ width, height }) => [width, height])).toEqual(
      [100, 300].map((width) => [width, result.boxes[0][0].height]),
    );
  });

  it('carries its totals in the pane that has them', async () => {
    const result = await layOut(wide(), { ...split({ carry: true }), select: '.html2pdf__carry' });
    expect(carries(result).slice(0, 2)).toEqual([['Carried forward'], ['Carried forward12']]);
  });
});

describe('fit', () => {
  it('page shrinks just enough, whatever breaks there are', async () => {
    const result = await layOut(`<p>${lines('a', 20)}</p><p style="break-before:page">${lines('b', 10)}</p>`, {
      options: { fit: 'page' },
      warns: ['too-small'],
    });
    expect(result.texts).toEqual([[...names('a', 20), ...names('b', 10)]]);
    expect(result.at('b10').y).toBeCloseTo(290, -0.7);
  });

  it('page leaves what fits at its size', async () => {
    const { at } = await layOut(`<p style="min-height:900px">${lines('a', 3)}</p>`, { options: { fit: 'page' } });
    expect(at('a2').y - at('a1').y).toBe(20);
  });

  it.each([
    [3, 100],
    [50, 1040],
  ])('paper is as long as %i lines and the margins', async (count, height) => {
    const { pages, at } = await layOut(`<p>${lines('a', count)}</p>`, {
      options: { fit: 'paper', margin: 15, footer: 'foot' },
    });
    expect([pages.map((page) => page.height), at('foot').y]).toEqual([[height], height - 19]);
  });

  it('paper rejects what no PDF page can hold', () =>
    expect(layOut('<p style="height:30000px">a</p>', { options: { fit: 'paper' } })).rejects.toThrow(
      'limits.pageSize',
    ));
});

it.each([
  [{ fit: 'all' }, 'fit'],
  [{ table: { wide: 'cut' } }, 'table.wide'],
  [{ table: { repeatColumns: -1 } }, 'table.repeatColumns'],
  [{ table: { carry: { format: 'x' } } }, 'table.carry.format'],
  [{ watermark: 3 }, 'watermark'],
])('rejects %j by name', (options, name) => expect(layOut('a', { options })).rejects.toThrow(`The option ${name} `));

describe('a watermark', () => {
  it('of plain text is a large diagonal inside every sheet', async () => {
    const { all, texts } = await layOut(`<p>${lines('a', 20)}</p>`, { options: { watermark: 'R&D<{page}' } });
    expect(texts.map((page) => page.at(-1))).toEqual(['R&D<1', 'R&D<2']);
    const { x, y, width, height } = all.at(-1);
    expect([x > 0, y > 0, x + width < 400, y + height < 300, height > 150]).not.toContain(false);
  });

  it('of HTML is laid out in the whole sheet, and takes variants', async () => {
    const watermark = { first: '', default: '<p style="position:absolute;bottom:0">W</p>' };
    const { at } = await layOut(`<p>${lines('a', 20)}</p>`, { options: { watermark, margin: 15 } });
    expect(at('W')).toMatchObject({ page: 2, x: 0, y: 281 });
  });
});

describe('fields', () => {
  const feet = ({ texts }) => texts.map((page) => page.at(-1));

  it('give the first heading of a level on the page, else the last before it', async () => {
    const html = `<p>${lines('a', 13)}</p><h2>One</h2><p>b1</p><h2>&lt;b&gt;</h2><p>${lines('c', 15)}</p>`;
    expect(feet(await layOut(html, { options: { margin: 15, footer: '[{h2}]' } }))).toEqual(['[]', '[One]', '[<b>]']);
  });

  it('follow a restart of the numbering, with any media', async () => {
    const invoice = (count, more = '') =>
      `<p style="break-before:page;counter-reset:page 1" ${more}>${lines('a', count)}</p>`;
    const html = `<p>at <i data-page-ref="#last"></i></p>${invoice(20)}${invoice(3, 'id="last"')}`;
    const result = await layOut(html, { options: { margin: 15, footer: '{page}/{sectionPages}/{pages}' } });
    expect([feet(result), result.texts[0][1]]).toEqual([['1/1/4', '1/2/4', '2/2/4', '1/1/4'], '1']);
  });

  it('leave alone a screen counter that happens to be called page', async () => {
    const own = 'body{counter-reset:page}p::after{counter-increment:page;content:counter(page)}';
    expect((await layOut('<p></p><p></p>', { css: own, options: { margin: 15, footer: 'p{page}' } })).texts).toEqual([
      ['1', '2', 'p1'],
    ]);
  });
});
