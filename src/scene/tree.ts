// The first of two passes over a sheet: which elements have boxes, and with what styles.
import type { Sheet } from '../pages/page-set';
import { type Area, NOWHERE } from './geometry';
import type { Box } from './box';
import { isListBox } from './controls';
import type { Look, Looks } from './look';
import { readTransform } from './shapes';
import { Space } from './space';
import { isReplaced, traitsOf } from './traits';

export interface Tree {
  root: Box;
  /** A box's text nodes and child boxes, in document order. */
  childrenOf(box: Box): readonly (Box | Text)[];
  /** Gives a transformed box's matrix from its untransformed border box. */
  transforms: ReadonlyMap<Box, (area: Area) => DOMMatrix>;
  restoreTransforms(): void;
}

const UNMEASURED = Space.of(NOWHERE);
/** An identity transform, and not none, so that the element stays a containing block. */
const NEUTRAL = { transition: 'none', transform: 'translate(0)', translate: 'none', rotate: 'none', scale: 'none' };

/** Transforms are left switched off, since client rectangles would give only the bounds of what they turn. */
export function readTree(sheet: Sheet, looks: Looks): Tree {
  const view = sheet.element.ownerDocument.defaultView!;
  const children = new Map<Box, (Box | Text)[]>();
  const transforms = new Map<Box, (area: Area) => DOMMatrix>();

  const build = (element: Element, look: Look, parent?: Box): Box => {
    const traits = look.once(traitsOf);
    const box: Box = {
      element,
      look,
      traits,
      parent,
      children: [],
      areas: [],
      outside: UNMEASURED,
      space: UNMEASURED,
      inside: UNMEASURED,
      decorators: [],
    };
    const inherited = parent && !look.once(stopsDecorations) ? parent.decorators : box.decorators;
    box.decorators = look.has('text-decoration-line') ? [...inherited, box] : inherited;
    if (traits.transformed && (!traits.inline || isReplaced(element))) {
      transforms.set(box, readTransform(view.getComputedStyle(element)));
    }
    if (!showsChildren(box)) return box;
    const closed = element.localName === 'details' && !element.hasAttribute('open');
    const found: (Box | Text)[] = [];
    for (let node = element.firstChild; node; node = node.nextSibling) {
      const child = node as Element;
      if (closed && child.localName !== 'summary') continue;
      if (node.nodeType === Node.TEXT_NODE) found.push(node as Text);
      else if (node.nodeType === Node.ELEMENT_NODE) {
        const childLook = looks.of(child, look);
        if (childLook.has('display') && childLook.once(traitsOf).opacity > 0) found.push(build(child, childLook, box));
      }
    }
    children.set(box, found);
    return box;
  };

  const root = build(sheet.element, looks.ofSheet(sheet.element));
  const undo = [...transforms.keys()].map(({ element }) => override(element as HTMLElement, NEUTRAL));
  return {
    root,
    transforms,
    childrenOf: (box) => children.get(box) ?? [],
    restoreTransforms: () => undo.forEach((restore) => restore()),
  };
}

function showsChildren({ element, look }: Box): boolean {
  if (isReplaced(element)) return isListBox(element);
  return !/^(option|noscript)$/.test(element.localName) && look.get('content-visibility') !== 'hidden';
}

/** Underlines do not reach into floats, positioned boxes and inline blocks. */
const stopsDecorations = (look: Look): boolean =>
  look.has('float') || /absolute|fixed/.test(look.get('position')) || look.get('display').startsWith('inline-');

/** Sets properties over all others. Returns the way back. */
function override({ style }: HTMLElement, values: Record<string, string>): () => void {
  const before = Object.keys(values)
    .filter((property) => property !== 'transition')
    .map((property) => [property, style.getPropertyValue(property), style.getPropertyPriority(property)]);
  for (const [property, value] of Object.entries(values)) style.setProperty(property, value, 'important');
  return () => before.forEach(([property, value, priority]) => style.setProperty(property, value, priority));
}
