// What is broken by decorations alone: tables, code, shared paragraphs and tall pictures.
import { describe, expect, it } from 'vitest';
import { HEAD, PAGE, cell, image, lineWords, lines, p, rows, table, useEditors } from './support.js';

const openEditor = useEditors();
const openTipTap = (content, setup) => openEditor(content, { kind: 'tiptap', ...setup });
const SOUND = { strays: 0, names: [], heights: [140] };
const sorted = (pages) => pages.map((words) => words.toSorted());

/** Words that fill a line of a column. */
const short = (count, prefix) => Array.from({ length: count }, (_, i) => `${prefix}${i + 1}`.padEnd(7, 'o')).join(' ');
const paragraphs = (count, prefix) => short(count, prefix).replace(/\S+ ?/g, (word) => `<p>${word.trim()}</p>`);
const code = (text) => `<pre><code>${text}</code></pre>`;
const RULED = 'td,th{border:1px solid;padding:1px 2px}th{background:#ddd}';
const SPANS = [cell(short(9, 's'), 'rowspan=9') + cell('r1'), ...[2, 3, 4, 5, 6, 7, 8, 9].map((n) => cell(`r${n}`))];
const TASKS = `<ul data-type="taskList"><li data-type="taskItem">${paragraphs(9, 't')}</li></ul>`;

describe('the sheets and the PDF', () => {
  it.each([
    ['a long table', p(1) + table(HEAD, ...rows(14)) + p(2, 'b'), {}],
    ['a ruled table', table(HEAD, ...rows(14)) + p(2), { css: RULED }],
    [
      'a table with spacing',
      table(HEAD, ...rows(14)),
      { css: `${RULED}table{border-collapse:separate;border:2px solid}` },
    ],
    ['a table in a list', `<ul><li>${p(2)}${table(...rows(12))}</li><li>${p(2, 'b')}</li></ul>`, {}],
    ['tall rows', table(HEAD, cell(short(11, 'a')) + cell(paragraphs(6, 'b')), ...rows(3)), { css: RULED }],
    ['cells that span pages', table(HEAD, ...SPANS, ...rows(2)), { css: RULED }],
    ['a table in a table', table(cell(table(HEAD, ...rows(9))) + cell(short(7, 'a'))), {}],
    ['code', p(2) + code(lineWords(13, 'c').join('\n')) + p(2, 'b'), { css: 'pre{padding:6px;background:#eee}' }],
    ['code with empty lines', code(lineWords(7, 'c').join('\n\n\n')), {}],
    [
      'a tall row with a picture',
      table(cell(short(12, 'a')) + cell(`${paragraphs(3, 'b')}${image(90)}`)),
      { css: 'img{display:block}' },
    ],
    ['a table that scrolls sideways', table(HEAD, ...rows(12)), { css: '.tableWrapper{overflow-x:auto;margin:9px 0}' }],
    [
      'a list in a cell',
      table(cell(`<ul>${paragraphs(11, 'l').replaceAll('<p>', '<li><p>')}</ul>`)),
      { css: `li{list-style:none;margin:4px 0}${RULED}` },
    ],
    ['a tall task', p(2) + TASKS, { css: 'li{display:flex}li>div{flex:1}label span{display:none}' }],
    ['a long heading', `<h2>${lines(12)}</h2>${p(2, 'b')}`, {}],
    ['shared paragraphs', `${p(3)}<blockquote>${p(11, 'b')}</blockquote>${p(7, 'c')}`, { kind: 'yjs' }],
    ['justified shared paragraphs', `<p>${short(31, 'j')}</p>`, { kind: 'yjs', css: 'p{text-align:justify}' }],
    ['a tall image', p(2) + image(300) + p(2, 'b'), { css: 'img{display:block}' }],
    ['a tall image in a cell', table(HEAD, cell(image(300)) + cell('a'), ...rows(6)), { css: 'img{display:block}' }],
    ['a tall image in a line', `<p>${lines(3)} ${image(300)} ${lines(3, 'b')}</p>`, { kind: 'prosemirror' }],
    ['page breaks', `${p(5)}${'<div data-page-break></div>'.repeat(2)}${p(1, 'b')}`, { css: 'p{margin-bottom:9px}' }],
  ])('are the same pages of the paper’s size for %s', async (_, content, setup) => {
    const editor = await openTipTap(content, setup);
    const sheets = await editor.sheets();
    expect(sheets.length).toBeGreaterThan(2);
    expect(await editor.run((f) => f.faults())).toEqual(SOUND);
    const pdf = await editor.exportPdf();
    const printed = pdf.pages.map(({ words }) => words.filter((word) => /\w/.test(word)));
    expect(sorted(printed)).toEqual(sorted(sheets));
    expect(new Set(pdf.pages.flatMap(({ items }) => items.map(({ size }) => Math.round(size))))).toEqual(new Set([14]));
    expect(pdf.warnings.filter(({ code }) => code !== 'shrunk')).toEqual([]);
  });
});

