// Two tabs get the same real key presses and toolbar commands, near the page ends. Only one has the plugin.
import { describe, expect, it } from 'vitest';
import { seeded } from './schema.js';
import { useEditors } from './support.js';

const openEditor = useEditors();

/** For a longer run: EDITOR_SEEDS=20 npx vitest run test/editor/random */
const SEEDS = Array.from({ length: Number(process.env.EDITOR_SEEDS ?? 1) }, (_, i) => i + 1);
const KEYS =
  `a m Space Space Enter Shift+Enter Backspace Backspace Delete Control+Backspace Control+b Control+x Control+v
  ArrowLeft ArrowRight Shift+ArrowLeft Shift+ArrowRight Control+ArrowRight Control+z Control+z Control+y`.split(/\s+/);
const TOOLBAR = ['undo', 'redo', 'heading', 'align', 'quote', 'list', 'bold'];
const HISTORY = ['undo', 'redo', 'Control+z', 'Control+y'];

const prose = (count) => `<p>${'some <b>few words</b> that wrap and '.repeat(count)}end</p>`;
const CONTENT = `${prose(7)}<ul><li>${prose(6)}<li>${prose(4)}</ul><blockquote>${prose(7)}</blockquote>${prose(12)}`;

describe.each(['prosemirror', 'tiptap'])('in %s', (kind) => {
  it.each(SEEDS)('saves what an editor without pages saves after random edits, undos and redos (%i)', async (seed) => {
    const random = seeded(seed);
    const [paged, plain] = [await openEditor(CONTENT, { kind }), await openEditor(CONTENT, { kind, options: null })];
    const both = (action) => Promise.all([paged, plain].map(action));
    const snapshots = (layOut) => both((editor) => editor.run((f, now) => f.snapshot(now), layOut));
    const done = [];
    // Given an empty clipboard, ProseMirror takes the focus away for a moment, and the next key could be lost.
    await plain.select(1, 20);
    await plain.press('Control+c');

    for (let step = 0; step < 120; step++) {
      if (step % 5 === 0) {
        const seams = await paged.run((f) => f.paged.repaginate(f.view) && f.unsplitSeams());
        const anchor = (seams[random(seams.length)] ?? 1) + random(5) - 2;
        const head = anchor + (random(4) === 0 ? random(60) - 30 : 0);
        await both((editor) => editor.select(anchor, head));
        done.push(`select ${anchor} to ${head}`);
      }
      const action = random(6) === 0 ? TOOLBAR[random(TOOLBAR.length)] : KEYS[random(KEYS.length)];
      done.push(action);
      if (TOOLBAR.includes(action)) await both((editor) => editor.run((f, name) => f.commands[name](), action));
      else await both(({ tab }) => tab.keyboard.press(action));
      if (HISTORY.includes(action)) {
        // The history may put the cursor at another of an event's steps when a layout kept it from merging them.
        const ends = await plain.selection();
        await both((editor) => editor.select(...ends));
      }
      // Without a layout here, the next key races the plugin's own timer.
      const [found, wanted] = await snapshots(random(2) === 0);
      expect(found, done.slice(-8).join(', ')).toEqual(wanted);
    }

    await paged.settle();
    const sheets = await paged.sheets();
    expect(sheets.flat()).toHaveLength((await paged.run((f) => f.words())).length);
    await paged.run((f) => f.paged.repaginate(f.view, { remeasure: true }));
    expect(await paged.sheets()).toEqual(sheets);

    await both((editor) =>
      editor.run((f) => {
        while (f.commands.undo());
      }),
    );
    const [found, wanted] = await snapshots(true);
    expect(found.saved).toEqual(wanted.saved);
  });
});
