// Reads a layout into plain numbers, once. The live page is read at the call, so this is in the entry's own chunk.
import { common, holdsFixed, type Rect } from '../dom/boxes';
import { hasText, isElement, isReplaced, isTag, isText } from '../dom/nodes';
import { isPainted, isTransparent, px, styleOf } from '../dom/styles';
import { textRects } from '../dom/text-rects';
import { framedDocument, scrollsInFrame } from '../source/framed-documents';
import { ancestorsOf } from '../source/surroundings';
import { isFree, isInline, moved, type Detail, type Overflow, type Pair, type Sight } from './sight';

export interface Seeing {
  /** The element that a sight is filed under. Nothing leaves it out. */
  keyOf?(element: Element): Element | undefined;
  /** Also reads the plain cells of long tables. */
  everyCell?: boolean;
  /** A time at which to give up. */
  deadline?: number;
}

/** Details are read all around an eventful box, up to this many elements: a whole screen, or a section of a book. */
const NEIGHBOURHOOD = 2500;
/** From this row on, the cells that hold only text are not read, if none so far has clipped. */
const LONG_TABLE = 100;

const SHOWS: Pair<Overflow> = Object.freeze({ x: 'shows', y: 'shows' });
const NONE: Pair<number> = Object.freeze({ x: 0, y: 0 });

/** Where a layout stood. */
export interface Surroundings {
  /** What the window showed of the page, and how far the page could be scrolled back. */
  view: Rect;
  scroll: Pair<number>;
}

export function surroundingsOf(root: Element): Surroundings {
  const { innerWidth = 0, innerHeight = 0, scrollX = 0, scrollY = 0 } = root.ownerDocument.defaultView ?? {};
  let view: Rect = { left: 0, top: 0, right: innerWidth, bottom: innerHeight };
  for (const box of ancestorsOf(root).filter((each) => !givesOverflowToWindow(each))) {
    if (/auto|scroll/.test(styleOf(box).overflowY)) view = common(view, box.getBoundingClientRect());
  }
  return { view, scroll: { x: scrollX, y: scrollY } };
}

/** Gives nothing if the root has no box, or the time is up. */
export function see(root: Element, seeing: Seeing = {}): Sight | undefined {
  return new Reader(seeing).read(root);
}

interface Reading {
  live: Element;
  style: CSSStyleDeclaration;
  texts: Text[];
  origin: Pair<number>;
  size: number;
  /** It places or hides something, and so needs details however large it is. */
  frames: boolean;
  /** So does something in it, or something there lies outside its parent. */
  eventful: boolean;
  holdsFixed?: boolean;
}

class Reader {
  private readonly readings = new Map<Sight, Reading>();
  private late = false;

  constructor(private readonly seeing: Seeing) {}

  read(root: Element): Sight | undefined {
    const sight = this.visit(root, undefined, undefined, NONE);
    if (sight) sight.rtl = styleOf(root).direction === 'rtl';
    if (sight && !this.late) this.addDetails(sight, false);
    return this.late ? undefined : sight;
  }

  private isLate(): boolean {
    return (this.late ||= performance.now() > (this.seeing.deadline ?? Infinity));
  }

  /** @param positioned The nearest box whose `position` makes it a containing block. */
  private visit(
    live: Element,
    parent: Sight | undefined,
    positioned: Sight | undefined,
    origin: Pair<number>,
  ): Sight | undefined {
    const element = this.seeing.keyOf ? this.seeing.keyOf(live) : live;
    if (!element || live.localName === 'h2pmarker' || this.late) return undefined;
    const style = styleOf(live);
    const framed = framedDocument(live);
    const picture = !framed && (isReplaced(live) || live.localName === 'h2pfit');
    let { display } = style;
    if (display === 'none' || display.startsWith('table-column')) return undefined;
    if (display === 'inline' && (picture || framed || !parent)) display = 'inline-block';
    const position = display === 'contents' ? 'static' : style.position;
    const sight: Sight = {
      ...{ element, parent, children: [], holder: parent, display, position, box: parent?.box as Rect },
      ...{ inner: parent?.box as Rect, scale: parent?.scale ?? 1, overflow: SHOWS, excess: NONE, scroll: NONE },
    };
    const reading: Reading = { live, style, texts: [], origin, size: 1, frames: false, eventful: false };
    this.readings.set(sight, reading);
    const boxed = !parent || !isInline(sight);
    if (boxed) this.measure(sight, reading, framed);
    if (boxed && parent && isFree(sight)) this.place(sight, position === 'fixed' ? undefined : positioned);
    if (boxed) parent?.children.push(sight);

    const block = boxed ? sight : (parent as Sight);
    const within = framed
      ? { x: sight.inner.left + px(style.paddingLeft), y: sight.inner.top + px(style.paddingTop) }
      : origin;
    const placer = position !== 'static' || framed ? block : positioned;
    const bare = display === 'table-row' && this.isDeepInTable(sight);
    if (bare && live.firstElementChild?.firstChild) sight.unread = true;
    const model = display === 'table-row' && !bare ? this.modelFor(sight, live) : undefined;
    for (const node of picture ? [] : childrenOf(live, framed)) {
      if (isText(node) && hasText(node)) reading.texts.push(node);
      else if (!isElement(node) || (bare && !node.firstElementChild)) continue;
      else if (!model || !this.infer(node, sight, model)) this.visit(node, block, placer, within);
    }
    if (picture || reading.texts.length > 0) sight.holds = picture ? 'picture' : 'text';
    if (!boxed && sight.holds) block.children.push(sight);
    const above = parent && this.readings.get(parent);
    if (above) above.size += reading.size;
    if (above && boxed) above.eventful ||= reading.eventful || reading.frames;
    if (reading.size > 1) this.isLate();
    return sight;
  }

