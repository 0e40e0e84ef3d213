// Runs in the page, bundled: compares the settled copy of an element, at its live size, with the element itself.
import { describe, isText } from '../../src/dom/nodes';
import { pin } from '../../src/dom/styles';
import { Job } from '../../src/job/job';
import { take } from '../../src/export/take';
import { settleCopy, stageCopy } from '../../src/source/copy';
import { DressedStage } from '../../src/source/dressed-stage';
import { loadFonts } from '../../src/source/resources';
import { layoutSettings } from '../../src/chain/settings';

const TOLERANCE = 0.6;

/** Where a live document's viewport lies in the window. */
function originOf(document) {
  const frame = document.defaultView.frameElement;
  if (!frame) return { x: 0, y: 0 };
  const [outer, { x, y }] = [originOf(frame.ownerDocument), frame.getBoundingClientRect()];
  const { paddingLeft, paddingTop } = getComputedStyle(frame);
  return {
    x: outer.x + x + frame.clientLeft + parseFloat(paddingLeft),
    y: outer.y + y + frame.clientTop + parseFloat(paddingTop),
  };
}

function textRects(node) {
  const range = node.ownerDocument.createRange();
  range.selectNodeContents(node);
  return [...range.getClientRects()];
}

const sidesOf = (rects, origin = { x: 0, y: 0 }) =>
  rects
    .filter(({ width, height }) => width > 0 && height > 0)
    .flatMap(({ x, y, width, height }) => [x + origin.x, y + origin.y, width, height]);

function* elementsIn(parent) {
  for (const element of parent.children) {
    yield element;
    for (const inner of [element, element.shadowRoot, element.contentDocument]) if (inner) yield* elementsIn(inner);
  }
}

/** Stands the copy where the source stands in the window, so that fixed boxes can be compared too. */
function placeAsLive(source, root, container) {
  const { x, y, width, height } = source.getBoundingClientRect();
  pin(container, { display: 'flow-root', position: 'absolute', left: x, top: y, width });
  pin(root, { 'box-sizing': 'border-box', margin: 0, width, height, 'max-width': 'none', 'max-height': 'none' });
  // A child's margin may have passed through the source's top.
  pin(container, { top: 2 * y - root.getBoundingClientRect().y });
}

/** Gives how many boxes and texts were `compared`, and the `differences`, outermost first. */
export async function compareCopy(source) {
  const settings = layoutSettings({ html2canvas: { windowWidth: innerWidth, windowHeight: innerHeight } }, new Set());
  const job = new Job(() => ({ onWarning() {} }));
  const taken = await take(source, settings, job);
  const stage = await DressedStage.open(taken, settings.viewport, settings, job);
  try {
    const copy = await stageCopy(taken, stage);
    await settleCopy(copy);
    const copyOf = (live) => stage.copier.copies.get(live);
    placeAsLive(source, copyOf(source), copy.container);
    await loadFonts(copy.container, stage);
    const elements = [...elementsIn({ children: [source] })];
    for (const live of elements)
      if (live.scrollTop || live.scrollLeft) copyOf(live)?.scrollTo(live.scrollLeft, live.scrollTop);

    const result = { compared: 0, differences: [] };
    const compare = (what, live, rects, copied) => {
      const [wanted, got] = [sidesOf(rects, originOf(live.ownerDocument)), sidesOf(copied)];
      if (wanted.length + got.length > 0) result.compared++;
      if (wanted.length === got.length && wanted.every((side, i) => Math.abs(side - got[i]) <= TOLERANCE)) return;
      const [from, to] = [wanted, got].map(
        (sides) =>
          sides
            .slice(0, 8)
            .map((side) => +side.toFixed(1))
            .join(' ') || 'nothing',
      );
      result.differences.push(`${what}: ${from} became ${to}`);
    };
    const texts = (parent) => [...(parent?.childNodes ?? [])].filter((node) => isText(node) && node.data.trim());
    for (const live of elements) {
      const twin = copyOf(live);
      compare(describe(live), live, [live.getBoundingClientRect()], twin ? [twin.getBoundingClientRect()] : []);
      // Text may have moved to a slot, or lost its first letter to an element of ours.
      const copied = texts(twin);
      for (const [i, text] of texts(live).entries()) {
        if (copied[i]?.data === text.data)
          compare(
            `"${text.data.trim().slice(0, 30)}" in ${describe(live)}`,
            live,
            textRects(text),
            textRects(copied[i]),
          );
      }
    }
    return result;
  } finally {
    stage.dispose();
  }
}
