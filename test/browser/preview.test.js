// What paginate() tells of its pages, how it shows them, and the PDF that it makes of them.
import { expect, it } from 'vitest';
import { PAINTERS } from '../paint/pixels.js';
import { SMALL_PAGE, pdfFrom, useBrowser } from '../support/browser.js';
import { lines, picture, repeat } from '../support/pages.js';

const { open } = useBrowser();

it('tells why each page ended, and at which element of the live page', async () => {
  const tab = await open(`<p>a</p><section><p id="before" style="break-before:page">b</p></section>
    <p id="kept" style="break-inside:avoid">${lines('c', 15)}</p><p id="after" style="break-after:page">${lines('d', 17)}</p>
    <p>${lines('x', 10)}</p><h2 id="heading">e</h2><p>${picture(50, 280, 'style="display:block"')}</p>
    <p id="widows">${lines('f', 16)}</p><p>g</p>${picture(50, 290, 'id="picture" style="display:block;margin-top:100px"')}`);
  const ends = await tab.evaluate(async (options) => {
    const { layout } = await html2pdf.paginate(root, options);
    return layout.pages.map(({ end }) =>
      `${end.reason} ${root.contains(end.element ?? null) ? end.element.id : ''}`.trim(),
    );
  }, SMALL_PAGE);
  expect(ends).toEqual([
    ...['forced before', 'avoid kept', 'full', 'full', 'forced after'],
    ...['keep-with-next heading', 'full', 'widows widows', 'unbreakable picture', 'last'],
  ]);
});

it.each(PAINTERS)('saves the pages that it holds, as often as asked, and can still show them (%s)', async (render) => {
  const tab = await open(repeat(52, (i) => `<p style="break-before:page">a${i}</p>`) + '</div><div id="view">', {
    driven: true,
  });
  const chain = async (root, options) => {
    const result = await html2pdf.paginate(root, { ...options, filename: 'held.pdf', html2canvas: { scale: 1 } });
    root.textContent = 'changed';
    const [, frame] = await Promise.all([result.save(), result.mount('#view')]);
    window.shown = [
      frame.contentDocument.querySelectorAll('p').length,
      result.pages.every((page) => page.offsetHeight),
    ];
    const last = result.outputPdf('blob');
    result.dispose();
    return last;
  };
  const [download, { words }] = await Promise.all([tab.waitForEvent('download'), pdfFrom(tab, { render }, chain)]);
  expect([download.suggestedFilename(), words.length, words[51]]).toEqual(['held.pdf', 52, 'a52']);
  expect(await tab.evaluate(() => [...window.shown, document.querySelectorAll('iframe').length])).toEqual([
    52,
    true,
    0,
  ]);
});

it('keeps the old pages in view until the new ones are ready, and lets the last mount win', async () => {
  const tab = await open('</div><div id="view" style="height:200px;overflow:auto">');
  const seen = await tab.evaluate(async (options) => {
    const view = document.getElementById('view');
    const [a, b, c] = await Promise.all([...'abc'].map((name) => html2pdf.paginate(`<p>${name}</p>`, options)));
    const showing = () =>
      [...view.children]
        .filter((frame) => frame.offsetHeight)
        .map((frame) => frame.contentDocument.body.textContent)
        .join();
    await a.mount(view);
    view.scrollTop = 90;
    const states = new Set([showing()]);
    new MutationObserver(() => states.add(showing())).observe(view, {
      childList: true,
      subtree: true,
      attributes: true,
    });
    await Promise.all([b.mount(view), c.mount(view)]);
    for (const old of [a, b]) old.dispose();
    return { states: [...states].filter((state) => state !== 'b'), frames: view.children.length, top: view.scrollTop };
  }, SMALL_PAGE);
  expect(seen).toEqual({ states: ['a', 'c'], frames: 1, top: 90 });
});

it('explains its pages with debug, in the preview alone', async () => {
  const rows = repeat(20, (i) => `<tr><td>r${i}`);
  const tab = await open(`<p id="kept" style="break-inside:avoid">k</p>${picture(900, 20, 'style="display:block"')}
    <table><thead><tr><td>h</thead>${rows}</table></div><div id="view">`);
  const chain = async (root, options) => {
    const result = await html2pdf.paginate(root, { ...options, debug: true });
    const { contentDocument: shown, contentWindow: view } = await result.mount('#view');
    const outlined = [...shown.querySelectorAll('*')].map((each) => view.getComputedStyle(each).outlineStyle);
    const labels = [...shown.querySelectorAll('h2ppaper')].map(
      (paper) => view.getComputedStyle(paper, '::after').content,
    );
    window.seen = [...new Set(outlined), ...labels];
    return result.outputPdf('blob');
  };
  const { words } = await pdfFrom(tab, { render: 'vector' }, chain);
  expect(await tab.evaluate(() => window.seen)).toEqual(['none', 'solid', 'dotted', 'dashed', '"full"', '"last"']);
  expect(words).not.toContain('full');
});
