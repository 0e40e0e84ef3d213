// Looks boxes up in the table of properties. Only the properties that some rule or attribute sets are read.
import { type Initials, styleOf } from '../../dom/styles';
import type { Box } from '../../scene/box';
import type { Look } from '../../scene/look';
import type { Stage } from '../../source/stage';
import { type Class, type Property, propertyNamed } from './properties';

const UNKNOWN: Property = { class: 'own', svg: /^/ };

/** The browser's sheet, our own or an attribute of HTML may set these. */
const ALWAYS_WATCHED = 'display:;transform:;border-style:;background-image:';

/** The SVG attributes beyond CSS that we draw, or that the browser has worked into the places and matrices that we read. */
const KNOWN_ATTRIBUTES =
  /^(d?[xy]|[xy][12]|[cr][xy]|r|width|height|points|pathLength|transform|viewBox|preserveAspectRatio|href|target)$/;

export interface Verdict {
  /** html2canvas may not paint the box. */
  weak?: boolean;
  /** What we cannot draw of it. */
  undrawn?: { name: string; class: Class };
  /** What the browser's picture cannot show either. */
  lost?: string;
}

type Watched = [name: string, property: Property, initial: string];

const PLAIN: Verdict = {};

export class Verdicts {
  /** The properties for which each element of an SVG needs the browser's picture. */
  readonly ofShapes = new WeakMap<Element, string[]>();
  private readonly noted = new Set<string>();
  private readonly watched: Watched[] = [];
  /** Those of them that a look has at a value for which html2canvas is not trusted. */
  private readonly findings = new WeakMap<Look, Watched[]>();
  private readonly scratch: CSSStyleDeclaration;

  constructor(
    stage: Stage,
    private readonly initials: Initials,
  ) {
    const { document } = stage;
    const sheets = stage.sheetTexts();
    this.scratch = document.createElement('p').style;
    const roots = [document.documentElement, document.body].map(({ style }) => style.cssText);
    for (const css of [ALWAYS_WATCHED, ...roots, ...(sheets ?? [])]) this.noteDeclarations(css);
    if (!sheets) for (const name of styleOf(document.body)) this.note(name);
  }

  /** Its ancestors must have been asked for, since it may inherit from their attributes. */
  of(box: Box): Verdict {
    const { look } = box;
    let findings = this.findings.get(look);
    if (!findings) {
      this.noteDeclarations(box.element.getAttribute('style'));
      findings = this.watched.filter((each) => isSet(each, look) && !isTrusted(each, look));
      this.findings.set(look, findings);
    }
    return findings.length > 0 ? this.judge(box, findings) : PLAIN;
  }

  /** The elements, attributes and properties of an inline SVG that only the browser can draw. */
  undrawnIn({ drawing, element: root }: Box): string[] {
    if (!drawing) return [];
    const undrawn = new Set(drawing.undrawn ? [drawing.undrawn] : []);
    for (const name of root.getAttributeNames()) this.note(name);
    for (const { element, look } of drawing.parts) {
      for (const name of element.getAttributeNames()) {
        if (name === 'style') this.noteDeclarations(element.getAttribute(name));
        else this.note(name);
        // The browser ignores an attribute that is neither a property nor reflected.
        if (!KNOWN_ATTRIBUTES.test(name) && Reflect.get(element, name)?.baseVal !== undefined) undrawn.add(name);
      }
      const found = this.watched.filter((each) => each[1].svg?.test(element.localName) && isSet(each, look));
      if (found.length > 0)
        this.ofShapes.set(
          element,
          found.map(([name]) => name),
        );
      for (const [name] of found) undrawn.add(name);
    }
    return [...undrawn];
  }

  private judge(box: Box, findings: Watched[]): Verdict {
    const verdict: Verdict = {};
    for (const [name, { acts, ours, lost, class: kind }] of findings) {
      if (acts ? !acts(box) : box.traits.display === 'contents') continue;
      verdict.weak = true;
      const drawn = kind === 'drawn' && (!ours || ('test' in ours ? ours.test(box.look.get(name)) : ours(box)));
      if (!drawn && (!verdict.undrawn || kind === 'around')) verdict.undrawn = { name, class: kind };
      if (lost?.(box)) verdict.lost = name;
    }
    return verdict;
  }

  /** It may take a selector for a declaration, which does no harm. */
  private noteDeclarations(css: string | null): void {
    for (const [, name] of css?.matchAll(/(?:^|[{};/])\s*(-?[a-z][\w-]*)\s*:/gi) ?? []) this.note(name);
  }

  private note(written: string): void {
    const { noted, scratch } = this;
    if (noted.has(written)) return;
    noted.add(written);
    scratch.cssText = '';
    // `all` resets, but sets nothing.
    if (written !== 'all') scratch.setProperty(written, 'inherit');
    for (const name of [...scratch]) {
      const property = propertyNamed(name) ?? UNKNOWN;
      const matters = property.class !== 'layout' && property.trusted !== 'all';
      if (matters && !this.watched.some(([known]) => known === name))
        this.watched.push([name, property, this.initials(name)]);
    }
  }
}

const isTrusted = ([name, { trusted }]: Watched, look: Look): boolean =>
  trusted === 'all' || !!trusted?.test(look.get(name));

/** A colour that is initially `currentcolor` reads as the element's own. */
function isSet([name, , initial]: Watched, look: Look): boolean {
  return look.has(name, initial) && !(initial === 'rgb(0, 0, 0)' && look.get(name) === look.get('color'));
}
