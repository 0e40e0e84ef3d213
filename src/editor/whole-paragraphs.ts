import type { Command } from 'prosemirror-state';
import { joining } from './dispatch';

/** Has a command see the selected paragraphs in one piece. Key bindings do without this. */
export function onWholeParagraphs(command: Command): Command {
  return (state, dispatch, view) => {
    const join = joining(state, [state.selection]);
    if (!join) return command(state, dispatch, view);
    if (!dispatch) return command(state.apply(join), undefined, view);
    dispatch(join);
    return command(view && view.state !== state ? view.state : state.apply(join), dispatch, view);
  };
}