describe('a table', () => {
  const LONG = table(HEAD, ...rows(10));
  const TALL = table(HEAD, cell(short(9, 'a')) + cell(short(6, 'b')));

  it.each([
    ['between rows', LONG],
    ['inside a row', TALL],
  ])('repeats its header as it is typed, where it breaks %s', async (_, content) => {
    const editor = await openTipTap(content);
    await editor.run((f) => f.select(f.find('Name')));
    await editor.press('i');
    expect((await editor.sheets()).map((words) => words.filter((word) => /Name/.test(word)))).toEqual(
      Array(3).fill(['iName']),
    );
    expect(await editor.run((f) => f.editor.getHTML().match(/Name/g))).toHaveLength(1);
  });

  it('keeps its pages when ProseMirror draws it anew', async () => {
    const editor = await openTipTap(p(1) + TALL + LONG);
    const before = await editor.sheets();
    await editor.run((f) => {
      f.view.setProps({ nodeViews: { ...f.view.props.nodeViews, other: () => ({}) } });
      f.paged.repaginate(f.view);
    });
    expect(await editor.sheets()).toEqual(before);
  });

  it('keeps the stripes of its rows', async () => {
    const editor = await openTipTap(table(...rows(12)));
    const even = await editor.tab.locator('tr:nth-child(even):not(.ProseMirror-widget)').allTextContents();
    expect(even).toEqual([2, 4, 6, 8, 10, 12].map((n) => `x${n}y${n}`));
  });

  it('selects cells across a break with the mouse, and merges them', async () => {
    const editor = await openTipTap(LONG);
    await editor.tab.getByText('x4', { exact: true }).dragTo(editor.tab.getByText('y5', { exact: true }), { steps: 4 });
    expect(await editor.tab.locator('.selectedCell').allTextContents()).toEqual(['x4', 'y4', 'x5', 'y5']);
    await editor.run((f) => f.commands.merge());
    await editor.settle();
    expect(await editor.html()).toContain('<td colspan="2" rowspan="2"');
    expect(await editor.run((f) => f.faults())).toEqual(SOUND);
  });

  it('resizes a column from a later page, and breaks anew', async () => {
    const editor = await openTipTap(table(HEAD, ...Array(9).fill(cell('aaaa bbbb') + cell('y'))));
    expect(await editor.sheets()).toHaveLength(3);
    const { x, y, width } = await editor.tab.locator('td:has(p)').nth(10).boundingBox();
    const { mouse } = editor.tab;
    await mouse.move(x + width - 2, y + 10, { steps: 2 });
    await mouse.down();
    await mouse.move(x + width - 52, y + 10, { steps: 3 });
    await mouse.up();
    await editor.settle();
    const widths = await editor.run(() => [...document.querySelectorAll('th:first-child')].map((th) => th.offsetWidth));
    expect(widths).toEqual(Array(5).fill(50));
    expect(await editor.run((f) => f.faults())).toEqual(SOUND);
    await mouse.move(0, 0);
  });

  it('follows a row that grows and shrinks again', async () => {
    const editor = await openTipTap(LONG, { css: RULED });
    const before = await editor.sheets();
    await editor.run((f) => f.select(f.find('x2')));
    for (const count of [1, 8]) {
      await editor.run((f, text) => f.editor.commands.insertContent(text), `${short(count, 'n')} `);
      await editor.settle();
      expect(await editor.run((f) => f.faults())).toEqual(SOUND);
    }
    await editor.press('Control+z');
    expect(await editor.sheets()).toEqual(before);
  });

  it('reads only the row that changed', async () => {
    const editor = await openTipTap(table(HEAD, ...rows(60)));
    const read = await editor.run((f) => {
      const { getBoundingClientRect } = Element.prototype;
      const texts = new Set();
      f.view.dispatch(f.view.state.tr.insertText('i', f.find('x30')));
      Element.prototype.getBoundingClientRect = function () {
        if (this.localName === 'tr') texts.add(this.textContent);
        return getBoundingClientRect.call(this);
      };
      f.paged.repaginate(f.view);
      Element.prototype.getBoundingClientRect = getBoundingClientRect;
      return [...texts];
    });
    expect(read).toEqual(['ix30y30']);
  });

  it('tells the page of a cursor in each cell of a row that is cut', async () => {
    const editor = await openTipTap(TALL);
    const pages = await editor.run((f) =>
      ['a1', 'a5', 'a9', 'b1', 'b6'].map((word) => f.paged.getPageAt(f.view.state, f.find(word) + 1)),
    );
    expect(pages).toEqual([1, 2, 3, 1, 2]);
  });
});

