import { CommandManager, Extension, commands, type Command } from '@tiptap/core';
import { EditorState } from 'prosemirror-state';
import { joining } from './dispatch';

/** These choose what to do by the selected block's edges or its place among its siblings, where a part misleads. */
const BLOCK_COMMANDS = [
  'clearNodes',
  'deleteCurrentNode',
  'deleteNode',
  'joinBackward',
  'joinForward',
  'lift',
  'selectTextblockEnd',
  'selectTextblockStart',
  'setNode',
  'splitBlock',
  'splitListItem',
  'toggleList',
  'wrapIn',
  'wrapInList',
] as const;

type CommandFactory = (...args: never[]) => Command;

function onWholeParagraphs(create: CommandFactory): CommandFactory {
  return (...args) =>
    (props) => {
      const { editor, tr, dispatch } = props;
      const { doc, selection, storedMarks } = tr;
      const join = !tr.docChanged && joining(EditorState.create({ doc, selection, storedMarks }), [selection]);
      if (!join) return create(...args)(props);

      // Several commands go wrong on a transaction that has steps already, so this one starts from the joined document.
      const own = EditorState.create({ doc: join.doc, selection: join.selection, storedMarks }).tr;
      const done = create(...args)(new CommandManager({ editor }).buildProps(own, dispatch !== undefined));
      if (!dispatch || !(own.docChanged || own.selectionSet)) return done;
      for (const step of [...join.steps, ...own.steps]) tr.step(step);
      if (own.selectionSet) tr.setSelection(own.selection.getBookmark().resolve(tr.doc));
      if (own.storedMarksSet) tr.setStoredMarks(own.storedMarks);
      if (own.scrolledIntoView) tr.scrollIntoView();
      return done;
    };
}

/** An extension of its own, because the priority of `Pagination` would put it before the commands that it replaces. */
export const WholeParagraphCommands = Extension.create({
  name: 'paginationCommands',
  addCommands: () => Object.fromEntries(BLOCK_COMMANDS.map((name) => [name, onWholeParagraphs(commands[name])])),
});
