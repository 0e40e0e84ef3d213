// One case for each kind of fault that real UI libraries have shown. The window is 1280 px wide, a page 400 × 300.
import { describe, expect, it } from 'vitest';
import { lines, names, prose, repeat, usePages } from '../support/pages.js';

const layOut = usePages();
const warns = ['shrunk', 'too-small'];
const middle = ({ y, height }) => y + height / 2;

function expectLevel({ at }, pairs) {
  const parted = pairs.filter(([a, b]) => at(a).page !== at(b).page || Math.abs(middle(at(a)) - middle(at(b))) > 6);
  expect(parted).toEqual([]);
}

describe('a widget that is cut as one', () => {
  const days = `<div style="display:flex">${repeat(7, (i) => `<div style="flex:1">D${i}x</div>`)}</div>`;

  it('moves whole to the next page if it is short', async () => {
    const hours = repeat(4, (i) => `<tr><td style="padding:0;height:20px">a${i}`);
    const events = repeat(4, (i) => `<p style="position:absolute;left:50%;top:${(i - 1) * 20}px">e${i}</p>`);
    const result = await layOut(
      `<div style="height:250px">z1</div><div style="position:relative;width:380px;overflow:hidden">
<table style="width:100%;border-spacing:0">${hours}</table><div style="position:absolute;inset:0">${events}</div></div>`,
    );
    expect(result.texts.map((words) => words.toSorted())).toEqual([['z1'], [...names('a', 4), ...names('e', 4)]]);
  });

  it('keeps an event that runs over a page end beside its hour, under the days', async () => {
    const hours = repeat(40, (i) => `<p style="position:absolute;top:${(i - 1) * 20}px">a${i}</p>`);
    const starts = Array.from({ length: 12 }, (_, i) => 3 * i + 1);
    const event = (hour, i) =>
      `<p style="position:absolute;left:${30 + (i % 2) * 30}%;top:${(hour - 1) * 20}px;height:100px;background:#cdf">e${hour}</p>`;
    const result = await layOut(
      `<div role="grid">${days}<div style="position:relative;height:800px">${hours}${starts.map(event).join('')}</div></div>`,
    );
    expectLevel(
      result,
      starts.map((hour) => [`a${hour}`, `e${hour}`]),
    );
    expect(result.texts.map(([first]) => first)).toEqual(result.pages.map(() => 'D1x'));
  });

  it('draws rules on every page that hang out of a box without a height', async () => {
    const rules = repeat(
      30,
      (i) => `<i style="position:absolute;top:${i * 20 - 5}px;width:100%;height:5px;background:#ccc"></i>`,
    );
    const hours = repeat(
      30,
      (i) => `<p style="position:absolute;top:${(i - 1) * 20}px;height:15px;line-height:15px">a${i}</p>`,
    );
    const { boxes } = await layOut(`<div style="position:relative;height:600px"><div>${rules}</div>${hours}</div>`, {
      select: 'i',
    });
    expect(boxes.map((page) => page.filter(({ y }) => y >= 0 && y < 300).length)).toEqual([15, 15]);
  });

  it('slices a drawing along with the rows that scroll with it', async () => {
    const bars = `<svg width="200" height="260" style="display:block">${repeat(13, (i) => `<text y="${i * 20 - 5}">b${i}</text>`)}</svg>`;
    const html = `<p>${lines('z', 8)}</p><div style="display:flex"><div style="width:100px;height:100px;overflow:hidden">${repeat(13, (i) => `<p>a${i}</p>`)}</div>
<div style="height:100px;overflow:auto">${bars}</div></div>`;
    const { all, at } = await layOut(html);
    const beside = (word) => all.find(({ text, page }) => text === word.replace('a', 'b') && page === at(word).page);
    expect([at('a1').page, at('a13').page]).toEqual([1, 2]);
    expect(names('a', 13).filter((word) => Math.abs(middle(beside(word)) - middle(at(word))) > 3)).toEqual([]);
  });

  it('is not one around a long table that is scaled, which would then shrink to a single page', async () => {
    const cell = (text) => `<td style="padding:0;min-width:280px">${text}`;
    const table = `<table style="border-spacing:0">${repeat(80, (i) => `<tr>${cell(`a${i}`)}${cell(`b${i}`)}`)}</table>`;
    const hanging = `<div style="position:relative;height:20px"><p style="position:absolute;right:0;height:200px">z2</p></div>`;
    const { at } = await layOut(`<p>z1</p><div>${hanging}${table}</div><p>z3</p>`, { warns: ['shrunk'] });
    expect(at('a80').page).toBeGreaterThan(3);
    expect(at('a80').height).toBeGreaterThan(10);
  });

  it('pushes a footer down that is placed below a pane which opens', async () => {
    const rows = repeat(
      60,
      (i) => `<p style="width:600px;display:flex;justify-content:space-between"><i>a${i}</i><i>b${i}</i></p>`,
    );
    const html = `<div style="position:relative;height:200px;overflow:hidden"><div style="position:absolute;inset:0 0 20px;overflow:hidden">
<div style="position:absolute;inset:0;overflow:hidden auto">${rows}</div></div><p style="position:absolute;bottom:0;width:100%;background:#eee">z1</p></div>`;
    const { at, texts } = await layOut(html, { warns });
    expect(texts.flat().filter((word) => word[0] === 'b')).toEqual(names('b', 60));
    expect((at('z1').page - at('a60').page) * 300 + at('z1').y).toBeGreaterThan(at('a60').y + at('a60').height - 1);
  });
});