describe.each([
  ['a shared paragraph', p(8), 'a6', { kind: 'yjs' }],
  ['code', code(lineWords(8).join('\n')), 'a6', {}],
  ['a cell', table(cell(short(8, 'a')) + cell('b')), 'a6', {}],
  ['a row', table(...rows(8)), 'x6', {}],
])('at a break in %s', (_, content, word, setup) => {
  it('keys do what they do without pages', async () => {
    const both = [await openTipTap(content, setup), await openTipTap(content, { ...setup, options: null })];
    const KEYS =
      'ArrowLeft ArrowRight ArrowRight ArrowUp ArrowDown Home i Backspace Backspace Space Enter ArrowLeft Delete';
    for (const editor of both) await editor.run((f, at) => f.select(f.find(at)), word);
    for (const key of KEYS.split(' ')) {
      const [found, wanted] = await Promise.all(
        both.map(async ({ tab, run }) => (await tab.keyboard.press(key)) ?? run((f) => f.snapshot(true))),
      );
      expect(found, key).toEqual(wanted);
    }
    expect(await both[0].run((f) => f.faults())).toEqual(SOUND);
  });
});

it('breaks code anew as lines are typed at its end', async () => {
  const editor = await openTipTap(code(lineWords(5).join('\n')) + p(1, 'b'));
  await editor.run((f) => f.select(f.find('a5') + 14));
  await editor.press('Enter', 'i', 'Enter');
  expect(await editor.counts()).toEqual([5, 2]);
  expect(await editor.run((f) => [f.faults(), f.editor.storage.pagination.currentPage])).toEqual([SOUND, 2]);
});

describe('a shared document', () => {
  it('takes a composition at the top of a page', async () => {
    const editor = await openEditor(p(8), { kind: 'yjs' });
    const devtools = await editor.tab.context().newCDPSession(editor.tab);
    await editor.run((f) => f.select(f.find('a6')));
    for (const text of ['k', 'ka'])
      await devtools.send('Input.imeSetComposition', { text, selectionStart: text.length, selectionEnd: text.length });
    await devtools.send('Input.insertText', { text: 'é' });
    await expect.poll(editor.html).toBe(p(8).replace('a6', 'éa6'));
    await expect.poll(() => editor.run((f) => f.faults())).toEqual(SOUND);
  });

  it('gets nothing from the layouts of two clients with different paper', async () => {
    const editor = await openEditor(p(12) + table(HEAD, ...rows(6)), { kind: 'yjs' });
    const found = await editor.run(async (f) => {
      const before = f.updates.length;
      f.paged.setPaginationOptions(f.view, { format: [240, 120] });
      await f.settle();
      return {
        updates: f.updates.length - before,
        pages: [f.editor, f.peer].map(({ storage }) => storage.pagination.pageCount),
        blocks: f.peer.state.doc.children.map(({ type }) => type.name),
      };
    });
    expect(found).toEqual({ updates: 0, pages: [6, 3], blocks: ['paragraph', 'table', 'paragraph'] });
  });

  it('undoes in one step what was typed through several layouts', async () => {
    const editor = await openEditor(p(7), { kind: 'yjs' });
    await editor.select(16);
    await editor.press('Enter', 'i', 'Enter', 'Enter', 'Control+z');
    expect(await editor.html()).toBe(p(7));
  });

  it('leaves each word of a justified paragraph where it stands on its line', async () => {
    const content = `<p>${'so <b>many small</b> words go on and on '.repeat(12)}</p>`;
    const css = 'p{text-align:justify;text-indent:30px}';
    const whole = await openEditor(content, { css, options: { ...PAGE, splitParagraphs: false } });
    const plain = await openEditor(content, { css, options: null });
    const [found, wanted] = [await whole.run((f) => f.words()), await plain.run((f) => f.words())];
    expect((await whole.counts()).length).toBeGreaterThan(2);
    expect(found.filter(({ x }, i) => Math.abs(x - 20 - wanted[i].x) > 0.5)).toEqual([]);
  });
});

it('shrinks an image that is taller than a page, in its proportions and without changing the document', async () => {
  const editor = await openTipTap(image(400) + p(1), { css: 'img{display:block}' });
  await expect
    .poll(() => editor.tab.locator('img').boundingBox())
    .toMatchObject({ y: 20, width: expect.closeTo(25, 0), height: expect.closeTo(100, 0) });
  expect(await editor.html()).toBe(`<img src="/picture.svg?400">${p(1)}`);
});
