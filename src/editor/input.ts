// Keys and the clipboard act on whole paragraphs: the parts are joined before any handler, or the browser, sees them.
import { TextSelection } from 'prosemirror-state';
import type { EditorProps, EditorView } from 'prosemirror-view';
import { joining } from './dispatch';
import { pagers } from './pager';
import { isSeam, splitIdOf, touchesSeam, type Span } from './seams';

const IME_KEY_CODE = 229;
/** These go by lines or do nothing, so they work as well on parts. */
const HARMLESS_KEYS = /^(Home|End|PageUp|PageDown|Shift|Control|Alt|AltGraph|Meta|CapsLock|Dead)$/;
const STEPPING_KEYS = /^(Arrow.*|Home|End|Backspace|Delete)$/;
const DELETING_KEYS = /^(Backspace|Delete)$/;

const selected = ({ state }: EditorView): Span => state.selection;

function spanForKey(view: EditorView, event: KeyboardEvent): Span | undefined {
  if (event.isComposing || event.keyCode === IME_KEY_CODE || HARMLESS_KEYS.test(event.key)) return undefined;
  if (!event.key?.startsWith('Arrow')) return selected(view);
  const { $head, head } = view.state.selection;
  const byWordOrParagraph = event.ctrlKey || event.altKey || event.metaKey;
  // The two sides of a seam are one place, and stepping from one to the other would seem to do nothing.
  const overSeam = /Left|Right/.test(event.key) && (touchesSeam($head, -1) || touchesSeam($head, 1));
  return byWordOrParagraph || overSeam ? { from: head, to: head } : undefined;
}

function join(view: EditorView, spanOf: (view: EditorView) => Span | undefined): boolean {
  if (!view.composing) pagers.get(view)?.joinForInput(spanOf);
  return false;
}

function closeGaps(view: EditorView, remove: boolean): boolean {
  if (!view.composing) pagers.get(view)?.closeGapsForInput(remove);
  return false;
}

/**
 * A drag handle takes its slice from a part, and the selection that it sets then grows to the whole paragraph. The drop
 * deletes that selection, so it must put in as much. A real join would move the text from under the pointer, and
 * restating the drop would be too late: by then the slice may have been wrapped, opened or merged to fit its place.
 */
function dragWhole(view: EditorView): boolean {
  const { dragging, state } = view;
  const part = dragging?.slice.openStart === 0 && dragging.slice.content.content.find(splitIdOf);
  if (!dragging || !part || state.selection.empty) return false;
  const { doc, selection } = joining(state, [state.selection]) ?? state;
  const { $from, $to } = selection;
  const [from, to] = [
    $from.parent.isTextblock ? $from.before() : $from.pos,
    $to.parent.isTextblock ? $to.after() : $to.pos,
  ];
  // Not every handle selects what it drags.
  if (doc.textBetween(from, to).includes(part.textContent))
    view.dragging = { slice: doc.slice(from, to), move: dragging.move };
  return false;
}

export const inputProps: EditorProps = {
  handleDOMEvents: {
    keydown: (view, event) => {
      join(view, () => spanForKey(view, event));
      return !event.isComposing && STEPPING_KEYS.test(event.key) && closeGaps(view, DELETING_KEYS.test(event.key));
    },
    // A frame, and with it a cycle, may come between the events of one key press.
    keypress: (view) => join(view, selected),
    beforeinput: (view, event) => {
      if (event.isComposing || /composition/i.test(event.inputType)) return false;
      join(view, selected);
      return event.inputType.startsWith('delete') && closeGaps(view, true);
    },
    paste: (view) => join(view, selected),
    cut: (view) => join(view, selected),
    copy: (view) => join(view, selected),
    drop: (view) => dragWhole(view),
  },

  handleTripleClick(view, pos) {
    const $pos = view.state.doc.resolve(pos);
    if (splitIdOf($pos.parent) === null) return false;
    const parent = $pos.node(-1);
    let [first, last] = [$pos.index(-1), $pos.index(-1)];
    while (isSeam($pos.parent, parent.maybeChild(first - 1))) first--;
    while (isSeam($pos.parent, parent.maybeChild(last + 1))) last++;
    const [from, to] = [$pos.posAtIndex(first, -1) + 1, $pos.posAtIndex(last + 1, -1) - 1];
    view.focus();
    view.dispatch(view.state.tr.setSelection(TextSelection.create(view.state.doc, from, to)));
    return true;
  },
};