describe('an island', () => {
  it('takes no more room for what hung out of it on screen too', async () => {
    const html = `<div style="overflow:auto;padding:0 20px"><div style="min-width:560px"><div class="rim"><p style="width:100%">a1</p></div></div></div>`;
    const css =
      '.rim{display:flex;margin:0 -20px}.rim::before,.rim::after{content:"";flex:none;width:20px;background:#eee}';
    const { at } = await layOut(html, { css, warns });
    expect(at('a1').height).toBeGreaterThan(10);
  });

  it.each([
    ['floats', '.row{display:flow-root}.row>*{float:left}'],
    ['a flexbox that wraps', '.row{display:flex;flex-wrap:wrap}'],
  ])('keeps columns in per cent side by side in %s when one opens sideways', async (_, css) => {
    const wide = `<div style="overflow-x:auto;white-space:nowrap">${prose('a', 20)}</div>`;
    const html = `<div class="row"><div style="width:30%">${wide}</div><div style="width:70%">b1</div></div>`;
    const { at } = await layOut(html, { css, warns });
    expect(at('b1').y).toBeCloseTo(at('a20').y, 0);
  });

  it('is scaled with a generated box that lies on it', async () => {
    const css =
      '.code{display:grid;overflow:auto}.code>*,.code::before{grid-area:1/1}.code::before{content:"";position:sticky;left:0;z-index:1;width:40px;background:#eee}';
    const html = `<div class="code"><div style="padding-left:40px;width:760px;display:flex;justify-content:space-between"><i>a1</i><i>b1</i></div></div>`;
    const { at, boxes } = await layOut(html, { css, warns, select: 'h2pbefore' });
    expect(boxes[0][0].width).toBeCloseTo(at('a1').x, 0);
  });
});

it('keeps content clear of a fixed bar at the foot, also under a positioned ancestor', async () => {
  const bar = '<p style="position:fixed;bottom:0;width:100%;height:40px;background:#eee">foot</p>';
  const { texts } = await layOut(`<div style="position:relative"><p>${lines('a', 20)}</p>${bar}</div>`);
  expect(texts).toEqual([[...names('a', 13), 'foot'], names('a', 20, 14)]);
});

it('gives a text area that opens out all its text, in the width that it has', async () => {
  const { texts, boxes } = await layOut(
    `<textarea class="box" style="width:50%;box-sizing:border-box">${prose('a', 40)}</textarea>`,
    {
      select: '.box',
    },
  );
  expect([texts.flat(), boxes[0][0].width]).toEqual([names('a', 40), 200]);
});

