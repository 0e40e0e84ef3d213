import { TRANSPARENT } from './css';
import { type Matrix, NOWHERE, mapArea, multiply, translation } from './geometry';
import { shape } from './text/shaping';
import type { Box, TextRun } from './box';
import { Look } from './look';
import { readRuns } from './runs';
import type { Space } from './space';
import type { SvgContext } from './svg';
import { paintOf } from './svg-parts';
import { RTL_LETTER, TOKENS, shownText } from './words';

type Context = SvgContext & { box: Box; space: Space; fromClient: Matrix };

function* textsIn(element: Element): Generator<{ node: Text; look: Look }> {
  const look = new Look(element.ownerDocument.defaultView!.getComputedStyle(element));
  if (!look.has('display') || /^(title|desc|style)$/.test(element.localName)) return;
  for (const node of element.childNodes) {
    if (node.nodeType === Node.TEXT_NODE) yield { node: node as Text, look };
    else if (node.nodeType === Node.ELEMENT_NODE) yield* textsIn(node as Element);
  }
}

/** The text within an SVG element, and whether drawing those runs gives all that the element shows. */
export function readSvgText(element: SVGGraphicsElement, context: Context): { runs: TextRun[]; exact: boolean } {
  const runs = element.localName === 'text' ? readTextElement(element as SVGTextElement, context) : undefined;
  return runs ? { runs, exact: true } : { runs: readRoughly(element, context), exact: false };
}

/** Text that the browser will draw need only be found: upright and at its bounding boxes. */
function readRoughly(element: Element, { box, fonts, lang, fromClient }: Context): TextRun[] {
  const range = element.ownerDocument.createRange();
  return [...textsIn(element)].flatMap(({ node, look }) => {
    if (look.get('visibility') !== 'visible' || look.number('font-size') === 0) return [];
    const context = { box: { ...box, look }, font: fonts.of(look, lang), range, midWord: false };
    return readRuns(node, { ...context, toArea: (rect) => mapArea(fromClient, rect) }).map((run) => ({ ...run, box }));
  });
}

/** One run for each word, at the place and angle of its first character. Nothing if that would not look right. */
function readTextElement(element: SVGTextElement, { box, space, fonts, lang }: Context): TextRun[] | undefined {
  const runs: TextRun[] = [];
  const count = element.getNumberOfChars();
  let [index, afterSpace] = [0, true];
  for (const { node, look } of textsIn(element)) {
    const color = paintOf(element, look, 'fill', NOWHERE) ?? TRANSPARENT;
    if (look.has('stroke') || color === 'unknown' || 'stops' in color || RTL_LETTER.test(node.data)) return undefined;
    if (node.parentElement!.closest('textPath')) return undefined;

    // Characters are counted after white space has collapsed.
    let data = node.data;
    if (!/^(pre$|pre-wrap|break|preserve)/.test(look.get('white-space')))
      data = data.replace(/[ \t\n\r]+/g, ' ').replace(afterSpace ? /^ / : /^$/, '');
    const font = fonts.of(look, lang);
    for (const { 0: token, index: at } of font.size > 0 ? data.matchAll(TOKENS) : []) {
      const [first, last] = [index + at, index + at + token.length - 1];
      if (last >= count) return undefined;
      const [start, end] = [element.getStartPositionOfChar(first), element.getEndPositionOfChar(last)];
      const text = shownText({ look, font }, token, false);
      const shaped = shape(font, text, false);
      if (Math.hypot(end.x - start.x - shaped.width, end.y - start.y) > 0.25 * font.size + 0.04 * shaped.width)
        return undefined;
      if (look.get('visibility') !== 'visible') continue;
      // The start position ignores dominant-baseline in some browsers; the character's cell never does.
      const cell = element.getExtentOfChar(first);
      const baseline = cell.y + cell.height * font.exactAscentShare;
      const word = { text, x: 0, width: shaped.width, rtl: false, space: at + token.length < data.length, shaped };
      const area = { x: 0, y: -font.ascent, width: shaped.width, height: font.ascent + font.descent };
      const stretch = (end.x - start.x) / shaped.width || 1;
      const placed = space.transformed(multiply(translation(start.x, baseline), [stretch, 0, 0, 1, 0, 0]));
      runs.push({ box, space: placed, font, color, area, baseline: 0, words: [word], order: 0 });
    }
    index += data.length;
    if (data) afterSpace = data.endsWith(' ');
  }
  return runs;
}
