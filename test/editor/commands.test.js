// TipTap's commands, with the cursor in the second part of a paragraph.
import { describe, expect, it } from 'vitest';
import { lines, p, useEditors } from './support.js';

const openEditor = useEditors();
const openTipTap = (content, setup) => openEditor(content, { kind: 'tiptap', ...setup });
const LINKED = `<p>${lines(3)} <a href="https://example.com/old">${lines(4, 'b')}</a> end</p>${p(1, 'c')}`;

describe('a command sees the whole paragraph', () => {
  it.each([
    ['to change a link', (f) => f.commands.link()],
    ['to remove a link', (f) => f.commands.unlink()],
    ['to delete its parent', (f) => f.commands.drop()],
    ['to press a key', (f) => f.commands.enter()],
    ['of an extension that reads the editor’s state', (f) => f.editor.chain().focus().signParagraph().run()],
    ['to go to its end', (f) => f.editor.chain().selectTextblockStart().insertContent('!').run()],
    [
      'after a position in its chain',
      (f) => {
        const [inLink, later] = [f.find('b3'), f.find('c1')];
        f.select(1);
        f.editor.chain().focus().setTextSelection(inLink).unsetLink().insertContentAt(later, '!').run();
      },
    ],
    [
      'and leaves positions alone if it changes nothing',
      (f) => {
        const later = f.find('c1');
        f.editor.commands.focus();
        f.editor.commands.extendMarkRange('link');
        f.editor.commands.insertContentAt(later, '!');
      },
    ],
    [
      'when a layout comes after it was selected',
      async (f) => {
        f.editor.commands.selectParentNode();
        await f.settle();
        f.editor.commands.deleteSelection();
      },
    ],
    [
      'when its second part was selected',
      async (f) => {
        f.editor.commands.setNodeSelection(f.view.state.selection.$head.before());
        await f.settle();
        f.editor.commands.deleteSelection();
      },
    ],
  ])('%s', async (_, action) => {
    const both = [await openTipTap(LINKED), await openTipTap(LINKED, { options: null })];
    expect(await both[0].run((f) => f.seams())).toHaveLength(1);
    const [found, wanted] = await Promise.all(
      both.map(async ({ run, html }) => {
        await run((f) => (f.view.focus(), f.editor.commands.setTextSelection(f.find('b4'))));
        await run(action);
        const done = await html();
        await run((f) => f.commands.undo());
        return [done, await html()];
      }),
    );
    expect(found).toEqual(wanted);
    expect(found[0]).not.toBe(found[1]);
  });

  it('and so does can(), which changes nothing', async () => {
    const editor = await openTipTap(`<ul><li>${p(1)}</li><li>${p(8, 'b')}</li></ul><p></p>`);
    const found = await editor.run((f) => {
      f.editor.commands.setTextSelection(f.find('b7'));
      const { doc } = f.view.state;
      return [
        f.editor.can().setHeading({ level: 1 }),
        f.editor.can().sinkListItem('listItem'),
        f.view.state.doc === doc,
      ];
    });
    // An item's first block must be a paragraph, but its second part could be a heading.
    expect(found).toEqual([false, true, true]);
  });

  it('in ProseMirror, if it is wrapped', async () => {
    const editor = await openEditor(p(7));
    const seen = await editor.run((f) => {
      let text;
      f.paged.onWholeParagraphs(({ selection }) => (text = selection.$head.parent.textContent))(f.view.state);
      return text;
    });
    expect(seen).toBe(lines(7));
  });
});

it.each([
  ['a mark', 'a7', '**x**', (text) => text.replace('a7', '**x**a7')],
  ['a list', 'a1', '- ', (text) => text.replace('a1', '- a1')],
])('undoes the input rule for %s with Backspace, after a layout', async (_, word, typed, expected) => {
  const content = p(7, 'z') + p(8);
  const editor = await openTipTap(content);
  await editor.run((f, at) => (f.view.focus(), f.editor.commands.setTextSelection(f.find(at))), word);
  await editor.tab.keyboard.type(typed);
  await editor.settle();
  expect(await editor.html()).not.toContain(typed);
  expect(await editor.run((f) => f.seams())).toHaveLength(2);
  await editor.press('Backspace');
  expect((await editor.html()).replace('<p></p>', '')).toBe(expected(content));
});

it.each(['id', 'uid'])('gives the %s of UniqueID to the first part only, and keeps it', async (attributeName) => {
  const name = `data-${attributeName}`;
  const editor = await openTipTap(`<p ${name}="mine">${lines(12)}</p>`, { ids: { attributeName } });
  const shown = () => editor.run((f, of) => [...f.view.dom.querySelectorAll('p')].map((p) => p.getAttribute(of)), name);
  await editor.run((f) => (f.view.focus(), f.editor.commands.setTextSelection(f.find('a8'))));
  await editor.press('i');
  await editor.run((f) => f.commands.align());
  await editor.settle();
  const ids = await shown();
  expect([ids[0], new Set(ids).size]).toEqual(['mine', 3]);
  expect(await editor.run((f) => f.editor.getJSON().content.map(({ attrs }) => attrs))).toEqual([
    { textAlign: 'right', [attributeName]: 'mine' },
  ]);
});
