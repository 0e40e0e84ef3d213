// Which boxes are scaled together. The parts of one widget must keep their places against each other.
import {
  contentBox,
  heightOf,
  isContainingBlock,
  isStacked,
  overlap,
  parentBlock,
  widthOf,
  type Rect,
} from '../dom/boxes';
import { inkIn, ownTextRects, showsContent } from '../dom/ink';
import { hasText, isElement, isText } from '../dom/nodes';
import { isOutOfFlow, isPainted, styleOf } from '../dom/styles';
import { flowChildren } from '../measure/flow';
import type { Cause, Span } from './overreach';
import type { Screen } from './screen';
import { wrapSiblings } from './wrap';

/** A box that cannot reflow. */
export interface Widget {
  box: Element;
  /** The room that it has, and how much more it needs. */
  has: Span;
  lack: number;
}

/** Needs that differ by less than this many pixels, as by a scroll bar, are the same. */
const ALIKE = 24;

/** @param grids The boxes that hold a data grid. Rows in them that are too wide take the whole grid along. */
export function widgetsOf(causes: Cause[], root: Element, grids: Element[], screen: Screen): Widget[] {
  const widgets = new Map<Element, Widget>();
  const note = (widget: Widget): void => {
    const known = widgets.get(widget.box);
    if (!known || known.lack < widget.lack) widgets.set(widget.box, widget);
  };
  const raised = (widget: Widget, box: Element): Widget => {
    const own = box.getBoundingClientRect();
    const within = own.width > widthOf(contentBox(root)) + 1 ? contentBox(root) : own;
    return { box, has: within, lack: widget.lack };
  };
  for (const { box, has, needs } of causes) {
    const widget = { box, has, lack: widthOf(needs) - widthOf(has) };
    const holdsRows = box.matches('[role=row],:has([role=row],tr)') && !box.closest('[role=gridcell],[role=cell]');
    const grid = holdsRows && grids.findLast((each) => each !== box && each.contains(box) && root.contains(each));
    note(grid ? raised(widget, grid) : widget);
  }

  // Parents that are noted here get their own turn, since a map's iteration takes in what is added meanwhile.
  for (const widget of widgets.values()) {
    const parent = parentBlock(widget.box);
    if (widget.box === root || parent === root || widgets.has(parent) || !mayTakeOver(parent)) continue;
    if (goesAlong(parent, widget, widgets, screen)) note(raised(widget, parent));
  }
  const outermost = [...widgets.values()].filter(({ box }) => !hasAncestorIn(box, widgets));
  return joinRuns(outermost);
}

function hasAncestorIn(element: Element, boxes: Map<Element, unknown>): boolean {
  for (let parent = element.parentElement; parent; parent = parent.parentElement) if (boxes.has(parent)) return true;
  return false;
}

/** A card among others keeps its frame at full size, and nothing can stand in for a part of a table. */
function mayTakeOver(parent: Element): boolean {
  const style = styleOf(parent);
  return (
    !style.display.startsWith('table') && !parent.matches('h2pfit > *') && (isStacked(parent) || !isPainted(style))
  );
}

/** Whether nothing else in the parent reflows, so that the parent may as well be the widget. */
function goesAlong(parent: Element, widget: Widget, widgets: Map<Element, Widget>, screen: Screen): boolean {
  const own = widget.box.getBoundingClientRect();
  let beside = 0;
  for (const { node } of flowChildren(parent)) {
    if (isText(node) && hasText(node)) return false;
    if (!isElement(node) || node.contains(widget.box) || !showsContent(node)) continue;
    const rect = node.getBoundingClientRect();
    const other = widgets.get(node);
    if (isOutOfFlow(styleOf(node))) {
      if (!isContainingBlock(styleOf(parent))) return false;
    } else if (isStacked(node)) {
      if (!other || Math.abs(other.lack - widget.lack) > ALIKE) return false;
    } else if (Math.abs(screen.widthOf(node) - rect.width) < 1 && rowsLineUp(node, widget.box)) beside += rect.width;
    else if (!overlap(rect, own, Math.min(rect.width, rect.height) / 2)) return false;
  }
  return widthOf(widget.has) + beside >= 0.8 * widthOf(contentBox(parent));
}

/** Whether two boxes side by side share their rows, as a pinned column does with the rest of its grid. */
function rowsLineUp(a: Element, b: Element): boolean {
  const middles = (box: Element): number[] =>
    [...inkIn(box, { deep: true })]
      .flatMap(({ kind, element, rect }): Rect[] =>
        kind === 'text' ? ownTextRects(element) : kind !== 'paint' || box === b ? [rect] : [],
      )
      .map((rect) => rect.top + heightOf(rect) / 2);
  const [ours, theirs] = [middles(a).slice(0, 20), middles(b)];
  return (
    ours.length > 2 && ours.filter((y) => theirs.some((other) => Math.abs(other - y) < 4)).length > 0.7 * ours.length
  );
}

/** Rows that stand among other content without a box around them get one. */
function joinRuns(widgets: Widget[]): Widget[] {
  const byBox = new Map(widgets.map((widget) => [widget.box, widget]));
  const runs: Widget[][] = [];
  const follows = (a: Widget | undefined, b: Widget | undefined): boolean =>
    !!a &&
    !!b &&
    Math.abs(a.lack - b.lack) <= ALIKE &&
    Math.abs(a.has.left - b.has.left) < 1 &&
    isStacked(a.box) &&
    isStacked(b.box);
  for (const first of widgets) {
    if (follows(byBox.get(first.box.previousElementSibling as Element), first)) continue;
    const run = [first];
    for (let next; follows(run.at(-1), (next = byBox.get(run[run.length - 1].box.nextElementSibling as Element)));)
      run.push(next as Widget);
    runs.push(run);
  }
  const rooms = runs.map(([{ box }]) => contentBox(parentBlock(box)));
  return runs.map((run, i) => {
    if (run.length === 1) return run[0];
    const lack = run.reduce((most, widget) => Math.max(most, widget.lack), 0);
    return { box: wrapSiblings(run[0].box, run[run.length - 1].box), has: rooms[i], lack };
  });
}
