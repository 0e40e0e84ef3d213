// Commands from a toolbar run on the split document. No layout is involved, so these cut paragraphs anywhere.
import * as base from 'prosemirror-commands';
import { history, redo, undo } from 'prosemirror-history';
import { liftListItem, sinkListItem, splitListItem, wrapInList } from 'prosemirror-schema-list';
import { EditorState, TextSelection } from 'prosemirror-state';
import { expect, it } from 'vitest';
import { interceptEdits } from '../../src/editor/dispatch';
import { unsplitDoc, unsplitJSON } from '../../src/editor/prosemirror';
import { cut, joinTouched } from '../../src/editor/seams';
import { asLayout } from '../../src/editor/state';
import { schema, seeded } from './schema.js';

const { nodes, marks } = schema;
const p = (text) => nodes.paragraph.create(null, schema.text(text));
const item = (text) => nodes.list_item.create(null, p(text));
const doc = nodes.doc.create(null, [
  p('The first paragraph.'),
  nodes.blockquote.create(null, [p('A quoted one.'), p('And another.')]),
  nodes.bullet_list.create(null, [item('The first item.'), item('The second item.')]),
  p('The last paragraph.'),
]);

const edit = (change) => (state, dispatch) => dispatch(change(state.tr));
const enter = base.chainCommands(splitListItem(nodes.list_item), base.splitBlock);
const COMMANDS = Object.entries({
  undo,
  redo,
  back: undo,
  heading: base.setBlockType(nodes.heading, { level: 2 }),
  code: base.setBlockType(nodes.code_block),
  align: base.setBlockType(nodes.paragraph, { align: 'right', splitId: null }),
  paragraph: base.setBlockType(nodes.paragraph),
  quote: base.wrapIn(nodes.blockquote),
  lift: base.lift,
  list: base.chainCommands(liftListItem(nodes.list_item), wrapInList(nodes.bullet_list)),
  indent: sinkListItem(nodes.list_item),
  enter: (state, dispatch) => state.selection.empty && enter(state, dispatch),
  bold: base.toggleMark(marks.strong),
  remove: base.deleteSelection,
  type: edit((tr) => tr.insertText('new words')),
  rule: edit((tr) => tr.replaceSelectionWith(nodes.horizontal_rule.create())),
});

function viewOf(start) {
  const view = { state: EditorState.create({ doc: start, plugins: [history({ newGroupDelay: 1e9 })] }) };
  view.dispatch = (tr) => void (view.state = view.state.apply(tr));
  return view;
}

/** Joins everything, then cuts at `positions` of the unsplit document. */
function resplit(view, positions) {
  const { tr } = view.state;
  joinTouched(tr, [{ from: 0, to: tr.doc.content.size }]);
  for (const pos of positions.toSorted((a, b) => b - a)) cut(tr, pos, `id${tr.doc.resolve(pos).before()}`);
  view.dispatch(asLayout(tr, view.state));
}

function cuttablePositions(unsplit) {
  return Array.from({ length: unsplit.content.size }, (_, pos) => unsplit.resolve(pos))
    .filter(($pos) => $pos.parent.type === nodes.paragraph && $pos.nodeBefore && $pos.nodeAfter)
    .map(($pos) => $pos.pos);
}

it('gives commands, undo and redo on a split document the effect that they have on the whole one', () => {
  for (let seed = 1; seed <= 80; seed++) {
    const random = seeded(seed);
    const [plain, split] = [viewOf(doc), viewOf(doc)];
    interceptEdits(split);
    for (let step = 0; step < 25; step++) {
      const size = plain.state.doc.content.size;
      const from = random(size);
      const ends = [from, Math.min(size, from + random(2) * random(25))].map((pos) => plain.state.doc.resolve(pos));
      const { anchor, head } = TextSelection.between(...ends);
      resplit(split, []);
      for (const { state, dispatch } of [plain, split]) {
        dispatch(state.tr.setSelection(TextSelection.between(state.doc.resolve(anchor), state.doc.resolve(head))));
      }
      const cuts = cuttablePositions(plain.state.doc).filter(
        (pos) => random(8) === 0 && pos !== anchor && pos !== head,
      );
      resplit(split, cuts);
      const [name, command] = COMMANDS[random(COMMANDS.length)];
      for (const { state, dispatch } of [plain, split]) command(state, dispatch);
      expect(unsplitJSON(split.state.doc), `${name} in run ${seed}`).toEqual(unsplitJSON(plain.state.doc));
    }
  }
});

it('keeps a paragraph break that a command makes in a part', () => {
  const view = viewOf(nodes.doc.create(null, p('one two three')));
  interceptEdits(view);
  resplit(view, [9]);
  view.dispatch(view.state.tr.split(5));
  expect(unsplitDoc(view.state.doc).toString()).toBe('doc(paragraph("one "), paragraph("two three"))');
});

it('joins only the paragraphs that an undo touches', () => {
  const view = viewOf(nodes.doc.create(null, [p('one two'), p('between'), p('three four')]));
  interceptEdits(view);
  base.setBlockType(nodes.paragraph, { align: 'right' })(view.state, view.dispatch);
  resplit(view, [5, 25]);
  undo(view.state, view.dispatch);
  expect(view.state.doc.children.map((node) => node.textContent)).toEqual(['one two', 'between', 'three ', 'four']);
  expect(view.state.doc.firstChild.attrs.align).toBe(null);
});
