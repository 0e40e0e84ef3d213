// Reads from a scene what the last check compares with the screen.
import { EVERYWHERE, type Rect } from '../dom/boxes';
import { AS_ON_SCREEN } from '../dom/fit';
import { isReplaced } from '../dom/nodes';
import { serialOf } from '../dom/serials';
import { REPEAT } from '../pages/cloner';
import type { Pages } from '../pages/pages';
import type { BuiltSheet } from '../pages/sheets';
import { lettersIn } from '../screen/debts';
import type { LastCheck, Painted } from '../screen/last-check';
import { paintOrder, type Layering } from '../screen/paint-order';
import { isBox, type Box, type Scene, type TextRun } from './box';
import { bottomOf, mapArea, rightOf, stretchOf, type Area } from './geometry';
import { SceneReader } from './read-scene';

/** The check gives its warnings with the last scene. */
export function checkScene(scene: Scene, pages: Pages): void {
  if (noteScene(scene, pages, pages.check)) pages.check.report();
}

/** Gives whether every sheet has now been noted. */
export function noteScene(scene: Scene, pages: { sheets: readonly BuiltSheet[] }, check: LastCheck): boolean {
  const index = pages.sheets.findIndex((sheet) => sheet === scene.sheet);
  const matters = check.compares || scene.runs.some(({ space }) => stretchOf(space.toSheet) < 1);
  const { page, contents } = pages.sheets[index];
  const root = matters && scene.boxes.find(({ element }) => element === page);
  return check.note(index + 1, root ? paintedIn(root, contents) : []);
}

/** For sheets that are shown, and not about to be painted. */
export function sceneReaderFor(document: Document): (sheet: BuiltSheet) => Scene {
  const reader = new SceneReader(document);
  return (sheet) => reader.read(sheet);
}

const rectOf = (area: Area): Rect => ({ left: area.x, top: area.y, right: rightOf(area), bottom: bottomOf(area) });

interface Layer {
  box: Box;
  children: Layer[];
  layering: Layering;
}

function layerOf(box: Box): Layer {
  const { traits, look } = box;
  const boxed = traits.display !== 'contents';
  const isolates = boxed && (look.has('z-index', 'auto') || traits.transformed || traits.opacity < 1);
  const layer = isolates || (boxed && traits.positioned) ? look.number('z-index') : undefined;
  return { box, children: box.children.filter(isBox).map(layerOf), layering: { layer, isolates } };
}

type Inherited = Pick<Painted, 'serial' | 'scale' | 'scaler' | 'repeat' | 'masked' | 'generated'> & {
  free: boolean;
  clear: boolean;
};

function paintedIn(page: Box, contents: Element[]): Painted[] {
  const own = page.children.filter(isBox).filter(({ element }) => contents.includes(element));
  const root: Layer = { box: page, children: own.map(layerOf), layering: {} };
  const ranks = paintOrder(root, ({ layering }) => layering);
  const painted: Painted[] = [];
  const visit = (layer: Layer, outer: Inherited): void => {
    const { element, traits, look, space, areas, children, parent } = layer.box;
    const ours = element.localName.startsWith('h2p');
    const serial = serialOf(element);
    // The transform of a pseudo-element is the author's.
    const pseudo = /^h2p(before|after|marker|call|signpost)$/.test(element.localName);
    const stretch =
      ours && !pseudo && serial === undefined && parent && !element.hasAttribute(AS_ON_SCREEN)
        ? stretchOf(space.toSheet) / stretchOf(parent.inside.toSheet)
        : 1;
    const scales = Math.abs(stretch - 1) > 1e-6;
    const own: Inherited = {
      // Text in a box of ours is that of the element around it.
      serial: serial ?? (ours ? outer.serial : undefined),
      scale: outer.scale * stretch,
      scaler:
        outer.scaler ?? (scales ? (parent?.element.localName === 'h2pfit' ? parent.element : element) : undefined),
      repeat: outer.repeat || element.getAttribute(REPEAT) === 'whole',
      masked:
        outer.masked ||
        (traits.composited && look.has('clip-path')) ||
        (traits.positioned && look.has('clip', 'auto')) ||
        ((traits.transformed || !!parent?.transform) && look.get('backface-visibility') === 'hidden'),
      free: outer.free || traits.positioned,
      clear: outer.clear || traits.opacity === 0,
      generated: outer.generated || pseudo,
    };
    const common = { ...own, rank: ranks.get(layer) ?? 0, letters: [], size: 0 };
    const shows = traits.visible && !own.clear;
    const picture = isReplaced(element);
    const opaque =
      own.free &&
      (!ours || serial !== undefined || own.generated) &&
      traits.opacity === 1 &&
      look.color('background-color')[3] === 1;
    if (serial !== undefined || opaque) {
      const rects =
        shows && (picture || traits.paints || serial !== undefined) && !(traits.inline && !picture)
          ? areas.map((area) => rectOf(mapArea(space.toSheet, area)))
          : [];
      painted.push({
        ...common,
        serial,
        kind: picture ? 'picture' : 'paint',
        rects,
        window: rectOf(space.window),
        solid: picture || opaque,
      });
    }
    const runs = shows ? children.filter((child): child is TextRun => !isBox(child) && child.words.length > 0) : [];
    if (runs.length > 0) {
      painted.push({
        ...{
          ...common,
          kind: 'text',
          inner: picture,
          solid: !own.generated,
          serial: own.generated ? undefined : own.serial,
        },
        rects: runs.map((run) => rectOf(mapArea(run.space.toSheet, run.area))),
        window: picture ? EVERYWHERE : rectOf(runs[0].space.window),
        letters: runs.map(({ words }) => words.reduce((sum, { text }) => sum + lettersIn(text), 0)),
        size: runs.reduce((least, run) => Math.min(least, run.font.size * stretchOf(run.space.toSheet)), Infinity),
      });
    }
    for (const child of layer.children) visit(child, own);
  };
  for (const content of root.children.flatMap(({ children }) => children))
    visit(content, { scale: 1, repeat: false, masked: false, free: false, clear: false, generated: false });
  return painted;
}