describe("orientation: 'auto'", () => {
  const options = { orientation: 'auto', jsPDF: { unit: 'pt', format: [225, 450] } };
  const wide = (width) =>
    `<p style="width:${width}px;display:flex;justify-content:space-between"><i>b1</i><i>b2</i></p>`;
  const widths = ({ pages }) => pages.map(({ width }) => Math.round(width));

  it('turns the pages of what would be scaled below 70%, with its heading', async () => {
    const result = await layOut(`<p>${lines('a', 20)}</p><h2>h1</h2>${wide(580)}<p>${lines('c', 20)}</p>`, { options });
    expect([widths(result), result.texts[1]]).toEqual([
      [300, 600, 300],
      ['h1', 'b1', 'b2'],
    ]);
  });

  it('leaves what is scaled less', async () => {
    expect(widths(await layOut(wide(400), { options, warns }))).toEqual([300]);
  });

  it('keeps a box whole around neighbours that are turned', async () => {
    const html = `<p>${lines('a', 20)}</p><div class="box" style="border:1px solid">${wide(580)}<p>c1</p></div>`;
    expect((await layOut(html, { options, select: '.box' })).boxes.map(({ length }) => length)).toEqual([0, 1]);
  });

  it('is what too-small names', async () => {
    const { warnings } = await layOut(wide(580), { options: { ...options, orientation: undefined }, warns });
    expect(warnings.at(-1)).toEqual({
      code: 'too-small',
      message: expect.stringMatching(/5\.4 pt.*orientation: 'auto'/),
    });
  });

  it('ignores another value, and names the option that was meant', async () => {
    const result = await layOut('a1', { options: { ...options, orientation: 'landscape' }, warns: ['unsupported'] });
    expect([widths(result), result.warnings[0].message]).toEqual([[300], expect.stringContaining('jsPDF.orientation')]);
  });
});

it('starts panes on the first page although the bar between them has a grip far down', async () => {
  const bar =
    '<div style="position:relative;width:6px;background:#ddd"><i style="position:absolute;top:50%;width:2px;height:20px;background:#000"></i></div>';
  const { at } = await layOut(
    `<p>z1</p><div style="display:flex"><p>${lines('a', 40)}</p>${bar}<p>${lines('b', 40)}</p></div>`,
  );
  expect([at('a1').page, at('b1').page]).toEqual([1, 1]);
});

it('scales the row of a pane that its neighbours have squeezed to nothing, and not the pane', async () => {
  const side = (name) => `<p style="flex:none;width:210px">${name}</p>`;
  const main = `<div style="flex:1;min-width:0;overflow:auto"><p>${prose('a', 60)}</p><table><tr>${repeat(5, (i) => `<td>t${i}`)}</table></div>`;
  const { at } = await layOut(`<div style="display:flex">${side('y1')}${main}${side('z1')}</div>`, { warns });
  expect(Math.min(at('a1').height, at('t5').height)).toBeGreaterThan(5);
});

it('keeps events at their hours that hang out of the first cell of their day', async () => {
  const event = (hour) =>
    `<p style="position:absolute;top:${(hour - 1) * 20}px;height:60px;background:#cdf">e${hour}</p>`;
  const cells = repeat(
    40,
    (i) => `<p>a${i}</p><div style="position:relative">${i === 1 ? [3, 20, 35].map(event).join('') : ''}</div>`,
  );
  const result = await layOut(`<div style="display:grid;grid-template-columns:1fr 1fr;overflow:hidden">${cells}</div>`);
  expectLevel(
    result,
    [3, 20, 35].map((hour) => [`a${hour}`, `e${hour}`]),
  );
});

