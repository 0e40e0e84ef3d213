// Headers and footers, page breaks, the page count, printing, and what stays off the paper.
import { describe, expect, it } from 'vitest';
import { readPdf } from '../support/pdf.js';
import { HEAD, PAGE, cell, lineWords, lines, p, rows, table, useEditors } from './support.js';

const openEditor = useEditors();
const openTipTap = (content, setup) => openEditor(content, { kind: 'tiptap', ...setup });
const texts = (editor, selector) => editor.tab.locator(selector).allTextContents();

describe('headers and footers', () => {
  it('show on every sheet with their fields, take room, and are the same in the PDF', async () => {
    const header = { first: '<p>{title}</p><p>tall</p>', odd: '{h1}', even: '<b>even</b>' };
    const options = { ...PAGE, header, footer: '{page}/{pages}' };
    const css = '.tiptap{font-size:15px}.tiptap p{color:red}.h2p-header p{margin:9px}';
    const editor = await openTipTap(`<h1>One</h1>${p(9)}<h1>&lt;i></h1>${p(7, 'b')}`, { options, css });
    expect(await texts(editor, '.h2p-header')).toEqual(['Testtall', 'even', '<i>', 'even']);
    expect(await texts(editor, '.h2p-footer')).toEqual(['1/4', '2/4', '3/4', '4/4']);
    expect(await texts(editor, '.h2p-page-label')).toEqual([]);
    expect(await editor.counts()).toEqual([3, 5, 5, 5]);
    const [sheets, words, pdf] = [await editor.sheets(), await editor.run((f) => f.words()), await editor.exportPdf()];
    const headers = [['Test', 'tall'], ['even'], ['<i>'], ['even']];
    expect(pdf.pages.map((page) => page.words)).toEqual(
      sheets.map((body, i) => [...headers[i], ...body, `${i + 1}/4`]),
    );
    expect(words[0].top).toBeCloseTo(50, -0.6);
    expect(pdf.pages[0].items[2].baseline).toBeCloseTo(65, -0.6);
  });

  it('may be elements and functions that take their time, and follow the number of pages', async () => {
    const editor = await openTipTap(p(7));
    await editor.run((f) => {
      const header = Object.assign(document.createElement('div'), { textContent: 'of {pages}', hidden: true });
      const footer = async ({ page, pages }) => page === pages && '<div style="height:30px">End</div>';
      f.paged.setPaginationOptions(f.view, { header: document.body.appendChild(header), footer });
    });
    await expect.poll(() => texts(editor, '.h2p-footer')).toEqual(['End']);
    await editor.run((f, text) => f.editor.commands.insertContentAt(1, text), `${lines(3, 'b')} `);
    await expect.poll(editor.counts).toEqual([5, 3, 2]);
    expect(await editor.tab.locator('.h2p-header').allInnerTexts()).toEqual(Array(3).fill('of 3'));
  });

  it('are sanitised and checked', async () => {
    const editor = await openTipTap(p(1), {
      options: { ...PAGE, header: '<img src="x" onerror="window.ran = true">' },
    });
    expect(await editor.tab.locator('.h2p-header img').getAttribute('onerror')).toBe(null);
    await expect(openTipTap(p(1), { options: { ...PAGE, footer: { last: 'x' } } })).rejects.toThrow(/option footer/);
  });
});

describe.each(['prosemirror', 'tiptap'])('in %s, Mod-Enter', (kind) => {
  it('breaks the page, and typing goes on at the top of the next', async () => {
    const editor = await openEditor(p(3), { kind });
    await editor.select(16);
    await editor.press('Control+Enter', 'i', 'Control+End', 'Control+Enter', 'j');
    const [one, two, three] = lineWords(3);
    expect(await editor.sheets()).toEqual([[one], [`i${two}`, three], ['j']]);
    expect((await editor.html()).match(/<div data-page-break="" class="html2pdf__page-break"><\/div>/g)).toHaveLength(
      2,
    );
    await editor.press('Backspace', 'Backspace');
    expect(await editor.counts()).toEqual([1, 2]);
  });
});