  /** An earlier row like this one, in a table that makes each column as wide as its text. */
  private modelFor({ parent }: Sight, row: Element): Sight | undefined {
    const model = parent?.children.slice(-3, -1).find((other) => {
      const { live } = this.readings.get(other) as Reading;
      return other.children.length === row.childElementCount && isLike(live, row);
    });
    const table = parent?.display.endsWith('table') ? parent : parent?.parent;
    return model && table && this.readings.get(table)?.style.tableLayout === 'auto' ? model : undefined;
  }

  /** Most elements of a report are cells of plain text, which lie where their row and their column cross. */
  private infer(live: Element, row: Sight, model: Sight): boolean {
    const above = model.children[row.children.length];
    const known = this.readings.get(above);
    const text = live.firstChild;
    if (!known || !text || text !== live.lastChild || !isText(text) || !hasText(text) || !isLike(known.live, live))
      return false;
    const plain =
      above.display === 'table-cell' &&
      above.position === 'static' &&
      above.overflow === SHOWS &&
      above.excess === NONE;
    const element = this.seeing.keyOf ? this.seeing.keyOf(live) : live;
    if (!plain || !element || known.eventful || above.box.bottom !== model.box.bottom) return false;
    const box = { ...above.box, top: row.box.top, bottom: row.box.bottom };
    const sight: Sight = { ...above, element, parent: row, holder: row, children: [], box, inner: box, holds: 'text' };
    row.children.push(sight);
    this.readings.set(sight, { ...known, live, style: styleOf(live), texts: [text], size: 1, frames: false });
    (this.readings.get(row) as Reading).size++;
    return true;
  }

  private measure(sight: Sight, reading: Reading, framed: Document | undefined): void {
    const { live, style, origin } = reading;
    const box = (sight.box = sight.inner = moved(live.getBoundingClientRect(), origin));
    const { offsetWidth } = live as Partial<HTMLElement>;
    const width = box.right - box.left;
    if (offsetWidth) sight.scale = Math.abs(width - offsetWidth) > 1.5 ? width / offsetWidth : 1;
    if (sight.display.endsWith('grid') && sight.parent?.display.endsWith('grid'))
      sight.subgrid = /subgrid/.test(style.gridTemplateColumns + style.gridTemplateRows);
    sight.written = live.getAttribute('style');
    if (live.localName === 'svg' && !live.hasAttribute('viewBox')) sight.excess = { x: drawnBeyond(live), y: 0 };
    const outer = sight.parent?.box;
    reading.eventful = !!outer && (box.left < outer.left - 1 || box.right > outer.right + 1);
    if (
      /^table-(row|.*group)/.test(sight.display) ||
      (!live.firstChild && !live.shadowRoot && !framed && !live.matches('input,textarea'))
    )
      return;

    const scroller = framed?.scrollingElement ?? live;
    const { scale } = sight;
    const { clientWidth, clientHeight } = scroller;
    const [x, y] = [scroller.scrollWidth - clientWidth, scroller.scrollHeight - clientHeight];
    if ((x > 0 || y > 0) && live.localName !== 'svg') sight.excess = { x: x * scale, y: y * scale };
    reading.eventful ||= x > 1;
    const written = framed ? (scrollsInFrame(live, framed) ? 'auto' : 'hidden') : style.overflow;
    // It may be a pane whose rows line up with its neighbour's, which will matter once it is narrower.
    reading.eventful ||= (/auto|scroll/.test(written) || live.localName === 'pre') && standsInRow(sight);
    const contained = written === 'visible' && (x > 0 || y > 0) && /paint|strict|content/.test(style.contain);
    if (
      (written === 'visible' && !contained) ||
      givesOverflowToWindow(live) ||
      (isReplaced(live) && !framed && !isTag(live, 'textarea'))
    )
      return;
    const [across, down = across] = contained ? ['clip'] : written.split(' ');
    sight.overflow = { x: overflowOf(across), y: overflowOf(down) };
    sight.rtl = style.direction === 'rtl';
    // A custom element may answer for a box inside it.
    sight.scroll = { x: x > 0 ? scroller.scrollLeft * scale : 0, y: y > 0 ? scroller.scrollTop * scale : 0 };
    const [left, top] = [box.left + live.clientLeft * scale, box.top + live.clientTop * scale];
    sight.inner = { left, top, right: left + live.clientWidth * scale, bottom: top + live.clientHeight * scale };
    reading.frames = x > 0 || y > 1;
  }

