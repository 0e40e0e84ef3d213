// Whatever helps in editing is a decoration, so a copy for paper loses the decorations of other plugins.
import type { Decoration, DecorationAttrs, DecorationSet, EditorView } from 'prosemirror-view';
import { withDescendants, type StyledElement } from '../dom/nodes';
import { pin } from '../dom/styles';
import { elementAt } from './reading';
import { paginationOf } from './state';

/** @param copyOf Gives the copy of a live element, if it has one. */
export function removeEditingMarks(view: EditorView, copyOf: (live: Element) => Element | undefined): void {
  const { keepInExport } = paginationOf(view.state).settings;
  const kept = (live: Element): boolean => !!keepInExport && live.matches(keepInExport);
  for (const widget of view.dom.querySelectorAll('.ProseMirror-widget:not(.h2p-forced), .ProseMirror-separator'))
    if (!kept(widget)) copyOf(widget)?.remove();
  for (const selected of view.dom.querySelectorAll('.ProseMirror-selectednode'))
    copyOf(selected)?.classList.remove('ProseMirror-selectednode');

  const done = new Set<string>();
  for (const decoration of othersDecorations(view)) {
    // ProseMirror has no public way to ask what a decoration does.
    const { type, inline } = decoration as Decoration & { type: { attrs?: DecorationAttrs }; inline: boolean };
    const { attrs } = type;
    if (!attrs) continue;
    const undo = (live: Element, inCode: boolean): void => {
      const copy = copyOf(live) as StyledElement | undefined;
      if (!copy || kept(live)) return;
      // In code, decorations are the syntax colours. A selection there shows by its background.
      if (inCode) pin(copy, { background: 'none', outline: 'none', 'box-shadow': 'none' });
      else removeAttributes(copy, attrs);
    };
    const own = !inline && elementAt(view, decoration.from);
    if (own) undo(own, false);
    if (!inline) continue;
    view.state.doc.nodesBetween(decoration.from, decoration.to, (node, pos) => {
      const key = `${pos} ${attrs.class} ${attrs.style}`;
      if (!node.isTextblock) return true;
      const block = !done.has(key) && elementAt(view, pos);
      done.add(key);
      for (const live of block ? wearersIn(block, attrs) : []) undo(live, !!node.type.spec.code);
      return false;
    });
  }
}

function othersDecorations(view: EditorView): Decoration[] {
  const own = paginationOf(view.state).decorations;
  const sets: DecorationSet[] = [];
  view.someProp('decorations', (give) => void give(view.state)?.forEachSet((set) => set !== own && sets.push(set)));
  return sets.flatMap((set) => set.find());
}

const classesOf = (attrs: DecorationAttrs): string[] => attrs.class?.split(/\s+/).filter(Boolean) ?? [];

function styleFrom(element: Element, { style = '' }: DecorationAttrs): CSSStyleDeclaration {
  return Object.assign(element.ownerDocument.createElement('span').style, { cssText: style });
}

/** The elements in a textblock that have all of an inline decoration's classes and styles. */
function wearersIn(block: Element, attrs: DecorationAttrs): Element[] {
  const [classes, wanted] = [classesOf(attrs), styleFrom(block, attrs)];
  if (classes.length + wanted.length === 0) return [];
  return withDescendants(block).filter(
    (element) =>
      element !== block &&
      classes.every((name) => element.classList.contains(name)) &&
      [...wanted].every((name) => element.style.getPropertyValue(name) === wanted.getPropertyValue(name)),
  );
}

function removeAttributes(copy: StyledElement, attrs: DecorationAttrs): void {
  copy.classList.remove(...classesOf(attrs));
  for (const name of styleFrom(copy, attrs)) copy.style.removeProperty(name);
  for (const name of Object.keys(attrs)) if (!/^(class|style|nodeName)$/.test(name)) copy.removeAttribute(name);
}
