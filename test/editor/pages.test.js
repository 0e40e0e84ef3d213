import { describe, expect, it } from 'vitest';
import { PAGE, lineWords, lines, p, useEditors } from './support.js';

const openEditor = useEditors();
const layout = (editor) => editor.run((f) => f.paged.getPageLayout(f.view.state));
const picture = (height) => `<svg xmlns="http://www.w3.org/2000/svg" width="100" height="${height}"/>`;

describe('splitting', () => {
  it('cascades a paragraph over pages, in parts that share an id which is not rendered', async () => {
    const editor = await openEditor(p(12));
    const words = lineWords(12);
    expect(await editor.sheets()).toEqual([words.slice(0, 5), words.slice(5, 10), words.slice(10)]);
    const ids = await editor.run((f) => f.view.state.doc.children.map((node) => node.attrs.splitId));
    expect(ids).toEqual(Array(3).fill(expect.stringMatching(ids[0])));
    expect(await editor.run((f) => f.view.dom.outerHTML)).not.toContain(ids[0]);
    expect(await editor.tab.locator('.h2p-page-label').allTextContents()).toEqual(['1', '2', '3']);
    expect(await layout(editor)).toEqual({
      pageCount: 3,
      pages: [0, 1, 2].map((i) => ({ start: 77 * i, top: 164 * i, height: 140, remainingSpace: i < 2 ? 0 : 60 })),
    });
  });

  it('merges the parts when the text above them goes', async () => {
    const editor = await openEditor(p(3) + p(4, 'b'));
    expect(await editor.counts()).toEqual([5, 2]);
    await editor.select(1, 47);
    await editor.press('Backspace');
    expect(await editor.counts()).toEqual([4]);
    expect(await editor.run((f) => f.view.state.doc.children.map((node) => node.attrs.splitId))).toEqual([null]);
  });

  it.each([
    ['leaves no widow', p(6), [4, 2]],
    ['leaves no orphan', p(4) + p(4), [4, 4]],
    ['keeps a heading with what follows', `${p(3)}<h2>Title</h2>${p(4)}`, [3, 5]],
    ['splits in a list', `<ol><li>${p(2)}</li><li>${p(6)}<ul><li>${p(5)}</li></ul></li></ol>`, [5, 5, 3]],
    ['splits in a quote', `<blockquote>${p(7)}</blockquote>`, [5, 2]],
    ['splits at a hard break', `<p>${lineWords(7).join('<br>')}</p>`, [5, 2]],
    ['breaks a code block', `${p(3)}<pre>${lineWords(4).join('\n')}</pre>`, [5, 2]],
  ])('%s', async (_, content, counts) => {
    const editor = await openEditor(content);
    expect(await editor.counts()).toEqual(counts);
    expect((await layout(editor)).pages.map((page) => 5 - page.remainingSpace / 20)).toEqual(counts);
  });

  it('makes no part of the empty line after a final hard break', async () => {
    const editor = await openEditor(`<p>${lines(5)}<br></p>`, { css: 'p{widows:1;orphans:1}' });
    expect(await editor.counts()).toEqual([4, 1]);
  });

  it.each(['justify', 'right'])('leaves each word of text aligned "%s" where it stood on its line', async (align) => {
    const content = `<p>${'so <b>many small</b> words go on and on '.repeat(12)}</p>`;
    const css = `p{text-align:${align};text-indent:30px}`;
    const [split, plain] = [await openEditor(content, { css }), await openEditor(content, { css, options: null })];
    const [found, wanted] = [await split.run((f) => f.words()), await plain.run((f) => f.words())];
    expect((await layout(split)).pageCount).toBeGreaterThan(2);
    expect(found.filter(({ x }, i) => Math.abs(x - 20 - wanted[i].x) > 0.5)).toEqual([]);
  });

  it.each(['normal', '1.37'])('keeps text in the margins over many pages at line height %s', async (height) => {
    const css = `p{font:15.3px/${height} Arial,serif;margin:7.3px 0}li{margin:9px 0}blockquote{padding:5px}`;
    const editor = await openEditor(
      `${p(9)}<ul><li>${p(3)}<li>${p(6)}</ul><blockquote>${p(7)}</blockquote>`.repeat(8),
      { css },
    );
    expect((await editor.sheets()).flat()).toHaveLength(200);
  });

  it('moves a table-like block whole, and honours a forced break', async () => {
    const css = 'blockquote{display:table}hr{break-after:page;margin:0;border:0}';
    const editor = await openEditor(`${p(2)}<blockquote>${p(2)}${p(2)}</blockquote><hr>${p(1)}`, { css });
    expect(await editor.counts()).toEqual([2, 4, 1]);
  });

  it('brings back the margin of a block that no longer starts a page', async () => {
    const editor = await openEditor(p(4) + p(2), { css: 'p+p{margin-top:20px}' });
    await editor.select(70);
    await editor.press('i');
    await editor.select(1, 31);
    await editor.press('Backspace');
    expect((await layout(editor)).pages.map((page) => page.remainingSpace)).toEqual([0]);
  });

  it('never changes a shared document', async () => {
    const editor = await openEditor(p(3) + p(4), { shared: true });
    expect(await editor.counts()).toEqual([5, 2]);
    expect(await editor.run((f) => f.sendableSteps(f.view.state))).toBe(null);
  });
});