it.each([
  ['scrolled', (root) => void (root.firstChild.firstChild.scrollTop = 100)],
  ['moved', (root) => void (root.querySelector('p').style.transform = 'translateY(-100px)')],
])('opens a box that hides its overflow, has a scroll bar of boxes, and is %s by script', async (_, before) => {
  const rail =
    '<div style="position:absolute;top:0;right:0;width:10px;height:200px;opacity:0"><div style="height:80px;background:#888"></div></div>';
  const html = `<div style="position:relative"><div style="height:200px;overflow:hidden"><p>${lines('a', 25)}</p></div>${rail}</div>`;
  const { texts, at } = await layOut(html, { before });
  expect([texts, at('a1').y]).toEqual([[names('a', 15), names('a', 25, 16)], 1]);
});

it('opens an editor whose text area scrolls the same text in colours, and gives that once', async () => {
  const text = names('a', 30).join('\n');
  const html = `<div style="position:relative;height:100px;overflow:hidden"><textarea style="position:absolute;width:100%;height:100%;padding:0;border:0;font:inherit;color:#fff">${text}</textarea><pre style="position:absolute">${text}</pre></div>`;
  expect((await layOut(html)).texts).toEqual([names('a', 15), names('a', 30, 16)]);
});

it('gives the start of lines that an editor had moved sideways, and leaves their numbers where they were', async () => {
  const text = names('a', 12)
    .map((name, i) => (i === 2 ? `${name} ${prose('w', 16)}` : name))
    .join('\n');
  const html = `<div style="position:relative;width:300px;height:100px;overflow:hidden"><textarea style="position:absolute;left:40px;width:260px;height:100%;padding:0;border:0;font:inherit;white-space:pre;color:#fff">${text}</textarea><pre style="position:absolute;left:40px;font:inherit">${text}</pre><div style="position:absolute">${repeat(12, (i) => `<p>n${i}</p>`)}</div></div>`;
  const before = (root) => {
    root.querySelector('textarea').scrollLeft = 90;
    root.querySelector('pre').style.transform = 'translateX(-90px)';
  };
  const laid = await layOut(html, { before });
  expect([laid.at('a1').x, laid.at('n1').x]).toEqual([40, 0]);
  expectLevel(
    laid,
    names('', 12).map((i) => [`a${i}`, `n${i}`]),
  );
});

describe('one long line in an editor', () => {
  const code = (i) => (i === 3 ? `a3 ${prose('w', 30)}` : `a${i}`);
  const column = (make, style) =>
    repeat(20, (i) => `<div style="height:20px;white-space:pre;${style(i)}">${make(i)}</div>`);

  it.each([
    ['placed', (i) => `position:absolute;top:${20 * i - 20}px;width:100%`],
    ['in the flow', () => ''],
  ])('wraps at full size, and the numbers stay level with lines that are %s', async (_, style) => {
    const html = `<div style="display:flex;height:120px;overflow:auto"><div style="position:relative;flex:none;width:40px;height:400px">${column((i) => `n${i}`, style)}</div><div style="position:relative;flex:none;width:1100px;height:400px">${column(code, style)}</div></div>`;
    const laid = await layOut(html);
    expectLevel(
      laid,
      names('', 20).map((i) => [`a${i}`, `n${i}`]),
    );
    expect(laid.at('w30').y).toBeGreaterThan(laid.at('a3').y);
    expect(laid.at('a4').y - laid.at('w30').y).toBe(20);
  });

  it.each(['\n', '<br>'])('keeps numbers level that are one text, parted by %j', async (part) => {
    const text = repeat(9, (i) => `${code(i)}\n`);
    const html = `<div style="display:flex"><pre>${names('n', 9).join(part)}</pre><pre style="flex:1;min-width:0;overflow:auto">${text}</pre></div>`;
    expectLevel(
      await layOut(html, { css: 'pre { font: inherit }' }),
      names('', 9).map((i) => [`a${i}`, `n${i}`]),
    );
  });

  it('is not scaled for the clear text area that lies on it', async () => {
    const text = repeat(9, (i) => `${code(i)}\n`);
    const html = `<div style="position:relative"><pre style="white-space:pre-wrap;font:inherit">${text}</pre><textarea style="position:absolute;inset:0;padding:0;border:0;font:inherit;overflow:hidden;background:none;color:transparent">${text}</textarea></div>`;
    expect((await layOut(html)).texts.flat()).toEqual(text.trim().split(/\s/));
  });
});

