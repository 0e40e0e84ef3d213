import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { SMALL_PAGE, pdfFrom, useBrowser } from '../support/browser.js';
import { lines, names } from '../support/pages.js';
import { readPdf } from '../support/pdf.js';

const { open, exportPdf } = useBrowser();
const TWO_PAGES = `<p>${lines('a', 20)}</p>`;

describe('the call chain', () => {
  it('downloads once, under the name given', async () => {
    const tab = await open('a', { driven: true });
    const [download] = await Promise.all([
      tab.waitForEvent('download'),
      tab.evaluate(() => html2pdf(root).set({ filename: 'a b.pdf' })),
    ]);
    expect(download.suggestedFilename()).toBe('a b.pdf');
  });

  it('lets jsPDF stamp the pages', async () => {
    const chain = (root, options) =>
      html2pdf()
        .set(options)
        .from(root)
        .toPdf()
        .get('pdf')
        .then((pdf) => [1, 2].forEach((page) => pdf.setPage(page).text(`p${page}`, 200, 100)))
        .output('blob');
    expect((await exportPdf(TWO_PAGES, { chain })).pages.map(({ items }) => items.at(-1).text)).toEqual(['p1', 'p2']);
  });

  it('appends to the current page of the same document', async () => {
    const chain = (root, options) =>
      html2pdf()
        .set(options)
        .from(root)
        .toPdf()
        .get('pdf')
        .then((pdf) => void pdf.addPage())
        .from('b1')
        .toContainer()
        .toCanvas()
        .toPdf()
        .output('blob');
    expect((await exportPdf(TWO_PAGES, { chain })).pages.map(({ words }) => words[0])).toEqual(['a1', 'a16', 'b1']);
  });

  describe('lays a part out for the page that it lands on', () => {
    const PART = `<p style="text-align:right">${lines('b', 20)}</p>`;
    const TALL = "{ jsPDF: { unit: 'pt', format: [150, 180] } }";
    const add = (given = '') => `.get('pdf').then((pdf) => void pdf.addPage(${given}))`;
    const part = `.from(${JSON.stringify(PART)}).toContainer().toCanvas()`;

    it.each([
      ['addPage with a size', `${add("[150, 180], 'p'")}${part}`, [200, 200]],
      ['set after a plain addPage', `${add()}.set(${TALL})${part}`, [200, 200]],
      ['set, for all later parts', `.set(${TALL})${add()}${part}.toPdf()${add()}${part}`, [200, 200, 200, 200]],
      ['addPage after the layout', `${part}${add("[150, 180], 'p'")}`, [200, 200]],
      ['addPage rather than set', `.set(${TALL})${add('[225, 225]')}${part}`, [300, 300]],
    ])('%s', async (_, steps, widths) => {
      const chain = `(root, options) => html2pdf().set(options).from(root).toPdf()${steps}.toPdf().output('blob')`;
      const [first, ...rest] = (await exportPdf('a1', { chain })).pages;
      expect([first.width, ...rest.map(({ width }) => width)]).toEqual([400, ...widths]);
      for (const { items, width } of rest) for (const item of items) expect(item.x + item.width).toBeCloseTo(width, 0);
    });

    it('keeps the size of a page that has content', async () => {
      const chain = `(root, options) => html2pdf().set(options).from(root).toPdf().set(${TALL})${part}.toPdf().output('blob')`;
      expect((await exportPdf('a1', { chain })).pages.map(({ width }) => width)).toEqual([400, 400]);
    });
  });

  it('takes edits to the container, and rules for its class', async () => {
    const chain = (root, options) =>
      html2pdf()
        .set(options)
        .from(root)
        .toContainer()
        .get('container')
        .then((container) => container.append(`b${container.offsetWidth}`))
        .output('blob');
    const { words, pages } = await exportPdf('a', { chain, css: '.html2pdf__container{padding-left:30px}' });
    expect([words, Math.round(pages[0].items[0].x)]).toEqual([['a', 'b400'], 30]);
  });

  it('gives one tall picture on demand, and leaves no frame', async () => {
    const tab = await open(TWO_PAGES);
    const found = await tab.evaluate(async (options) => {
      const start = () => html2pdf().set(options).from(root);
      const canvases = [
        await start().toCanvas().get('canvas'),
        await start().toPdf().get('canvas'),
        await start()
          .toCanvas()
          .then(function () {
            return this.prop.canvas;
          }),
      ];
      const url = await start()
        .set({ image: { type: 'png' } })
        .outputImg('datauristring');
      return [...canvases.map(({ width, height }) => width === 800 && height >= 800), url.slice(0, 14), window.length];
    }, SMALL_PAGE);
    expect(found).toEqual([true, true, true, 'data:image/png', 0]);
  });

  it('continues a canvas source over pages', async () => {
    const chain = (_, options) =>
      html2pdf()
        .set(options)
        .from(Object.assign(document.createElement('canvas'), { width: 200, height: 400 }))
        .output('blob');
    expect((await exportPdf('', { chain })).pages).toHaveLength(3);
  });

  it('sanitises a string and keeps its style', async () => {
    const tab = await open('');
    const html =
      '<style>p{margin-left:70px!important}</style><p>a</p><img src="x" onerror="top.ran=1"><script>top.ran=1</script><a href="javascript:0">b</a>';
    const { pages } = await pdfFrom(tab, { html }, (_, options) =>
      html2pdf().set(options).from(options.html).output('blob'),
    );
    expect([Math.round(pages[0].items[0].x), pages[0].links, await tab.evaluate('window.ran')]).toEqual([
      70,
      [],
      undefined,
    ]);
  });

  it('exports the body, a detached element and an element of another frame', async () => {
    const tab = await open('a<iframe hidden srcdoc="<style>p::after{content:\'x\'}</style><p>c</p>"></iframe>');
    for (const [source, words] of [
      ['document.body', ['a']],
      ['new Option("b")', ['b']],
      ['frames[0].document.querySelector("p")', ['cx']],
    ]) {
      expect(
        (await pdfFrom(tab, {}, `(_, options) => html2pdf().set(options).from(${source}).output('blob')`)).words,
      ).toEqual(words);
    }
  });

  it('keeps form values', async () => {
    const tab = await open('<input><textarea></textarea><select><option>no<option>yes</select>');
    await tab.evaluate(() => ['typed', 'written', 'yes'].forEach((value, i) => (root.children[i].value = value)));
    expect((await pdfFrom(tab)).words).toEqual(['typed', 'written', 'yes']);
  });

  it('paints with the original html2canvas', async () => {
    const files = {
      '/original.js': ['text/javascript', readFileSync('node_modules/html2canvas/dist/html2canvas.min.js')],
    };
    const chain = (root, options) =>
      html2pdf()
        .set({ ...options, rasterizer: window.html2canvas })
        .from(root)
        .output('blob');
    expect((await exportPdf(TWO_PAGES, { head: '<script src="/original.js"></script>', files, chain })).words).toEqual(
      names('a', 20),
    );
  });

  it('gives sections their own paper, links their targets and headings their bookmarks', async () => {
    const html = '<h1>One</h1><a href="#end">a</a><div style="page:wide"><h2 id="end">Two</h2></div>';
    const { pages, outline } = await exportPdf(html, {
      css: '@page wide{size:600px 200px}',
      options: { media: 'print' },
    });
    expect(pages.map(({ width }) => Math.round(width))).toEqual([400, 600]);
    expect([pages[0].links[0].page, outline[0].title, outline[0].items[0].title]).toEqual([2, 'One', 'Two']);
  });

  it('gives a page in pixels the size that it was laid out at', async () => {
    const { pages } = await exportPdf('a', { options: { jsPDF: { unit: 'px', format: [300, 500] } } });
    expect([pages[0].width, pages[0].height]).toEqual([300, 500]);
  });
});