describe('surroundings', () => {
  it.each([
    ['off screen', '#root{position:absolute;left:-5000px;top:-5000px}'],
    ['scaled', '#root{transform:scale(.5)}'],
  ])('pages an editor that is %s', async (_, css) => {
    expect(await (await openEditor(p(12), { css })).counts()).toEqual([5, 5, 2]);
  });

  it('pages a hidden editor when it appears', async () => {
    const editor = await openEditor(p(12), { css: '#root{display:none}' });
    await editor.run(() => void (document.getElementById('root').style.display = 'block'));
    await expect.poll(editor.counts).toEqual([5, 5, 2]);
  });

  it('follows a change of paper', async () => {
    const editor = await openEditor(p(12));
    await editor.run((f) => f.paged.setPaginationOptions(f.view, { format: [360, 120] }));
    await expect.poll(editor.counts).toEqual([8, 4]);
  });

  it('follows a style that changes with the window', async () => {
    const editor = await openEditor(p(12), { css: '@media (width < 600px){p{line-height:25px}}', files: {} });
    await editor.tab.setViewportSize({ width: 500, height: 300 });
    await expect.poll(editor.counts).toEqual([4, 4, 4]);
  });

  it('follows a font that loads late', async () => {
    const css =
      '@font-face{font-family:Late;src:url(/test-400.woff2?late);size-adjust:70%}.late p{font-family:Late,Test}';
    const editor = await openEditor(p(12), { css, files: {} });
    await editor.run(() => document.body.classList.add('late'));
    await expect.poll(editor.counts).toEqual([8, 4]);
  });

  it('follows an image that loads late', async () => {
    let respond;
    const requested = new Promise((resolve) => (respond = resolve));
    const files = { '/late.svg': (_, response) => respond(response) };
    const editor = await openEditor(`<p><img src="/late.svg"></p>${p(4)}`, { files, css: 'img{vertical-align:top}' });
    expect(await editor.counts()).toEqual([4]);
    (await requested).writeHead(200, { 'content-type': 'image/svg+xml' }).end(picture(60));
    await expect.poll(editor.counts).toEqual([2, 2]);
  });

  it('comes to rest beside a plugin that gives each new block an attribute', async () => {
    const editor = await openEditor(p(2));
    await editor.run(
      (f, text) => {
        const appendTransaction = (_, __, { doc, tr }) => {
          doc.forEach((node, pos, i) => i > 0 && !node.attrs.align && tr.setNodeAttribute(pos, 'align', 'left'));
          return tr.docChanged ? tr : null;
        };
        const { state } = f.view;
        f.view.updateState(state.reconfigure({ plugins: [...state.plugins, new f.Plugin({ appendTransaction })] }));
        f.view.dispatch(f.view.state.tr.insertText(text, 1));
      },
      `${lines(5)} `,
    );
    await editor.settle();
    expect(await editor.counts()).toEqual([5, 2]);
  });

  it('refuses margins that leave no room', async () => {
    await expect(openEditor(p(1), { options: { ...PAGE, margin: 70 } })).rejects.toThrow(/leave room/);
  });
});

describe('the cycle', () => {
  it('dispatches nothing when no break or room has changed', async () => {
    const editor = await openEditor(p(2) + p(12) + p(2));
    await editor.select(2);
    await editor.run((f) => void (f.transactions.length = 0));
    await editor.press('x');
    await editor.run((f) => f.paged.repaginate(f.view));
    expect(await editor.run((f) => f.transactions.map(f.paged.isPaginationTransaction))).toEqual([false]);
  });

  it('measures the lines of only the paragraph that changed', async () => {
    const editor = await openEditor(
      Array.from({ length: 30 }, (_, i) => `<ul><li>${p(7, `p${i}x`)}</li></ul>`).join(''),
    );
    const measured = await editor.run((f) => {
      const { getClientRects } = Range.prototype;
      const texts = new Set();
      Range.prototype.getClientRects = function () {
        texts.add(this.startContainer.data.match(/p\d+/)[0]);
        return getClientRects.call(this);
      };
      f.view.dispatch(f.view.state.tr.insertText('i', f.seams()[10] - 3));
      f.paged.repaginate(f.view);
      Range.prototype.getClientRects = getClientRects;
      return [...texts];
    });
    expect(measured).toHaveLength(1);
  });
});
