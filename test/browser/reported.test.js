// Faults that were reported of other exporters. A page is 400 × 300.
import { describe, expect, it } from 'vitest';
import { pdfFrom, useBrowser } from '../support/browser.js';
import { gap, names, prose, repeat, usePages } from '../support/pages.js';

const layOut = usePages();
const { open, exportPdf } = useBrowser();

it('breaks a text area that is taller than a page, at its own size', async () => {
  const html = `<p>z1</p><textarea style="width:90%;height:610px;font:inherit;overflow:hidden">${names('a', 30).join('\n')}</textarea>`;
  const { texts, at } = await layOut(html);
  expect([texts.flat(), at('a1').page, at('a30').height]).toEqual([['z1', ...names('a', 30)], 1, at('z1').height]);
});

it('keeps the words of a cell that is too narrow by a fraction of a pixel, or just wide enough', async () => {
  const tab = await open('<span>alpha omega</span>');
  const { width } = await tab.evaluate(() => root.firstChild.getBoundingClientRect().toJSON());
  const css = `table{table-layout:fixed;border-collapse:collapse;width:100%}
    td{border:2px solid;padding:0;white-space:nowrap;overflow:hidden;text-overflow:ellipsis}`;
  for (const spare of [-0.3, 0.9]) {
    const html = `<table><td style="width:calc(100% - ${397 - Math.ceil(width)}px);padding-right:${Math.ceil(width) - width - spare + 1}px">alpha omega</table>`;
    const options = { jsPDF: { unit: 'px', format: [Math.ceil(width) + 5, 300] } };
    expect((await exportPdf(html, { css, options })).words).toEqual(['alpha', 'omega']);
  }
});

it('wraps a long address, and does not shrink its table', async () => {
  const address = `https://example.org/${'segment'.repeat(20)}`;
  const { all, at } = await layOut(`<p>z1</p><table><tr><td>a1<td>${prose('b', 5)}<td><a>${address}</a></table>`);
  expect(at('a1').height).toBe(at('z1').height);
  expect(Math.max(...all.map(({ x, width }) => x + width))).toBeLessThanOrEqual(400);
});

describe('what shows only when it is scrolled to', () => {
  const RED =
    "data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' width='90' height='90'><rect width='90' height='90' fill='red'/></svg>";
  const css = 'section{height:200px;opacity:0;translate:0 30px;transition:.1s}section.seen{opacity:1;translate:none}';
  const html = `${repeat(4, (i) => `<section>a${i}</section>${gap(400)}`)}<img width="90" height="90" data-src="${RED}">
    <div class="later" style="height:120px"></div><script>
    const watch = new IntersectionObserver((all) => all.forEach(({ target, isIntersecting }) => {
      target.classList.toggle('seen', isIntersecting);
      if (isIntersecting && target.dataset.src) target.src = target.dataset.src;
      if (isIntersecting && target.matches('.later:empty')) setTimeout(() => (target.textContent = 'loaded'), 60);
    }));
    document.querySelectorAll('section,img,.later').forEach((each) => watch.observe(each))</script>`;
  const opened = async () => {
    const tab = await open(html, { css, driven: true });
    await tab.waitForFunction(() => getComputedStyle(document.querySelectorAll('section')[1]).opacity === '1');
    return tab;
  };

  it('gives one warning that names the remedy', async () => {
    const { warnings } = await pdfFrom(await opened());
    expect(warnings).toEqual([{ code: 'content-lost', message: expect.stringMatching(/a3.* 2 more.*scrollThrough/) }]);
  });

  it('is brought by scrollThrough, which puts the window back', async () => {
    const tab = await opened();
    const { words, warnings, bytes } = await pdfFrom(tab, { scrollThrough: true, render: 'vector' });
    expect({ words, warnings }).toEqual({ words: [...names('a', 4), 'loaded'], warnings: [] });
    expect(bytes.toString('latin1')).toContain('/Subtype/Image');
    expect(await tab.evaluate(() => scrollY)).toBe(0);
  });

  it('is not what shows under the pointer, or the other slides of a carousel', async () => {
    const slides = '<div style="display:grid"><p class="slide">one</p><p class="slide" style="opacity:0">two</p></div>';
    const more = `${gap(1000)}<p>Row <button style="opacity:0">Edit</button></p>${slides}`;
    expect((await exportPdf(more, { css: '.slide{grid-area:1/1;height:100px}' })).warnings).toEqual([]);
  });
});

describe('a mistake in an option', () => {
  const errorOf = async (options, html = '<p>text</p>') =>
    (await open(html)).evaluate(
      `html2pdf().set(${options}).from(root).outputPdf().catch((error) => [error.message, document.querySelectorAll('iframe').length])`,
    );

  it.each([
    ['signal', '{ signal: new AbortController() }'],
    ['watermark', '{ watermark: () => ({ text: "Draft" }) }'],
    ['footer', '{ footer: async () => ({}) }'],
  ])('names %s', async (name, options) =>
    expect(await errorOf(options)).toEqual([expect.stringContaining(`option ${name}`), 0]),
  );

  it('names a carry format that gives nothing', async () => {
    const table = `<table>${repeat(90, () => '<tr><td>a<td data-carry="1">1')}</table>`;
    expect((await errorOf('{ table: { carry: { format() {} } } }', table))[0]).toContain('table.carry.format');
  });

  it('does not keep an export from being aborted while a header is pending', async () => {
    const options =
      '((stop) => ({ signal: stop.signal, header: () => new Promise(() => setTimeout(() => stop.abort())) }))(new AbortController())';
    expect(await errorOf(options)).toEqual(['The export was aborted.', 0]);
  });
});