  /** Finds the containing block of a positioned box. It has none if that lies outside the root. */
  private place(sight: Sight, positioned: Sight | undefined): void {
    const holds = (each: Sight): boolean => {
      const reading = this.readings.get(each) as Reading;
      return (reading.holdsFixed ??= holdsFixed(reading.style) || isTag(reading.live, 'iframe'));
    };
    while (sight.holder && sight.holder !== positioned && !holds(sight.holder)) sight.holder = sight.holder.parent;
    (this.readings.get(sight) as Reading).frames = true;
    // The flow's own box stands for the page, and a box against that says nothing of all the text.
    const holder = sight.holder && this.readings.get(sight.holder);
    if (holder && holder.live.localName !== 'h2pflow') holder.frames = true;
  }

  private isDeepInTable({ parent }: Sight): boolean {
    const rows = parent?.children ?? [];
    return (
      rows.length > LONG_TABLE && !this.seeing.everyCell && rows[1].children.every(({ overflow }) => overflow === SHOWS)
    );
  }

  private addDetails(sight: Sight, wanted: boolean): void {
    const reading = this.readings.get(sight) as Reading;
    wanted ||= reading.frames || (reading.eventful && (reading.size <= NEIGHBOURHOOD || sight.children.length === 0));
    if (!wanted && !reading.eventful) return;
    sight.detail = detailOf(sight, reading);
    if (reading.size > 1 && this.isLate()) return;
    for (const child of sight.children) this.addDetails(child, wanted);
  }
}

function detailOf(sight: Sight, { live, style, texts, origin }: Reading): Detail {
  const lines = texts.flatMap((text) =>
    [...textRects(text)].filter(({ width }) => width > 0).map((rect) => moved(rect, origin)),
  );
  const { opacity, visibility } = style;
  const detail = {
    lines,
    visible: visibility === 'visible',
    painted: false,
    opaque: false,
    overprints: false,
    isolates: false,
  };
  // It also knows of what is clear or skipped further up, but says no of anything without a box.
  const boxed = sight.display === 'contents' ? live.parentElement : live;
  if (boxed && styleOf(boxed).display !== 'contents')
    detail.visible &&= boxed.checkVisibility?.({ opacityProperty: true }) ?? true;
  if (lines.length > 0) detail.overprints = /^rgba\(.*, 0(\.[0-4]\d*)?\)$/.test(style.color);
  if (isInline(sight)) return detail;

  const { zIndex, transform } = style;
  const painted = isPainted(style);
  const isolates = zIndex !== 'auto' || transform !== 'none' || opacity !== '1' || /fixed|sticky/.test(sight.position);
  const turned =
    sight.position !== 'static' && (/^matrix\([^,]*, (?!0,)/.test(transform) || !/^(none|)$/.test(style.rotate));
  return {
    ...{ ...detail, painted, isolates, overprints: detail.overprints || turned || px(opacity) < 0.5 },
    opaque: painted && !isTransparent(style.backgroundColor) && !/^rgba|\//.test(style.backgroundColor),
    layer: isolates || sight.position !== 'static' ? px(zIndex) : undefined,
  };
}

/** Whether the same rules may be expected to hold for both. */
function isLike(a: Element, b: Element): boolean {
  const isBare = (element: Element): boolean =>
    !element.hasAttributes() || element.getAttributeNames().join() === 'class';
  return a.localName === b.localName && a.className === b.className && isBare(a) && isBare(b);
}

/** As layout sees them: through shadow roots, slots and frames. */
function childrenOf(element: Element, framed: Document | undefined): Node[] {
  if (framed) return [framed.documentElement];
  const children = isTag(element, 'slot') ? element.assignedNodes() : [];
  if (children.length === 0)
    for (let node = (element.shadowRoot ?? element).firstChild; node; node = node.nextSibling) children.push(node);
  return children;
}

/** A drawing without a `viewBox` does not scale with its box, but is cut off by it. */
function drawnBeyond(svg: Element): number {
  const { right } = svg.getBoundingClientRect();
  if (styleOf(svg).overflowX === 'visible') return 0;
  return [...svg.children]
    .slice(0, 500)
    .reduce((far, child) => Math.max(far, child.getBoundingClientRect().right - right), 0);
}

const standsInRow = ({ parent }: Sight): boolean =>
  [parent, parent?.parent].some((box) => /flex|grid|table-row$/.test(box?.display ?? ''));

function givesOverflowToWindow(element: Element): boolean {
  const { documentElement, body } = element.ownerDocument;
  return element === documentElement || (element === body && styleOf(documentElement).overflow === 'visible');
}

function overflowOf(written: string): Overflow {
  return written === 'visible' ? 'shows' : /hidden|clip/.test(written) ? 'hides' : 'scrolls';
}
