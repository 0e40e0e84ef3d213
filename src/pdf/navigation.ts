import { tidy } from '../dom/accessible-name';
import type { Area, PageSet } from '../pages/page-set';
import type { Box, Scene } from '../scene/box';
import { runsIn } from '../paint/draw/effects';
import { sightOf } from '../paint/draw/legible';
import type { PaintSettings } from '../paint/settings';
import type { Extension } from './extension';
import { POINTS_PER_PIXEL, type PageBox, type PageContext } from './internals';
import { type Destination, jumpTo } from './outline';
import { SAFE_SCHEME } from './safe-scheme';
import { type PdfObject, type Writer, nums } from './syntax';

interface Link {
  sheet: number;
  anchor: Element;
  area: Area;
  to: string | Element;
}

export interface LinkTags {
  /** Takes a link's annotation into the structure tree, and gives the entries that this adds to it. */
  tagLink(anchor: Element, sheet: number, annotation: PdfObject): (writer: Writer) => string;
  tagOf(target: Element, page: PageContext): Destination['tag'];
}

/** Links, bookmarks and page labels, noted while each sheet is shown and written once all have their pages. */
export class Navigation {
  private noted = 0;
  private readonly links: Link[] = [];
  private readonly places = new Map<Element, { sheet: number; x: number; y: number }>();
  /** What is left of the headings that cannot be read in full. */
  private readonly titles = new Map<Element, string>();
  /** For each sheet's element, the elements on it that something leads to. */
  private readonly targets = new Map<Element, Element[]>();

  constructor(
    private readonly pages: PageSet,
    private readonly settings: PaintSettings,
    private readonly tags?: LinkTags,
  ) {
    for (const { element } of pages.sheets) this.targets.set(element, []);
    if (settings.outline) for (const { element } of pages.headings) this.expect(element);
    if (!settings.enableLinks) return;
    for (const sheet of pages.sheets) {
      for (const anchor of sheet.element.querySelectorAll('a')) {
        const to = this.resolve(anchor);
        if (typeof to === 'object') this.expect(to);
      }
    }
  }

  /** Takes each sheet's scene in turn, while the sheet is shown. */
  note(scene: Scene): void {
    const sheet = this.noted++;
    const { element } = scene.sheet;
    const origin = element.getBoundingClientRect();
    // Most sheets hide nothing.
    const hides = scene.runs.some(({ legible }) => legible) || scene.boxes.some(({ veiled }) => veiled);
    const boxes = new Map<Element, Box>(hides ? scene.boxes.map((box) => [box.element, box]) : []);
    for (const target of this.targets.get(element) ?? []) {
      const runs = boxes.has(target) ? runsIn(boxes.get(target)!) : [];
      if (runs.some(({ legible }) => legible)) {
        const words = runs.flatMap(({ words, legible = words }) => legible);
        this.titles.set(target, words.map(({ text, space }) => (space ? `${text} ` : text)).join(''));
      }
      const { left, top } = firstRect(target) ?? origin;
      this.places.set(target, { sheet, x: Math.max(0, left - origin.left), y: Math.max(0, top - origin.top) });
    }
    if (!this.settings.enableLinks) return;
    for (const { anchor, area } of scene.links) {
      const to = this.resolve(anchor);
      const hidden = boxes.has(anchor) && givesAway(boxes.get(anchor)!, to);
      if (to && !hidden) this.links.push({ sheet, anchor, area, to });
    }
  }

  write(extension: Extension, papers: PageContext[]): void {
    const destinationAt = (element: Element): Destination | undefined => {
      const place = this.places.get(element);
      return place && { ...place, page: papers[place.sheet], tag: this.tags?.tagOf(element, papers[place.sheet]) };
    };
    for (const { sheet, anchor, area, to } of this.links) {
      const destination = typeof to === 'string' ? undefined : destinationAt(to);
      const action = (writer: Writer): string => {
        if (typeof to === 'string') return `/A<</S/URI/URI${writer.bytes(to)}>>`;
        return destination && extension.holds(destination.page) ? jumpTo(destination, writer) : '';
      };
      const rect = nums(Object.values(boxOn(papers[sheet], area)));
      const annotation: PdfObject = {
        body: (writer) =>
          `<</Type/Annot/Subtype/Link/F 4/Rect[${rect}]/Border[0 0 0]${action(writer)}${tags?.(writer) ?? ''}>>`,
      };
      const tags = this.tags?.tagLink(anchor, sheet, annotation);
      extension.addAnnotation(papers[sheet], annotation);
    }
    this.describePages(extension, papers);
    if (!this.settings.outline) return;
    for (const { element, level, text } of this.pages.headings) {
      const destination = destinationAt(element);
      const title = tidy(this.titles.get(element) ?? text);
      if (destination && title) extension.bookmarks.push({ title, level, destination });
    }
  }

  private describePages(extension: Extension, papers: PageContext[]): void {
    const { sheets } = this.pages;
    // An export that only counts from 1 leaves its pages the numbers that they have in the file.
    const numbered = sheets.some(({ label }, i) => label && (label.number !== i + 1 || label.style !== 'D'));
    sheets.forEach(({ label, trim, bleed }, i) => {
      if (numbered && label) extension.labels.set(papers[i], label);
      if (trim && bleed)
        Object.assign(papers[i], { trimBox: boxOn(papers[i], trim), bleedBox: boxOn(papers[i], bleed) });
    });
  }

  private expect(target: Element): void {
    let node: Element | null = target;
    while (node && !this.targets.has(node)) node = node.parentElement;
    if (node) this.targets.get(node)!.push(target);
  }

  private resolve(anchor: Element): string | Element | undefined {
    const written = anchor.getAttribute('href') ?? anchor.getAttribute('xlink:href');
    if (written === null) return undefined;
    let href = written;
    try {
      href = new URL(written, this.pages.stage.document.baseURI).href;
    } catch {
      // A relative link on a page without an address can still be a jump within the document.
    }
    const target = this.pages.targetOf(href);
    if (target || written.trim().startsWith('#') || !SAFE_SCHEME.test(href)) return target;
    return inAscii(href);
  }
}

const inAscii = (address: string): string =>
  address.replace(/[^!-~]+/gu, (text) => encodeURIComponent(text.replace(/\p{Cs}/gu, '')));

/** Whether a link would lead from nothing that can be seen, or its address holds a word that the page hides. */
function givesAway(anchor: Box, to: unknown): boolean {
  const address = typeof to === 'string' ? to.toLowerCase() : '';
  const hidden = runsIn(anchor).flatMap(({ words, legible = words }) =>
    words.filter((word) => !legible.includes(word)),
  );
  return sightOf(anchor) === 'none' || hidden.some(({ text }) => address.includes(inAscii(text).toLowerCase()));
}

/** An element without a box of its own lies where its content, or else its parent, does. */
function firstRect(element: Element): DOMRect | undefined {
  const own = element.getClientRects()[0];
  if (own) return own;
  const range = element.ownerDocument.createRange();
  range.selectNodeContents(element);
  return range.getClientRects()[0] ?? (element.parentElement ? firstRect(element.parentElement) : undefined);
}

export function boxOn(page: PageContext, { x, y, width, height }: Area): PageBox {
  const top = page.mediaBox.topRightY / POINTS_PER_PIXEL - y;
  const [bottomLeftX, bottomLeftY, topRightX, topRightY] = [x, top - height, x + width, top].map(
    (value) => value * POINTS_PER_PIXEL,
  );
  return { bottomLeftX, bottomLeftY, topRightX, topRightY };
}