it('warns of days that are not rendered above bars that are', async () => {
  const days = repeat(9, (i) => `<i style="flex:none;width:40px">d${i}</i>`);
  const bars = repeat(7, (i) => `<p style="margin-left:${i * 80 - 80}px;width:120px;background:#cdf">a${i}</p>`);
  const html = `<div style="width:320px;overflow:auto"><div style="width:600px"><p style="display:flex">${days}</p>${bars}</div></div>`;
  const { warnings } = await layOut(html, { warns: [...warns, 'content-lost'] });
  expect(warnings[0].message).toMatch(/only the columns in view/);
});

it('keeps a label whole that stands half above its row', async () => {
  const rows = repeat(
    20,
    (i) => `<div style="position:absolute;top:${i * 30}px;height:30px"><p style="translate:0 -50%">a${i}</p></div>`,
  );
  const { all } = await layOut(`<div style="position:relative;height:640px">${rows}</div>`);
  expect([all.length, all.filter(({ y }) => y < 0)]).toEqual([20, []]);
});

it('scales a sticky time axis with the plan that scrolls under it, and keeps it over that', async () => {
  const strip = (name, style) => `<p style="width:1300px;${style}">${name}1</p>`;
  const html = `<div style="overflow:auto">${strip('a', 'position:sticky;left:100px')}${strip('b', 'position:relative;left:100px')}</div>`;
  const { at } = await layOut(html, { warns });
  expect(at('a1').x).toBeCloseTo(at('b1').x, 0);
});

it('keeps events under their days, whose header alone has the widths of the window', async () => {
  const table = (width, html) =>
    `<table style="table-layout:fixed;width:100%;border-spacing:0">${repeat(8, () => `<col style="width:${width}px">`)}${html}</table>`;
  const cell = (day, hour) =>
    `<td style="position:relative;height:30px;padding:0">${day === hour ? `<p style="position:absolute;top:0;height:60px;background:#cdf">e${day}</p>` : ''}`;
  const html = `<div style="overflow:hidden">${table(160, `<thead><tr>${repeat(8, (i) => `<th style="padding:0;text-align:left">d${i}`)}</thead>`)}</div>
<div style="overflow:auto;height:100px">${table(
    2,
    repeat(9, (hour) => `<tr>${repeat(8, (day) => cell(day, hour))}`),
  )}</div>`;
  const { at } = await layOut(html, { warns });
  expect(at('e8').x).toBeCloseTo(at('d8').x, 0);
});

it('keeps boxes where the arrows point that are drawn over them', async () => {
  const arrows = '<svg style="position:absolute;width:100%;height:100%"><path d="M320 10H380" stroke="red"/></svg>';
  const html = `<div style="position:relative">${arrows}<p style="display:flex"><i style="flex:1">a1</i><i style="flex:3">b1</i></p></div>`;
  const { at, boxes } = await layOut(html, { warns, select: 'path' });
  expect(at('b1').x).toBeCloseTo(boxes[0][0].x, 0);
});

it('keeps the last row of a pane clear of a bar that lies over its padding', async () => {
  const html = `<div style="position:relative;display:flex;height:200px"><div style="flex:1;overflow:auto;padding-bottom:40px">${lines('a', 20)}</div>
<p style="position:absolute;bottom:0;width:100%;height:40px;background:#eee">z1</p></div>`;
  const { at } = await layOut(html);
  expect([at('z1').page, at('z1').y - at('a20').y]).toEqual([2, 20]);
});

