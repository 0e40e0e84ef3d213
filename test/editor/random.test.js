// Two tabs get the same real key presses and toolbar commands, near the page ends. Only one has the plugin.
import { describe, expect, it } from 'vitest';
import { seeded } from './schema.js';
import { HEAD, PAGE, cell, rows, table, useEditors } from './support.js';

const openEditor = useEditors();

/** For a longer run: EDITOR_SEEDS=20 npx vitest run test/editor/random */
const SEEDS = Array.from({ length: Number(process.env.EDITOR_SEEDS ?? 1) }, (_, i) => i + 1);
const STEPS = process.env.EDITOR_SEEDS ? 100 : 40;
const KEYS =
  `a m Space Space Enter Shift+Enter Backspace Backspace Delete Control+Backspace Control+b Control+x Control+v
  ArrowLeft ArrowRight Shift+ArrowLeft Shift+ArrowRight Control+ArrowRight Control+z Control+z Control+y`.split(/\s+/);
const TOOLBAR = ['undo', 'redo', 'heading', 'align', 'quote', 'list', 'bold'];
const TIPTAP = [...TOOLBAR, ...'code link unlink unbold clear drop toEnd enter indent rule pageBreak'.split(' ')];
const TABLES = [...TOOLBAR, ...'addRow addRow deleteRow nextCell headerRow merge unlink'.split(' ')];
const BLOCKS = [
  ...TOOLBAR,
  ...'replaceAtOnce deleteBlock copyBlock moveBlock selectAndMoveBlock addBelow dragBlock'.split(' '),
];
const SEARCH = [...BLOCKS, 'replaceEach', 'replaceInChain', 'replaceForwards'];
const WHOLE = { options: { ...PAGE, splitParagraphs: false } };
const HISTORY = ['undo', 'redo', 'Control+z', 'Control+y'];

const prose = (count) =>
  `<p>${'some <b>few words</b> <a href="https://example.com">that wrap and</a> '.repeat(count)}end</p>`;
const CONTENT = `${prose(7)}<ul><li>${prose(6)}<li>${prose(4)}</ul><blockquote>${prose(7)}</blockquote>${prose(12)}`;

const TABLE = table(HEAD, ...rows(4), cell(prose(3)) + cell(prose(1) + prose(1)), ...rows(5));
const CODE = `<pre><code>${'a line\nof code\n\n'.repeat(3)}end</code></pre>`;

describe.each([
  ['ProseMirror', 'prosemirror', CONTENT, TOOLBAR],
  ['TipTap', 'tiptap', CONTENT, TIPTAP],
  ['TipTap’s tables and code', 'tiptap', prose(2) + TABLE + CODE + prose(5), TABLES],
  ['two Yjs clients', 'yjs', prose(7) + TABLE + CONTENT, TIPTAP],
  ['ProseMirror, by positions', 'prosemirror', CONTENT + prose(9), BLOCKS],
  ['TipTap, by positions', 'tiptap', CONTENT + prose(9), SEARCH],
  ['TipTap with whole paragraphs', 'tiptap', CONTENT + prose(9), SEARCH, WHOLE],
  ['ProseMirror with node views', 'prosemirror', CONTENT, BLOCKS, { nodeViews: true }],
  ['TipTap with node views and whole paragraphs', 'tiptap', CONTENT, SEARCH, { ...WHOLE, nodeViews: true }],
])('in %s', (_, kind, content, commands, setup = {}) => {
  // Keys have had their turn above.
  const share = commands.includes('dragBlock') ? 2 : 4;
  it.each(SEEDS)('saves what an editor without pages saves after random edits, undos and redos (%i)', async (seed) => {
    const random = seeded(seed);
    const [paged, plain] = [
      await openEditor(content, { kind, ...setup }),
      await openEditor(content, { kind, ...setup, options: null }),
    ];
    const both = (action) => Promise.all([paged, plain].map(action));
    const snapshots = (layOut) => both((editor) => editor.run((f, now) => f.snapshot(now), layOut));
    const done = [];
    // Given an empty clipboard, ProseMirror takes the focus away for a moment, and the next key could be lost.
    await plain.select(1, 20);
    await plain.press('Control+c');

    for (let step = 0; step < STEPS; step++) {
      if (step % 5 === 0) {
        const seams = await paged.run((f) => f.paged.repaginate(f.view) && f.pageStarts());
        const anchor = (seams[random(seams.length)] ?? 1) + random(5) - 2;
        const head = anchor + (random(4) === 0 ? random(60) - 30 : 0);
        await both((editor) => editor.select(anchor, head));
        done.push(`select ${anchor} to ${head}`);
      }
      if (kind === 'yjs' && random(4) === 0) {
        const at = random(1000) / 1000;
        await both((editor) => editor.run((f, share) => f.typeAsPeer(share), at));
        done.push(`peer at ${at}`);
      }
      const action = random(share) === 0 ? commands[random(commands.length)] : KEYS[random(KEYS.length)];
      done.push(action);
      if (commands.includes(action)) await both((editor) => editor.run((f, name) => f.commands[name](), action));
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
    const sound = { strays: 0, names: [], heights: [140] };
    expect(await paged.run((f) => f.faults())).toEqual(sound);
    if (kind === 'yjs') {
      expect(await paged.run((f) => f.faults(20, f.peer.view))).toEqual({ ...sound, heights: [180] });
      expect(await paged.run((f) => f.peer.getJSON())).toEqual(await plain.run((f) => f.peer.getJSON()));
    }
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
