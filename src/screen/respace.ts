// Adds or takes out room across a whole widget, so that all which stood level in it still does.
import { heightOf } from '../dom/boxes';
import { shifted } from '../dom/changes';
import { box, pin, px, styleOf } from '../dom/styles';
import { lineStart, measureLines } from '../measure/lines';
import { isFree, isInline, type Sight } from './sight';

/**
 * @param root Of the copy, as it lay before.
 * @param shiftAt How far down what stood at a height must move.
 * @param settled Boxes whose content has found its place already.
 */
export function respace(root: Sight, shiftAt: (y: number) => number, settled: Sight[] = []): void {
  const gain = (from: number, to: number): number => shiftAt(to) - shiftAt(from);
  const writes: (() => void)[] = [];
  const rows: { element: Element; top: number }[] = [];
  const visit = (sight: Sight): void => {
    const { element, box, display } = sight;
    if (isInline(sight)) return;
    const style = styleOf(element);
    const [growth, shift] = [gain(box.top, box.bottom), shiftAt(box.top)];
    const resize = (name: string, from: number, sign: number): void => {
      const length = px(style.getPropertyValue(name));
      const by = sign * gain(from, from + sign * length);
      if (length > 0 && by < -1) writes.push(() => pin(element, { [name]: length + by }));
    };
    if (sight !== root && !isFree(sight)) {
      resize('margin-top', box.top, -1);
      resize('margin-bottom', box.bottom, 1);
    }
    if (Math.abs(growth) > 1 && !(sight === root && root.excess.y > 1)) {
      resize('padding-top', box.top, 1);
      resize('padding-bottom', box.bottom, -1);
      // A table's parts would keep that height on every page.
      const height = /table$|group$/.test(display) ? 'auto' : Math.max(0, heightOf(box) + growth);
      writes.push(() => pin(element, { 'box-sizing': 'border-box', height, 'min-height': 0, 'flex-basis': 'auto' }));
    }
    if (Math.abs(growth) <= 1 && shift !== 0 && sight !== root)
      rows.push({ element, top: box.top + shift - root.box.top });
    else if (!settled.includes(sight)) {
      if (growth > 1) writes.push(...planGaps(sight, shiftAt));
      sight.children.forEach(visit);
    }
  };
  visit(root);
  for (const write of writes) write();
  // Rows in the flow have moved by themselves. Those that were put in place have not.
  const origin = root.element.getBoundingClientRect().top;
  const pins = rows.map(({ element, top }) => {
    const by = top - (element.getBoundingClientRect().top - origin);
    return Math.abs(by) > 1 ? shifted(element, 0, by) : {};
  });
  rows.forEach(({ element }, i) => pin(element, pins[i]));
}

/** A column of line numbers may be one text. It gets its room between two lines. */
function planGaps({ element, box: own, holds, children }: Sight, shiftAt: (y: number) => number): (() => void)[] {
  if (!children.every(isInline) || !(holds === 'text' || children.length > 0)) return [];
  const { lines } = measureLines(element.childNodes, element);
  const by = own.top - element.getBoundingClientRect().top;
  const gaps = lines.slice(1).flatMap((line, i) => {
    const height = shiftAt(line.top + by) - shiftAt(lines[i].top + by);
    return height > 1 ? [{ height, ...lineStart(line) }] : [];
  });
  return gaps.reverse().map(({ height, node, offset }) => () => {
    const start = offset > 0 ? (node as Text).splitText(offset) : (node as ChildNode);
    start.before(box(element.ownerDocument, { height }));
  });
}