it('takes a hidden box that scrolls to notice a change of size for no scroll bar', async () => {
  const sensor =
    '<div class="sensor" style="position:absolute;inset:0;visibility:hidden;overflow:scroll"><div style="height:110px"></div></div>';
  const html = `<div style="display:flex;position:relative"><div style="overflow:hidden;height:100px">${lines('a', 5)}</div><p>b1</p>${sensor}</div>`;
  const { at } = await layOut(html, { before: (root) => void (root.querySelector('.sensor').scrollTop = 10) });
  expect(at('a1').y).toBe(at('b1').y);
});

describe('a header among placed panes', () => {
  const pane = (left, html) => `<div style="position:absolute;top:0;left:${left}px;width:80px">${html}</div>`;
  const placed = (name, rows) =>
    repeat(rows, (i) => `<p style="position:absolute;top:${(i - 1) * 20}px">${name}${i}</p>`);

  it.each([
    ['repeats without what only happens to be level with it', 'b1', 20, ['H', 'H']],
    [
      'repeats without the rows that a picture beside it spans',
      '<svg width="60" height="80" display="block"><rect width="60" height="80"/></svg>b1',
      20,
      ['H', 'H'],
    ],
    ['repeats no further than its rows go', 'b1', 5, ['H']],
  ])('%s', async (_, beside, count, headers) => {
    const headed = `<div style="height:40px"><p role="columnheader">H</p></div>
<div style="position:relative;height:${count * 20}px">${placed('a', count)}</div>`;
    const { texts } = await layOut(
      `<div style="position:relative;height:460px">${pane(0, beside)}${pane(100, headed)}${pane(300, placed('e', 23))}</div>`,
    );
    expect(texts.length).toBe(2);
    expect(texts.flat().toSorted()).toEqual([...headers, 'b1', ...names('a', count), ...names('e', 23)].toSorted());
  });
});

it('lets a short pane that is all its box holds break by its own rules', async () => {
  const rows = repeat(8, (i) => `<tr><td style="padding:0">a${i}`);
  const pane = `<div style="position:absolute;inset:0;display:flex;align-items:start">
<table style="border-spacing:0"><thead><tr><th style="padding:0">H</thead>${rows}</table>
<svg width="60" height="75"><rect width="60" height="75"/></svg></div>`;
  const { texts, at } = await layOut(
    `<div style="height:170px">z1</div><div style="position:relative;height:180px">${pane}</div>`,
  );
  expect(texts[1]).toEqual(['H', 'a6', 'a7', 'a8']);
  expect(at('a6').y - at('z1').y).toBe(20);
});

it('takes no column that its neighbour stretches for a virtual list', async () => {
  const rows = repeat(60, (i) => `<p style="position:absolute;top:${(i - 1) * 20}px">a${i}</p>`);
  const list = `<div style="max-height:200px;overflow:auto"><div style="position:relative;height:1200px">${rows}</div></div>`;
  const { texts } = await layOut(
    `${lines('z', 45)}<div style="display:flex"><div style="flex:1">${list}</div><div style="flex:1">${lines('b', 70)}</div></div>`,
  );
  expect(texts.flat().filter((word) => word.startsWith('a'))).toEqual(names('a', 60));
});

it('repeats what sticks to the top of rows that script has placed', async () => {
  const rows = repeat(20, (i) => `<p style="position:absolute;top:${i * 20}px">a${i}</p>`);
  const html = `<div style="height:100px;overflow:auto"><div style="position:relative;height:420px"><p style="position:sticky;top:0">H</p>${rows}</div></div>`;
  expect((await layOut(`<div role="grid">${html}</div>`)).texts.map((page) => page.slice(0, 2))).toEqual([
    ['H', 'a1'],
    ['H', 'a15'],
  ]);
});

it('gives all the text of a text area that script has sized to it, and that hides its overflow', async () => {
  const html = `<textarea style="width:100%;box-sizing:border-box;overflow:hidden;font:inherit">${prose('a', 90)}</textarea>`;
  const before = ({ firstChild: area }) => void (area.style.height = `${area.scrollHeight + 2}px`);
  const { texts, boxes } = await layOut(html, { before, select: 'textarea' });
  expect([texts.flat(), boxes.flat()]).toEqual([names('a', 90), []]);
});
