// The browser makes up the table, row and cell boxes that markup leaves out. Measuring needs them as elements.
import { hasText, isElement, type StyledElement } from '../dom/nodes';
import { box, isOutOfFlow, styleOf } from '../dom/styles';

export function isTablePart(display: string): boolean {
  return display.startsWith('table-');
}

/** Whether only certain table parts may stand directly in it. */
export function isTableOwner(display: string): boolean {
  return /^(inline-)?table$|^table-(row|(row|header|footer)-group)$/.test(display);
}

export function needsCompleting(parent: string, child: string): boolean {
  if (parent === 'table-row') return child !== 'table-cell';
  if (parent === 'table-column-group') return false;
  if (!isTableOwner(parent)) return isTablePart(child);
  return parent.endsWith('group') ? child !== 'table-row' : !isTablePart(child) || child === 'table-cell';
}

/** Wraps each run of misplaced children in the box that it implies. Gives the tables that it made. */
export function completeTable(parent: Element): StyledElement[] {
  let owner = parent;
  while (styleOf(owner).display === 'contents' && owner.parentElement) owner = owner.parentElement;
  const { display } = styleOf(owner);
  const implied =
    display === 'table-row'
      ? 'table-cell'
      : isTableOwner(display)
        ? 'table-row'
        : display === 'inline'
          ? 'inline-table'
          : 'table';

  const made = wrapRuns(parent, { display: implied }, (node) => {
    if (!isElement(node)) return hasText(node) ? isTableOwner(display) : undefined;
    const style = styleOf(node);
    if (style.display === 'none' || isOutOfFlow(style)) return undefined;
    return style.display !== 'contents' && needsCompleting(display, style.display);
  });
  const nested = made.flatMap(completeTable);
  return implied.endsWith('table') ? [...made, ...nested] : nested;
}

/** Wraps each run of children that `belongs` accepts. A node for which it has no answer neither starts nor ends a run. */
export function wrapRuns(
  parent: Element,
  pins: Record<string, string | number>,
  belongs: (node: Node) => boolean | undefined,
): HTMLElement[] {
  const made: HTMLElement[] = [];
  let wrapper: HTMLElement | undefined;
  for (const [node, answer] of [...parent.childNodes].map((node) => [node, belongs(node)] as const)) {
    if (answer === false) wrapper = undefined;
    if (answer && !wrapper) made.push((wrapper = parent.insertBefore(box(parent.ownerDocument, pins), node)));
    wrapper?.append(node);
  }
  return made;
}
