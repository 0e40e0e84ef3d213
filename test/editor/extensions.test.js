// What other extensions rely on.
import { describe, expect, it } from 'vitest';
import { HEAD, PAGE, cell, lineWords, lines, p, table, useEditors } from './support.js';

const openEditor = useEditors();
const WHOLE = { ...PAGE, splitParagraphs: false };
const LONG = `<p>first</p><p>${'some few words that wrap '.repeat(16)}end</p><p>last</p><p></p>`;

it.each([
  ...['replaceEach', 'replaceInChain', 'replaceForwards', 'replaceFound'],
  ...['deleteBlock', 'copyBlock', 'moveBlock', 'selectAndMoveBlock', 'addBelow', 'dragBlock'],
])('%s does in the middle part of a paragraph what it does without pages', async (name) => {
  const both = [
    await openEditor(LONG, { kind: 'tiptap', tools: true }),
    await openEditor(LONG, { kind: 'tiptap', tools: true, options: null }),
  ];
  expect((await both[0].run((f) => f.seams())).length).toBeGreaterThan(1);
  const results = [];
  for (const { select, run, html } of both) {
    await select(200);
    await run((f, name) => void f.commands[name](), name);
    results.push(await html());
  }
  expect(results[0]).toBe(results[1]);
  expect(results[0]).not.toBe(LONG);
});

it.each([0, 1])('moves the whole paragraph when TipTap’s handle drags its part %i', async (part) => {
  const css = '#root{position:relative;margin:40px}.drag-handle{width:16px;height:16px}';
  const { tab, settle, html } = await openEditor(p(1, 'a') + p(12, 'b') + p(1, 'c'), {
    kind: 'tiptap',
    tools: true,
    css,
  });
  const [target, dragged] = await Promise.all([0, 1 + part].map((i) => tab.locator('p').nth(i).boundingBox()));
  await tab.mouse.move(dragged.x + 20, dragged.y + 10, { steps: 2 });
  await tab.locator('.drag-handle').hover();
  await tab.mouse.down();
  await tab.mouse.move(target.x + 2, target.y + 10, { steps: 4 });
  // The paragraph is split anew on the way.
  await settle();
  await tab.mouse.up();
  await tab.mouse.move(0, 0);
  expect(await html()).toBe(p(12, 'b') + p(1, 'a') + p(1, 'c'));
});

describe.each([
  ['prosemirror', [1, 1]],
  ['tiptap', [1, 1, 2]],
])('an alignment that a paragraph has already, in %s', (kind, wanted) => {
  it.each([1, 8])('makes the steps that it makes without pages, for %i lines', async (count) => {
    const stepsIn = async (options) => {
      const { run, select, settle } = await openEditor(p(count) + p(1, 'b'), { kind, options });
      const end = await run((f) => f.paged.unsplitDoc(f.view.state.doc).content.size - 2);
      for (const head of [3, 3, end]) {
        await select(3, head);
        await run((f) => f.commands.align());
        await settle();
      }
      return run((f) =>
        f.transactions.flatMap((tr) => (f.paged.isPaginationTransaction(tr) ? [] : tr.steps.length || [])),
      );
    };
    expect([await stepsIn(PAGE), await stepsIn(null)]).toEqual([wanted, wanted]);
  });
});

it.each(['prosemirror', 'tiptap'])(
  'keeps the marks of a cursor at a split from text put elsewhere, in %s',
  async (kind) => {
    const content = (word) => `<p><em>${word}</em></p><p><strong>${lines(4)} </strong>${lines(4, 'b')}</p>`;
    const { run, html } = await openEditor(content('old'), { kind });
    const stored = await run((f) => {
      f.view.dispatch(
        f.view.state.tr.setSelection(
          f.view.state.selection.constructor.near(f.view.state.doc.resolve(f.seams()[0] + 2)),
        ),
      );
      const { length } = f.view.state.storedMarks;
      if (f.editor) f.editor.commands.command(({ tr }) => !!tr.insertText('new', 1, 4));
      else f.view.dispatch(f.view.state.tr.insertText('new', 1, 4));
      return length;
    });
    expect([stored, await html()]).toEqual([1, content('new')]);
  },
);

it('pastes a quote at the start of a paragraph that borders on a split one', async () => {
  const { run, select, html } = await openEditor(p(1) + p(8, 'b'), { kind: 'tiptap' });
  await select(1);
  await run((f) =>
    f.view.pasteHTML('<blockquote data-pm-slice="2 2 []"><p style="text-align:right">new </p></blockquote>'),
  );
  expect(await html()).toBe(`<blockquote><p style="text-align: right;">new ${lines(1)}</p></blockquote>${p(8, 'b')}`);
});