it('has the page count and the cursor’s page in TipTap’s storage', async () => {
  const editor = await openTipTap(p(7) + table(...rows(6)));
  const found = await editor.run((f) =>
    ['a1', 'a6', 'x3', 'y4'].map((word) => {
      f.editor.commands.setTextSelection(f.find(word));
      return { ...f.editor.storage.pagination };
    }),
  );
  expect(found).toEqual([1, 2, 2, 3].map((currentPage) => ({ pageCount: 3, currentPage })));
});

it('gives the browser’s print the same pages, and nothing else of the window', async () => {
  const options = { format: [63.6, 37.2], margin: 5.3, footer: 'F{page}' };
  const tall =
    cell(
      lineWords(9, 't')
        .map((word) => word.slice(0, 5))
        .join('<br>'),
    ) + cell('u');
  const content = `${p(60)}${table(HEAD, ...rows(9), tall)}<pre>${lineWords(9, 'c').join('\n')}</pre>${p(1, 'z')}`;
  const css = 'body{margin:30px}#root{height:300px;overflow:auto;padding:9px}';
  const editor = await openTipTap(content, { options, css });
  await editor.run(() => {
    document.body.prepend(Object.assign(document.createElement('nav'), { textContent: 'Toolbar' }));
    root.scrollTop = 500;
  });
  const [sheets, layout] = [await editor.sheets(), await editor.run((f) => f.paged.getPageLayout(f.view.state))];
  const { pages } = await readPdf(await editor.tab.pdf({ preferCSSPageSize: true }));
  expect(pages.map(({ words }) => words.toSorted())).toEqual(sheets.map((words, i) => [...words, `F${i + 1}`].sort()));
  const footers = pages.map(({ items }) => Math.round(items.find(({ text }) => text.startsWith('F')).baseline));
  expect(Math.max(...footers) - Math.min(...footers)).toBeLessThan(2);
  expect(await editor.run((f) => [f.paged.getPageLayout(f.view.state), root.scrollTop])).toEqual([layout, 500]);
});

describe('editing marks', () => {
  /** Gives the copy that an export makes of an editor with a caret, two selections, colours in code and selected cells. */
  async function exportMarked(options) {
    const content = `<p>one two</p><pre><code>let a</code></pre>${table(...rows(1))}<p></p>`;
    const editor = await openTipTap(content, { options: { ...PAGE, ...options } });
    await editor.run((f) => {
      const { widget, inline } = f.Decoration;
      const decorations = ({ doc }) =>
        f.DecorationSet.create(doc, [
          widget(4, () => Object.assign(document.createElement('span'), { className: 'caret', textContent: 'Ada' })),
          inline(1, 4, { style: 'background-color: red' }),
          inline(5, 8, { class: 'match' }),
          inline(10, 13, { class: 'keyword' }),
        ]);
      f.editor.registerPlugin(new f.Plugin({ props: { decorations } }));
      f.editor.commands.setCellSelection({ anchorCell: f.find('x1') - 2, headCell: f.find('y1') - 2 });
    });
    expect(await editor.tab.locator('.caret, .match, .keyword, .selectedCell, [style*=red]').count()).toBe(6);
    const pdf = await editor.exportPdf((_, { onWarning }) => {
      const onclone = ({ body }) => void (window.copied = body.querySelector('.h2p-editor').innerHTML);
      const options = {
        ...globalThis.fixture.paged.exportOptions(globalThis.fixture.view),
        html2canvas: { onclone },
        onWarning,
      };
      return html2pdf().set(options).from(globalThis.fixture.view.dom).outputPdf('blob');
    });
    return { ...pdf, copied: await editor.run(() => window.copied) };
  }

  it('stay out of the PDF, while the colours of code stay in', async () => {
    const { words, warnings, copied } = await exportMarked();
    expect([words, warnings]).toEqual([['one', 'two', 'let', 'a', 'x1', 'y1'], []]);
    expect(copied.match(/caret|match|keyword|selectedCell|red/g)).toEqual(['keyword']);
  });

  it('are kept where keepInExport says so', async () => {
    const { copied } = await exportMarked({ keepInExport: '.caret, .match' });
    expect(copied.match(/caret|match|selectedCell|red/g)).toEqual(['caret', 'match']);
  });
});
