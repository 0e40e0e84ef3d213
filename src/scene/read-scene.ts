import type { Sheet } from '../pages/page-set';
import { type Area, NOWHERE, bottomOf, inset, intersect, isEmpty, matrixOf, union } from './geometry';
import { rectPath } from './path';
import { Fonts } from './text/font';
import { type Box, type Scene, type TextRun, isBox } from './box';
import { createStandIn, isControl } from './controls';
import { mayTruncate, truncateLines } from './ellipsis';
import { Looks } from './look';
import { type ToArea, keepVisible, readRuns } from './runs';
import { contentArea, overflowClip, rectClip, shapeClip } from './shapes';
import { Space } from './space';
import { readSvg } from './svg';
import { isReplaced } from './traits';
import { type Tree, readTree } from './tree';

/** What a box passes on to its children while it is measured. */
interface Inherited {
  /** The spaces of the containing blocks for children in flow, absolutely positioned and fixed. */
  flow: Space;
  absolute: Space;
  fixed: Space;
  lang: string;
  zoom: number;
  anchor?: Element;
}

/** Reads sheets into scenes. One reader serves a whole export, so that fonts are measured once. */
export class SceneReader {
  private readonly looks: Looks;
  private readonly fonts: Fonts;
  private readonly range: Range;

  constructor(document: Document) {
    this.looks = new Looks(document);
    this.fonts = new Fonts(document);
    this.range = document.createRange();
  }

  /** The sheet must be shown. */
  read(sheet: Sheet): Scene {
    const tree = readTree(sheet, this.looks);
    try {
      return new Measurer(sheet, tree, this.fonts, this.range).measure();
    } finally {
      tree.restoreTransforms();
      // A range left inside the sheet would have to be updated at each later change to the document.
      this.range.selectNodeContents(sheet.element.ownerDocument.head);
    }
  }
}

/** Gives each box of one sheet its areas, its spaces and its text. */
class Measurer {
  private readonly scene: Scene;
  private readonly origin: DOMRect;
  private readonly controls: { box: Box; lang: string }[] = [];
  private midWord = false;
  private lastRun?: TextRun;

  constructor(
    sheet: Sheet,
    private readonly tree: Tree,
    private readonly fonts: Fonts,
    private readonly range: Range,
  ) {
    this.scene = { sheet, root: tree.root, boxes: [], runs: [], links: [] };
    this.origin = sheet.element.getBoundingClientRect();
  }

  measure(): Scene {
    const { sheet, root } = this.scene;
    const space = Space.of({ x: 0, y: 0, width: sheet.width, height: sheet.height });
    const lang = sheet.element.closest('[lang]')?.getAttribute('lang') ?? '';
    this.visit(root, { flow: space, absolute: space, fixed: space, lang, zoom: 1 });
    this.readControls();
    this.gatherRuns(root);
    return this.scene;
  }

  private toArea(zoom: number): ToArea {
    const { left, top } = this.origin;
    // Browsers from before zoom was standardised have divided by it already.
    const by = 'currentCSSZoom' in this.scene.sheet.element ? zoom : 1;
    return ({ x, y, width, height }) => ({
      x: x / by - left / zoom,
      y: y / by - top / zoom,
      width: width / by,
      height: height / by,
    });
  }

  private visit(box: Box, outer: Inherited): void {
    const { element, traits, look } = box;
    const inline = traits.inline && !isReplaced(element) && !/^(math|button|option)$/.test(element.localName);
    // Client rectangles are zoomed and computed lengths are not, so zoom becomes a transform.
    const zoom = look.has('zoom', '1') ? look.number('zoom') : 1;
    const own = { ...outer, zoom: outer.zoom * zoom, lang: element.getAttribute('lang') ?? outer.lang };
    if (element.localName === 'a') own.anchor = element;
    const toArea = this.toArea(own.zoom);
    if (!inline) box.areas = [toArea(element.getBoundingClientRect())];
    else if (traits.paints || traits.composited || own.anchor === element)
      box.areas = [...element.getClientRects()].map(toArea);

    // Firefox gives inline MathML the height of a line of text, whatever it holds.
    if (element.localName === 'math')
      box.areas = [
        [...element.children].map((child) => toArea(child.getBoundingClientRect())).reduce(union, box.areas[0]),
      ];

    this.enterSpaces(box, own, zoom, inline);
    this.scene.boxes.push(box);
    if (own.anchor && traits.visible) this.addLinks(box, own.anchor, inline);
    if (!inline) this.midWord = false;

    if (element.localName === 'svg') {
      readSvg(box, { origin: this.origin, zoom: own.zoom, lang: own.lang, fonts: this.fonts, links: this.scene.links });
    } else if (isControl(element)) this.controls.push({ box, lang: own.lang });
    for (const child of this.tree.childrenOf(box)) {
      if ('nodeType' in child) this.readText(child, box, own.lang, toArea);
      else {
        box.children.push(child);
        this.visit(child, own);
      }
    }
    if (inline) return;
    this.midWord = false;
    if (mayTruncate(box)) truncateLines(box, this.fonts.of(look, own.lang));
    if (traits.display.endsWith('table')) box.areas = [withoutCaptions(box)];
  }