describe('an export', () => {
  it('reports progress that only rises and ends at 1', async () => {
    const tab = await open(TWO_PAGES);
    const steps = await tab.evaluate(async (options) => {
      const steps = [];
      await html2pdf()
        .set({ ...options, onProgress: (step) => steps.push(step) })
        .from(root)
        .toPdf();
      return steps;
    }, SMALL_PAGE);
    expect(steps.map(({ ratio }) => ratio)).toEqual(steps.map(({ ratio }) => ratio).sort());
    expect(steps.at(-1)).toEqual({ phase: 'done', page: 2, pages: 2, ratio: 1 });
  });

  it.each(['copy', 'layout', 'paint', 'never'])('leaves the page as it was when aborted in %s', async (when) => {
    const tab = await open(`<input type="radio" name="r" checked>${TWO_PAGES}`, { driven: true });
    const outcome = await tab.evaluate(
      async ([options, when]) => {
        const [before, stop] = [document.documentElement.outerHTML, new AbortController()];
        const onProgress = ({ phase }) => phase === when && stop.abort();
        const error = await html2pdf()
          .set({ ...options, signal: stop.signal, onProgress })
          .from(root)
          .toPdf()
          .catch((error) => error.name);
        return [error, document.documentElement.outerHTML === before && root.firstChild.checked];
      },
      [SMALL_PAGE, when],
    );
    expect(outcome).toEqual([when === 'never' ? undefined : 'AbortError', true]);
  });

  it('rejects what it cannot do with the option’s name, and leaves nothing behind', async () => {
    const tab = await open(`${'<div>'.repeat(30)}${TWO_PAGES}`);
    const cases = [
      [{ pagebreak: { avoid: '..x' } }, /pagebreak\.avoid/],
      [{ footnotes: '[' }, /footnotes/],
      [{ margin: 200 }, /margin option leaves no room/],
      [{ render: 'svg' }, /option render/],
      [{ header: { top: 'x' } }, /option header/],
      [{ limits: { nodes: 20 } }, /limits\.nodes/],
      [{ limits: { depth: 20 } }, /limits\.depth/],
      [{ limits: { pages: 1 } }, /limits\.pages/],
      [{ jsPDF: { unit: 'in', format: [10, 900] } }, /limits\.pageSize/],
    ];
    for (const [options, message] of cases) await expect(pdfFrom(tab, options)).rejects.toThrow(message);
    expect(await tab.evaluate('window.length')).toBe(0);
  });

  it.each(['raster', 'vector'])(
    'works right up to the limits on depth and paper, with the %s painter',
    async (render) => {
      const options = { render, jsPDF: { unit: 'pt', format: [14400, 14400] } };
      const { words } = await exportPdf(`${'<div>'.repeat(395)}a<p style="break-before:page">b</p>`, {
        options,
        css: 'body{font-size:200px}',
      });
      expect(words).toEqual(['a', 'b']);
    },
  );

  it('makes no endless pages of an enormous box', async () => {
    const { pages } = await exportPdf(
      '<div style="height:3e7px;padding:9e6px 0;border:1px solid">a</div><p style="margin-top:3e7px">b</p>',
    );
    expect(pages).toHaveLength(2);
  });
});

