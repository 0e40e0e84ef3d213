// Reads an inline SVG into shapes, with the styles and matrices that the browser worked out.
import { type Area, type Matrix, grow, invert, isEmpty, matrixOf, multiply } from './geometry';
import { type Path, rectPath } from './path';
import type { Paint, Pen } from './paints';
import type { Fonts } from './text/font';
import type { Box, Scene, TextRun } from './box';
import { Look } from './look';
import type { Space } from './space';
import { clipOf, expandUses, paintOf, pathOf, penOf, referenced } from './svg-parts';
import { readSvgText } from './svg-text';

export interface SvgShape {
  space: Space;
  path: Path;
  /** The path's bounds with room for its stroke. */
  area: Area;
  evenOdd: boolean;
  fill?: Paint;
  stroke?: Pen;
  strokeFirst: boolean;
}

export interface SvgGroup {
  opacity: number;
  children: (SvgGroup | SvgShape | TextRun)[];
}

export interface Drawing extends SvgGroup {
  /** The elements that are shown. */
  parts: { element: Element; look: Look }[];
  /** The first thing in it that these shapes and runs do not give. */
  undrawn?: string;
}

export interface SvgContext {
  origin: DOMRect;
  zoom: number;
  lang: string;
  fonts: Fonts;
  links: Scene['links'];
}

const CONTAINERS = /^(svg|g|a|switch)$/;
const SHAPES = /^(path|rect|circle|ellipse|line|polyline|polygon)$/;

/** Gives the box its drawing and its text. */
export function readSvg(box: Box, context: SvgContext): void {
  const root = box.element as SVGSVGElement;
  expandUses(root);
  const reader = new SvgReader(box, context);
  const children = reader.childrenOf(root, reader.spaceOf(root, box.inside) ?? box.inside);
  box.drawing = { opacity: 1, children, parts: reader.parts, undrawn: reader.undrawn };
}

class SvgReader {
  readonly parts: Drawing['parts'] = [];
  undrawn?: string;
  /** From client coordinates to those of the box's space. */
  private readonly fromClient: Matrix;

  constructor(
    private readonly box: Box,
    private readonly context: SvgContext,
  ) {
    const { origin, zoom } = context;
    this.fromClient = [1 / zoom, 0, 0, 1 / zoom, -origin.left / zoom, -origin.top / zoom];
  }

  childrenOf(parent: Element, space: Space): SvgGroup['children'] {
    return [...parent.children].flatMap((child) => this.read(child as SVGGraphicsElement, space));
  }

  private lookOf(element: Element): Look {
    return new Look(element.ownerDocument.defaultView!.getComputedStyle(element));
  }

  /** The user space of `element`, under the clips of `outer`. */
  spaceOf(element: SVGGraphicsElement, outer: Space): Space | undefined {
    const screen = element.getScreenCTM();
    if (!screen) return undefined;
    const toSheet = multiply(this.box.inside.toSheet, multiply(this.fromClient, matrixOf(screen)));
    const step = multiply(invert(outer.toSheet), toSheet);
    const same = step.every((value, i) => Math.abs(value - (i === 0 || i === 3 ? 1 : 0)) < 1e-6);
    return same ? outer : outer.transformed(step);
  }

  private read(element: SVGGraphicsElement, outer: Space): SvgGroup['children'] {
    const name = element.localName;
    // Any other element that shows, be it one that is yet to be invented, is left to the browser.
    if (!('getBBox' in element) || /^(defs|symbol|clipPath)$/.test(name) || element.getClientRects().length === 0)
      return [];
    const look = this.lookOf(element);
    const opacity = look.number('opacity');
    let space =
      opacity > 0 &&
      look.has('display') &&
      this.spaceOf(element, name === 'svg' ? viewport(element, look, outer) : outer);
    if (!space) return [];
    this.parts.push({ element, look });
    if (look.has('clip-path')) {
      const clip = clipOf(referenced(element, look.get('clip-path')));
      if (clip) space = space.clipped(clip);
      else this.undrawn ??= 'clip-path';
    }
    if (name === 'a') this.context.links.push({ anchor: element, area: space.shown(element.getBBox()) });

    let children: SvgGroup['children'];
    if (CONTAINERS.test(name)) children = this.childrenOf(element, space);
    else if (SHAPES.test(name)) children = this.shapeOf(element, look, space);
    else {
      const text = readSvgText(element, { ...this.context, box: this.box, space, fromClient: this.fromClient });
      if (!text.exact) this.undrawn ??= `<${name}>`;
      for (const span of element.querySelectorAll('tspan')) this.parts.push({ element: span, look: this.lookOf(span) });
      this.box.children.push(...((children = text.runs) as TextRun[]));
    }
    return opacity < 1 ? [{ opacity, children }] : children;
  }

  private shapeOf(element: SVGGraphicsElement, look: Look, space: Space): SvgShape[] {
    if (look.get('visibility') !== 'visible') return [];
    const bounds = element.getBBox();
    const path = pathOf(element, look);
    const fill = paintOf(element, look, 'fill', bounds);
    const stroke = penOf(element, look, space);
    if (!path || fill === 'unknown' || stroke === 'unknown') {
      this.undrawn ??= path ? (fill === 'unknown' ? 'fill' : 'stroke') : 'd';
      return [];
    }
    const area = grow(bounds, stroke ? stroke.width * 2 : 0);
    if (path.length === 0 || isEmpty(area)) return [];
    const strokeFirst = look.get('paint-order').startsWith('stroke');
    return [
      {
        space,
        path: stroke?.cap === 'square' ? withLength(path) : path,
        area,
        fill,
        stroke,
        strokeFirst,
        evenOdd: look.get('fill-rule') === 'evenodd',
      },
    ];
  }
}

/** A canvas and a PDF give no square cap to a line of no length. */
function withLength(path: Path): Path {
  return path.flatMap((segment, i): Path => {
    const [[before, x, y], [operator, ...to]] = [path[i - 1] ?? segment, segment];
    const none = i > 0 && before === 'm' && (operator === 'h' || (operator === 'l' && to[0] === x && to[1] === y));
    return none ? [['l', x + 0.02, y]] : [segment];
  });
}

/** A nested svg element clips its content to its own rectangle. */
function viewport(element: Element, look: Look, outer: Space): Space {
  if (look.get('overflow') === 'visible') return outer;
  const { x, y, width, height } = element as SVGSVGElement;
  const bounds = { x: x.baseVal.value, y: y.baseVal.value, width: width.baseVal.value, height: height.baseVal.value };
  return outer.clipped({ path: rectPath(bounds), bounds });
}