it('loses no line when typing turns newline characters into hard breaks, up to the second gap', async () => {
  const words = lineWords(13);
  const content = {
    type: 'doc',
    content: [{ type: 'paragraph', content: [{ type: 'text', text: words.join('\n') }] }],
  };
  const typedIn = async (options) => {
    const { select, press, run } = await openEditor(content, { kind: 'tiptap', options });
    await select(1);
    await press('x');
    return run((f) => f.editor.getHTML());
  };
  for (const options of [null, PAGE]) expect(await typedIn(options)).toBe(`<p>x${words.join('<br>')}</p>`);
  expect(await typedIn(WHOLE)).toBe(`<p>x${words.slice(0, 11).join('<br>')}\n${words.slice(11).join('\n')}</p>`);
});

it('wraps nothing and adds no attribute while paragraphs stay whole', async () => {
  const ownKeys = (f) => [
    ['getJSON', 'getHTML', 'getText', 'chain', 'can', 'commands'].filter((key) => Object.hasOwn(f.editor, key)),
    f.view.dispatch.name,
    Object.keys(f.editor.schema.nodes.paragraph.spec.attrs),
  ];
  const [paged, plain] = [
    await openEditor(p(7), { kind: 'tiptap', options: WHOLE }),
    await openEditor(p(7), { kind: 'tiptap', options: null }),
  ];
  expect(await paged.run(ownKeys)).toEqual(await plain.run(ownKeys));
  expect(await paged.counts()).toEqual([5, 2]);
});

it('lets go of dispatch when splitting is turned off, and takes it again', async () => {
  const { run } = await openEditor(p(7));
  const after = (splitParagraphs) =>
    run(
      (f, options) => {
        f.paged.setPaginationOptions(f.view, options);
        f.paged.repaginate(f.view);
        return [f.view.dispatch.name.startsWith('bound'), f.seams().length];
      },
      { splitParagraphs },
    );
  expect([await after(false), await after(true)]).toEqual([
    [true, 0],
    [false, 1],
  ]);
});

it('shows a node view once, with a gap', async () => {
  const editor = await openEditor(p(7), { nodeViews: true });
  expect([await editor.counts(), await editor.tab.locator('.signed').count()]).toEqual([[5, 2], 1]);
});

it('keeps an edit that follows an undo in one chain', async () => {
  const { run, html } = await openEditor(p(7) + p(1, 'b'), { kind: 'tiptap' });
  await run((f) => void f.editor.commands.insertContentAt(f.find('b1'), 'x'));
  await run((f) => void f.editor.chain().undo().insertContentAt(1, 'y').run());
  expect(await html()).toBe(`<p>y${lines(7)}</p>${p(1, 'b')}`);
});

it('keeps an edit when another plugin answers the join with a change', async () => {
  const { run, html } = await openEditor(p(7));
  await run((f) => {
    let done;
    const appendTransaction = ([tr], _, state) =>
      !done && tr.docChanged && (done = true) ? state.tr.insert(0, state.schema.nodes.horizontal_rule.create()) : null;
    f.view.updateState(
      f.view.state.reconfigure({ plugins: [...f.view.state.plugins, new f.Plugin({ appendTransaction })] }),
    );
    f.view.dispatch(f.view.state.tr.split(f.find('a7')));
  });
  expect((await html()).replace('<hr>', '')).toBe(`<p>${lines(7).replace(' a7', ' </p><p>a7')}</p>`);
});

it.each([130, 220])(
  'fits a table with a column of %i px to the page, alike on screen and in the PDF',
  async (width) => {
    const head = HEAD.replace('<th>', `<th colwidth="${width}">`).replace('<th>', '<th colwidth="100">');
    const words = (name) => Array.from({ length: 24 }, (_, i) => `${name}${i}`).join(' ');
    const editor = await openEditor(table(head, cell(words('x')) + cell('y'), cell('z') + cell(words('w'))), {
      kind: 'tiptap',
    });
    const widths = () => editor.run((f) => [...f.view.dom.querySelector('tr').cells].map((each) => each.offsetWidth));
    expect(await widths()).toEqual([width, 100].map((each) => Math.round((200 * each) / (width + 100))));
    const { pages, warnings } = await editor.exportPdf();
    const sorted = (sheets) => sheets.map((some) => some.toSorted()).filter((some) => some.length > 0);
    expect([sorted(pages.map(({ words }) => words)), warnings]).toEqual([sorted(await editor.sheets()), []]);
    await editor.run((f) => void f.editor.chain().setTextSelection(4).deleteColumn().run());
    await editor.settle();
    expect(await widths()).toEqual([100]);
  },
);