describe('with 128 MB of script memory, the default limits', () => {
  const capped = useBrowser({ args: ['--js-flags=--max-old-space-size=128'] });

  it.each([
    ['nodes', () => '<i></i>'.repeat(3e6)],
    [
      'depth',
      () =>
        Array.from({ length: 1500 }).reduce(
          (inner) => document.createElement('b').appendChild(inner).parentNode,
          new Text('a'),
        ),
    ],
    [
      'pages',
      () =>
        Object.assign(document.createElement('pre'), { textContent: 'a\n'.repeat(10_100), style: 'line-height:290px' }),
    ],
  ])('refuse too many %s', async (limit, source) => {
    const chain = `(_, options) => html2pdf().set(options).from((${source})()).output('blob')`;
    await expect(capped.exportPdf('', { chain })).rejects.toThrow(`limits.${limit}`);
  });
});

describe('paginate()', () => {
  const start = async (html, css) => {
    const tab = await open(`${html}</div><div id="view" style="width:216px">`, { css, driven: true });
    await tab.evaluate(
      async (options) => void (window.result = await html2pdf.paginate(root, { ...options, media: 'print' })),
      SMALL_PAGE,
    );
    return tab;
  };

  it('tells the page of an element', async () => {
    const tab = await start(`${TWO_PAGES}<table><tr><td><b>b</b></td></tr></table>`);
    const found = await tab.evaluate(() =>
      [root, root.querySelectorAll('br')[17], root.querySelector('b'), document.head].map(window.result.pageOf),
    );
    expect(found).toEqual([1, 2, 2, undefined]);
  });

  it('previews the same pages, scaled to their place, whatever the viewport there', async () => {
    const tab = await start(TWO_PAGES, 'p{padding-left:10vw}@media (max-width:300px){p{display:none}}');
    const { text, indent, width, height } = await tab.evaluate(async () => {
      const frame = await window.result.mount('#view');
      const [, sheet] = frame.contentDocument.querySelectorAll('.html2pdf__page');
      const indent = getComputedStyle(sheet.querySelector('p')).paddingLeft;
      return { text: sheet.innerText, indent, width: sheet.getBoundingClientRect().width, height: frame.offsetHeight };
    });
    expect([text.trim().split('\n'), indent, width, height]).toEqual([names('a', 20, 16), '40px', 200, 324]);
  });

  it('prints one sheet for each page, at its size', async () => {
    const tab = await start(`${TWO_PAGES}<p style="page:wide">b</p>`, '@page wide{size:600px 200px}');
    // The dialog cannot open here, so the frame's document goes through the browser's print as the page itself.
    await tab.evaluate(async () => {
      await window.result.print();
      const printed = frames[frames.length - 1].document;
      const rules = [...printed.styleSheets, ...printed.adoptedStyleSheets].flatMap((sheet) => [...sheet.cssRules]);
      document.replaceChild(document.importNode(printed.documentElement, true), document.documentElement);
      (document.adoptedStyleSheets = [new CSSStyleSheet()])[0].replaceSync(rules.map((rule) => rule.cssText).join(''));
    });
    const { pages } = await readPdf(await tab.pdf({ preferCSSPageSize: true }));
    expect(pages.map(({ words, width }) => [words.length, Math.round(width / 10) * 10])).toEqual([
      [15, 400],
      [5, 400],
      [1, 600],
    ]);
  });

  it('removes every frame on dispose', async () => {
    const tab = await start('a');
    await tab.evaluate(() =>
      Promise.all([window.result.mount('#view'), window.result.print()]).then(window.result.dispose),
    );
    expect(await tab.evaluate('window.length')).toBe(0);
    await expect(tab.evaluate(() => window.result.mount('#view'))).rejects.toThrow(/disposed/);
  });
});
