import { isReplaced } from '../dom/nodes';
import { px, styleOf } from '../dom/styles';
import { Media } from '../elements/media';
import { Paragraph } from '../elements/paragraph';
import { Zones, type Measured } from './context';
import type { Place } from './element';
import { gridOf, itemOf } from './grid';
import { isFittedPicture, isPictureLine, measureLines, type LineBox } from './lines';
import type { LinesSource, Run } from './sources';

/** A picture on a line of its own counts as media from this height on; below it, as an icon. */
const MEDIA_HEIGHT = 60;

/** Measures inline nodes as paragraphs, parted by the lines that hold only a picture or only tall inline blocks. */
export function measureRun(
  { nodes, opens, cut }: Pick<Run, 'nodes' | 'opens' | 'cut'>,
  block: Element,
  style: CSSStyleDeclaration,
  place: Place,
  width: number,
): Measured[] {
  const { context, zones, left } = place;
  const { lines, floats: all } = measureLines(nodes, block);
  const floats = all.filter((float) => !context.unmeasured?.floats.has(float));
  const rects = floats.map((float) => ({ float, rect: float.getBoundingClientRect(), style: styleOf(float) }));
  if (lines.length === 0 && rects.length > 0) {
    const { top } = rects[0].rect;
    lines.push({ top, bottom: top, first: nodes[0], firstWraps: false, atoms: [], hasText: false, hasStrut: false });
  }
  for (const { float, rect, style: own } of rects) {
    // A float may stand a line lower than its place in the text, so its top edge is no place to break either.
    if (!context.setFloats?.has(float)) zones.add(rect.top - px(own.marginTop) - 1, rect.bottom + px(own.marginBottom));
    lines[lines.length - 1].bottom = Math.max(lines[lines.length - 1].bottom, rect.bottom);
  }
  const run: Run = {
    nodes,
    lines,
    opens,
    cut,
    justified: style.textAlign === 'justify',
    hyphenates: style.hyphens === 'auto',
  };

  const kindOf = (line: LineBox): 'text' | 'picture' | 'boxes' => {
    const height = line.bottom - line.top;
    if (line.atoms.length === 0 || height < MEDIA_HEIGHT) return 'text';
    const tall = !line.hasText && floats.length === 0 && height > context.pageHeight / 3;
    const boxes = tall && !line.atoms.every((atom) => isReplaced(atom) || isFittedPicture(atom));
    return boxes ? 'boxes' : isPictureLine(line) ? 'picture' : 'text';
  };

  const parts: Measured[] = [];
  for (let from = 0, to = 1; from < lines.length; from = to++) {
    const kind = kindOf(lines[from]);
    while (kind === 'text' && to < lines.length && kindOf(lines[to]) === 'text') to++;
    const { top, atoms } = lines[from];
    const { bottom } = lines[to - 1];
    const source: LinesSource = { type: 'lines', run, from, to, x: 0, width };
    if (kind === 'boxes') {
      parts.push(
        gridOf(
          atoms.map((atom, order) => itemOf(atom, order, { context, zones: new Zones(), left })),
          width,
          false,
        ),
      );
    } else if (kind === 'picture') {
      const edges = atoms.map((atom) => atom.getBoundingClientRect());
      source.x = Math.min(...edges.map((edge) => edge.left)) - left;
      source.width = Math.max(...edges.map((edge) => edge.right)) - left - source.x;
      parts.push({ top, bottom, source, node: new Media({ height: bottom - top, source }) });
    } else {
      const measured = lines
        .slice(from, to)
        .map((line) => ({ height: line.bottom - line.top, bound: zones.cover(line.top) }));
      // Where a browser lacks these properties, their initial values apply.
      const node = new Paragraph({
        lines: measured,
        orphans: px(style.orphans) || 2,
        widows: px(style.widows) || 2,
        source,
      });
      parts.push({ top, bottom, source, node });
    }
  }
  return parts;
}
