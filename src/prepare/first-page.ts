// A flow has one width. Where its first page has another, the flow is cut in two at that page's end.
import { isElement, isTag } from '../dom/nodes';
import { pin, styleOf } from '../dom/styles';
import { Zones, atOnce, plainContext } from '../measure/context';
import { measureElement } from '../measure/element';
import { lineStart, type Point } from '../measure/lines';
import { sourceOf, type Source } from '../measure/sources';
import type { Fragment } from '../node/fragment';
import type { TableSettings } from '../paper/settings';
import type { Size } from '../source/frame';
import { isPlainStack } from './divide';
import type { Survey } from './survey';

/**
 * Gives a container with all that comes after the first page; `whole` if that page holds everything; and nothing if
 * the page ends inside something that cannot have two widths, such as a row.
 */
export function cutAfterFirstPage(
  container: HTMLElement,
  room: Size,
  found: Survey,
  table: TableSettings,
): HTMLElement | 'whole' | undefined {
  const { left } = pin(container, { width: room.width }).getBoundingClientRect();
  const context = plainContext(room.height, table, found.rules);
  const { node } = atOnce(measureElement(container, { context, zones: new Zones(), left, hugs: true }));
  const split = node.split(room.height, room.height, true);
  if (split.kind !== 'breaks') return 'whole';
  const point = startOf(split.rest.whole());
  if (!point) return undefined;

  const range = container.ownerDocument.createRange();
  if (point.offset > 0) range.setStart(point.node, point.offset);
  else range.setStartBefore(point.node);
  range.setEnd(container, container.childNodes.length);
  const cut: Element[] = [];
  for (let up = point.node.parentElement; up && up !== container; up = up.parentElement) cut.unshift(up);
  const justified = cut.findLast((element) => point.inLine && styleOf(element).display === 'block');
  if (justified && styleOf(justified).textAlign === 'justify' && !justified.querySelector('br'))
    pin(justified, { 'text-align-last': 'justify' });

  const rest = container.cloneNode(false) as HTMLElement;
  rest.append(range.extractContents());
  container.after(rest);
  let clone: Element = rest;
  for (const original of cut) {
    clone = clone.firstElementChild as Element;
    continueIn(clone, original, found);
    if (original === justified) pin(clone, { 'text-align-last': 'auto', 'text-indent': 0 });
  }
  return rest;
}

/** Where in the DOM the remainder starts. */
function startOf(fragment: Fragment): (Point & { inLine?: boolean }) | undefined {
  const source = sourceOf(fragment);
  if (source.type === 'lines' && (fragment.continued || source.from > 0))
    return {
      ...lineStart(source.run.lines[source.from + (fragment.kind === 'paragraph' ? fragment.from : 0)]),
      inLine: true,
    };
  if (!fragment.continued) {
    const node = source.before?.[0] ?? firstNodeOf(source);
    return node && { node, offset: 0 };
  }
  if (source.type === 'block' && !source.pinned && isPlainStack(source.element) && source.overlays.length === 0)
    return fragment.children[0] && startOf(fragment.children[0]);
  if (fragment.kind !== 'table' || source.type !== 'table' || source.element.querySelector('[data-carry]'))
    return undefined;
  const row = fragment.children.find(({ role }) => role === 'body');
  return row && !row.children.some((cell) => cell.continued) ? { node: row.source as Node, offset: 0 } : undefined;
}

function firstNodeOf(source: Source): Node | undefined {
  if (source.type === 'lines') return source.run.nodes[0];
  return 'element' in source ? source.element : undefined;
}

function continueIn(clone: Element, original: Element, found: Survey): void {
  const rules = found.rules.get(original);
  if (rules) found.rules.set(original, { breakBefore: rules.breakBefore }).set(clone, { breakAfter: rules.breakAfter });
  if (isTag(original, 'table')) {
    const parts = [...original.children].filter(
      (child) => isElement(child) && /^(thead|colgroup)$/.test(child.localName),
    );
    clone.prepend(...parts.map((part) => part.cloneNode(true)));
    // The search for the next clone goes on with the first child.
    clone.prepend(clone.querySelector(':scope > tbody') ?? '');
    found.tables.push(clone as HTMLElement);
  } else if (!original.localName.startsWith('t')) {
    const free = { height: 'auto', 'min-height': 0 };
    pin(original, { ...free, 'margin-bottom': 0, 'padding-bottom': 0, 'border-bottom-width': 0 });
    pin(clone, { ...free, 'margin-top': 0, 'padding-top': 0, 'border-top-width': 0 });
  }
}
