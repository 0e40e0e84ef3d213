import { describe, expect, it } from 'vitest';
import { lineWords, lines, p, useEditors } from './support.js';

const openEditor = useEditors();

/** In `p(7)`, the position between the five lines of the first page and the two of the second. */
const SEAM = 1 + 5 * 15;
const TEXT = lines(7);
const spliced = (from, to, text) => `<p>${TEXT.slice(0, from - 1)}${text}${TEXT.slice(to - 1)}</p>`;

/** Puts the cursor before the seam, at the end of the first page. */
async function toPageEnd(editor) {
  await editor.select(SEAM - 3);
  await editor.press('End');
}

describe('at a seam', () => {
  it('deletes a character with Backspace and with Delete', async () => {
    const editor = await openEditor(p(7));
    await editor.select(SEAM);
    await editor.press('Backspace');
    expect(await editor.html()).toBe(spliced(SEAM - 1, SEAM, ''));
    await editor.press('Control+z');
    await toPageEnd(editor);
    await editor.press('Delete');
    expect(await editor.html()).toBe(spliced(SEAM, SEAM + 1, ''));
  });

  it('moves by one character or line with the arrow keys', async () => {
    const editor = await openEditor(p(7));
    await editor.select(SEAM - 1);
    const heads = [];
    for (const key of ['Right', 'Right', 'Left', 'Left', 'Left', 'Down', 'Up']) {
      await editor.press(`Arrow${key}`);
      heads.push((await editor.selection())[1] - SEAM);
    }
    expect(heads).toEqual([0, 1, 0, -1, -2, 13, -2]);
  });

  it('makes a paragraph with Enter that is not merged away', async () => {
    const editor = await openEditor(p(7));
    await editor.select(SEAM);
    await editor.press('Enter');
    await editor.select(1, 31);
    await editor.press('Backspace');
    expect(await editor.html()).toBe(`<p>${TEXT.slice(30, 75)}</p><p>${TEXT.slice(75)}</p>`);
  });

  it('leaves the cursor at the end of the page, and its stored marks, through a new layout', async () => {
    const editor = await openEditor(p(7));
    await toPageEnd(editor);
    await editor.press('Control+b');
    await editor.run((f) => f.paged.repaginate(f.view, { remeasure: true }));
    expect(await editor.run((f) => f.view.state.selection.head)).toBe(SEAM);
    await editor.press('x');
    expect(await editor.html()).toBe(spliced(SEAM, SEAM, '<strong>x</strong>'));
  });

  it('keeps a mark on both parts', async () => {
    const editor = await openEditor(`<p><em>${TEXT}</em></p>`);
    expect(await editor.tab.locator('p > em').count()).toBe(2);
    expect(await editor.html()).toBe(`<p><em>${TEXT}</em></p>`);
  });

  it('selects the whole paragraph on a triple click', async () => {
    const editor = await openEditor(p(7));
    await editor.tab.getByText(lineWords(7)[6]).click({ clickCount: 3 });
    expect(await editor.selection()).toEqual([1, TEXT.length + 1]);
  });

  it('does not scroll while the writer types at the top of a page', async () => {
    const editor = await openEditor(p(7) + p(90));
    await editor.select(SEAM + 3);
    await editor.run(() => scrollTo(0, 170));
    await editor.press('i');
    expect(await editor.run(() => scrollY)).toBe(170);
  });

  it('waits with the layout until a composition ends', async () => {
    const editor = await openEditor(p(7));
    const devtools = await editor.tab.context().newCDPSession(editor.tab);
    const text = 'mmmmmmmmmm ';
    await editor.select(16);
    await editor.run((f) => void (f.transactions.length = 0));
    await devtools.send('Input.imeSetComposition', { text, selectionStart: 11, selectionEnd: 11 });
    await editor.settle();
    expect(await editor.run((f) => [f.view.composing, f.transactions.some(f.paged.isPaginationTransaction)])).toEqual([
      true,
      false,
    ]);
    await devtools.send('Input.insertText', { text });
    await expect.poll(editor.counts).toEqual([5, 3]);
    expect(await editor.html()).toBe(spliced(16, 16, text));
  });
});

describe.each(['prosemirror', 'tiptap'])('in %s', (kind) => {
  it('copies and pastes a split paragraph as one', async () => {
    const editor = await openEditor(`${p(7)}<p></p>`, { kind });
    await editor.run(() =>
      addEventListener('copy', ({ clipboardData }) => (window.copied = clipboardData.getData('text/plain'))),
    );
    await editor.select(1, TEXT.length + 1);
    await editor.press('Control+c', 'Control+End', 'Control+v');
    expect(await editor.run(() => window.copied)).toBe(TEXT);
    expect(await editor.html()).toBe(p(7) + p(7));
  });
});

describe('the TipTap extension', () => {
  it('gives the unsplit document from the editor’s own methods, and reports no update for a layout', async () => {
    const editor = await openEditor(p(7), { kind: 'tiptap' });
    const saved = await editor.run((f) => {
      let updates = 0;
      f.editor.on('update', () => updates++);
      f.paged.repaginate(f.view, { remeasure: true });
      return {
        updates,
        parts: f.view.state.doc.childCount,
        html: f.editor.getHTML(),
        text: f.editor.getText(),
        json: f.editor.getJSON(),
      };
    });
    const paragraph = { type: 'paragraph', attrs: { textAlign: null }, content: [{ type: 'text', text: TEXT }] };
    expect(saved).toEqual({
      updates: 0,
      parts: 2,
      html: p(7),
      text: TEXT,
      json: { type: 'doc', content: [paragraph] },
    });
  });
});