  /** Sets the box's spaces, and updates `own` with those that its children start from. */
  private enterSpaces(box: Box, own: Inherited, zoom: number, inline: boolean): void {
    const { traits, look } = box;
    const position = traits.positioned ? look.get('position') : '';
    let space = position === 'absolute' ? own.absolute : position === 'fixed' ? own.fixed : own.flow;
    if (zoom !== 1) space = space.transformed([zoom, 0, 0, zoom, 0, 0]);
    const area = inline ? box.areas.reduce(union, NOWHERE) : box.areas[0];
    const transform = this.tree.transforms.get(box);
    box.outside = space;
    if (transform) space = space.transformed(matrixOf((box.transform = transform(area))));
    for (const clip of [traits.positioned && rectClip(look, area), traits.composited && shapeClip(look, area)]) {
      if (clip) space = space.clipped(clip);
    }
    if (showsHiddenBack(box, space)) space = space.clipped({ path: [], bounds: NOWHERE });
    box.space = space;
    const clips = traits.clips && !inline && !/^table-(row|.*group|column)/.test(traits.display);
    box.inside = own.flow = clips ? space.clipped(overflowClip(box)) : space;
    const holdsAll = transform || zoom !== 1 || (traits.composited && (look.has('filter') || look.has('clip-path')));
    if (traits.positioned || holdsAll) own.absolute = box.inside;
    if (holdsAll || !box.parent) own.fixed = box.inside;
  }

  /** An inline link's own rectangles are only as tall as its text, so images and blocks in it add theirs. */
  private addLinks(box: Box, anchor: Element, inline: boolean): void {
    if (box.element !== anchor && (inline || !box.parent!.traits.inline)) return;
    for (const area of box.areas.map((each) => box.space.shown(each))) {
      if (!isEmpty(area)) this.scene.links.push({ anchor, area });
    }
  }

  private readText(node: Text, box: Box, lang: string, toArea: ToArea): void {
    const { data } = node;
    const { midWord, range } = this;
    const last = this.lastRun?.words.at(-1);
    if (last && /^[ \t\n]/.test(data)) last.space = true;
    this.midWord = /[\p{L}\p{N}]$/u.test(data.slice(-2));
    if (!box.traits.visible || (box.decorators.length === 0 && !/[^ \t\n\r\f]/.test(data))) return;
    const font = this.fonts.of(box.look, lang);
    if (font.size === 0) return;
    for (const run of readRuns(node, { box, font, range, toArea, midWord })) box.children.push((this.lastRun = run));
  }

  /** All stand-ins are attached before any is measured, which takes one layout. */
  private readControls(): void {
    const measured = this.controls.flatMap(({ box, lang }) => {
      const content = contentArea(box);
      const standIn = box.traits.visible && !isEmpty(content) && createStandIn(box, content);
      return standIn ? [{ box, lang, content, ...standIn }] : [];
    });
    this.scene.sheet.element.ownerDocument.documentElement.append(...measured.map(({ element }) => element));
    for (const { box, lang, content, element, color, look } of measured) {
      const { left, top } = element.getBoundingClientRect();
      const toArea: ToArea = ({ x, y, width, height }) => ({
        x: x - left + content.x,
        y: y - top + content.y,
        width,
        height,
      });
      const padded = inset(box.areas[0], box.traits.borderWidths);
      const bounds = intersect(padded, { ...padded, x: content.x, width: content.width });
      box.inside = box.space.clipped({ path: rectPath(bounds), bounds });
      const context = {
        box: { ...box, look },
        font: this.fonts.of(look, lang),
        range: this.range,
        toArea,
        midWord: false,
      };
      box.value = readRuns(element.firstChild as Text, context).map((run) => ({
        ...run,
        box,
        color: color ?? run.color,
      }));
      for (const run of box.value) box.children.push({ ...run });
    }
    for (const { element } of measured) element.remove();
  }

  private gatherRuns(box: Box): void {
    const { runs } = this.scene;
    box.children = box.children.filter((child) => {
      if (isBox(child)) this.gatherRuns(child);
      else if (keepVisible(child)) child.order = runs.push(child) - 1;
      else return false;
      return true;
    });
  }
}

/** Whether a turn in three dimensions, its own or its parent's, leaves the box mirrored and its back is to be hidden. */
function showsHiddenBack({ look, parent, transform }: Box, { toSheet: [a, b, c, d] }: Space): boolean {
  if (a * d >= b * c || look.get('backface-visibility') !== 'hidden') return false;
  return [transform, parent?.transform].some((each) => each && each.m33 < 0);
}

/** A table's client rectangle takes in its captions; its background and border do not. */
function withoutCaptions({ areas: [area], children }: Box): Area {
  let [above, below] = [0, 0];
  for (const { traits, look, areas } of children.filter(isBox)) {
    if (traits.display !== 'table-caption') continue;
    if (look.get('caption-side') === 'top') above = bottomOf(areas[0]) + look.number('margin-bottom') - area.y;
    else below ||= bottomOf(area) - areas[0].y + look.number('margin-top');
  }
  return inset(area, [above, 0, below, 0]);
}
