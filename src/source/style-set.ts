import type { CapturedSheet } from './capture-sheets';
import { withPreference } from './colour-scheme';
import { withFixedViewport } from './css-text';
import type { Size } from './frame';
import { INHERITED } from './inheritance';
import { withParent } from './selectors';
import type { ColorScheme } from './settings';

/** A rule that holds declarations and is in force, whatever it is nested in. */
export interface ActiveRule {
  style: CSSStyleDeclaration;
  /** Its selector list, with any nesting written out. */
  selector: string;
  /** The selector list as written, and the way to change it. Absent where it may not change. */
  own?: { selector: string; parent: string; change(selector: string): void };
}

interface Entry {
  captured: CapturedSheet;
  /** New selectors, media lists and font sources, by a rule's place in the walk. */
  edits: Map<number, string>;
  sheet?: CSSStyleSheet;
}

export function* walkRules(rules: Iterable<CSSRule>): Generator<CSSRule> {
  for (const rule of rules) {
    yield rule;
    if ('cssRules' in rule && !('findRule' in rule)) yield* walkRules((rule as CSSGroupingRule).cssRules);
  }
}

/**
 * The style sheets of the copy. They are kept as text with a list of edits, so that they can be put into another
 * document unharmed: reading a sheet back from the CSSOM loses declarations.
 */
export class StyleSet {
  readonly rules: ActiveRule[] = [];
  /** Those of the rules that say `inherit`, which has been redirected. */
  readonly inheriting: ActiveRule[] = [];
  readonly fontFaces: CSSFontFaceRule[] = [];
  readonly counterStyles: CSSCounterStyleRule[] = [];
  private readonly entries: Entry[] = [];
  private readonly fontEdits = new Map<CSSRule, (src: string) => void>();
  private readonly nodes = new WeakSet<Node>();
  /** Set once the page's policy has refused a style element. Constructed sheets are never refused. */
  private constructed = false;

  constructor(
    private readonly document: Document,
    private readonly nonce: string | undefined,
    readonly preference: ColorScheme,
  ) {}

  /** Whether some sheet's rules are unknown to us. */
  get opaque(): boolean {
    return this.entries.some(({ captured }) => 'href' in captured);
  }

  /** Without the first, which is our own. */
  get texts(): string[] {
    return this.entries.slice(1).flatMap(({ captured }) => ('css' in captured ? captured.css : []));
  }

  owns(sheet: CSSStyleSheet): boolean {
    return this.entries.some((entry) => entry.sheet === sheet) || (!!sheet.ownerNode && this.ownsNode(sheet.ownerNode));
  }

  ownsNode(link: Node): boolean {
    return this.nodes.has(link);
  }

  /** `print` and `screen` trade places for print media, since the frame is always a screen. */
  matches(query: string, media: 'screen' | 'print', window: Window = this.document.defaultView as Window): boolean {
    const swapped = query.replace(/\b(print|screen)\b/gi, (type) => (/print/i.test(type) ? 'screen' : 'print'));
    return window.matchMedia(withPreference(media === 'print' ? swapped : query, this.preference)).matches;
  }

  /** Puts sheets in force. Resolves when the linked ones have loaded or failed. */
  async add(sheets: CapturedSheet[]): Promise<void> {
    const entries = sheets.map((captured): Entry => ({ captured, edits: new Map() }));
    this.entries.push(...entries);
    await Promise.all(entries.map((entry) => this.install(entry, this.document)));
  }

  /** Runs `read` with the media queries decided for now, and then opens them again. */
  asMedia<T>(media: 'screen' | 'print', read: () => T): T {
    if (media === 'screen') return read();
    const rules = this.entries.flatMap(({ sheet }) => (sheet ? [...walkRules(sheet.cssRules)] : []));
    const lists = rules.flatMap((rule) => ('media' in rule ? [(rule as CSSMediaRule).media] : []));
    const queries = lists.map((list) => list.mediaText);
    const answers = queries.map((query) => this.matches(query || 'all', media));
    lists.forEach((list, i) => (list.mediaText = answers[i] ? 'all' : 'not all'));
    const result = read();
    lists.forEach((list, i) => (list.mediaText = queries[i]));
    return result;
  }

  /** Decides every media query for good, so that nothing changes in a preview or when it is printed, and lists the rules. */
  settle(media: 'screen' | 'print'): void {
    const answers = new Map<string, boolean>();
    const matches = (query: string): boolean => {
      if (!answers.has(query)) answers.set(query, !query || this.matches(query, media));
      return answers.get(query) as boolean;
    };
    this.rules.length = this.inheriting.length = this.fontFaces.length = this.counterStyles.length = 0;
    // The first sheet is our own, and is written for the pages as much as for the flow.
    for (const entry of this.entries.slice(1)) {
      const { captured, sheet } = entry;
      if (sheet) this.list(entry, sheet, matches);
      else if ('href' in captured) captured.media = matches(captured.media) ? 'all' : 'not all';
    }
    for (const link of this.document.head.querySelectorAll('link'))
      link.media = matches(link.media) ? 'all' : 'not all';
  }

  /** Leaves these `@font-face` rules without a source, here and in every later copy. */
  withdrawFonts(test: (rule: CSSFontFaceRule) => boolean): void {
    for (const rule of this.fontFaces.filter(test)) this.fontEdits.get(rule)?.('local("")');
  }

  /** Gives another document the same sheets, with the same edits. */
  async copyTo(document: Document, viewport?: Size): Promise<void> {
    await Promise.all(this.entries.map((entry) => this.install(entry, document, viewport)));
  }

  private list(entry: Entry, sheet: CSSStyleSheet, matches: (query: string) => boolean): void {
    const contexts = new Map<CSSRule | null, { selector: string; active: boolean; scoped: boolean }>();
    contexts.set(null, { selector: '', active: true, scoped: false });
    const mayInherit = 'css' in entry.captured && entry.captured.css.includes(INHERITED);
    const add = (active: ActiveRule): void => {
      this.rules.push(active);
      if (mayInherit && active.style.cssText.includes(INHERITED)) this.inheriting.push(active);
    };
    let count = 0;
    for (const rule of walkRules(sheet.cssRules)) {
      const index = count++;
      const change = (text: string): void => {
        entry.edits.set(index, text);
        edit(rule, text);
      };
      const parent = contexts.get(rule.parentRule);
      if (!parent?.active) continue;
      const context = { ...parent };
      if ('cssRules' in rule) contexts.set(rule, context);
      if ('media' in rule) {
        context.active = matches((rule as CSSMediaRule).media.mediaText);
        change(context.active ? 'all' : 'not all');
      } else if ('selectorText' in rule) {
        const { selectorText, style } = rule as CSSStyleRule;
        context.selector = withParent(selectorText, parent.selector);
        const own = { selector: selectorText, parent: parent.selector, change };
        add({ style, selector: context.selector, own: parent.scoped ? undefined : own });
      } else if (rule.type === rule.FONT_FACE_RULE) {
        this.fontFaces.push(rule as CSSFontFaceRule);
        this.fontEdits.set(rule, change);
      } else if ('additiveSymbols' in rule) this.counterStyles.push(rule as CSSCounterStyleRule);
      else if ('start' in rule) context.scoped = true;
      else if ('style' in rule && parent.selector)
        add({ style: (rule as CSSStyleRule).style, selector: parent.selector });
    }
  }

  private async install(entry: Entry, document: Document, viewport?: Size): Promise<void> {
    const { captured, edits } = entry;
    if ('href' in captured) {
      const link = Object.assign(
        document.createElement('link'),
        { rel: 'stylesheet', nonce: this.nonce ?? '' },
        captured,
      );
      const settled = new Promise((resolve) => (link.onload = link.onerror = resolve));
      this.nodes.add(document.head.appendChild(link));
      return void (await settled);
    }
    const sheet = this.sheetIn(document, viewport ? withFixedViewport(captured.css, viewport) : captured.css);
    if (document === this.document) entry.sheet = sheet;
    if (edits.size === 0) return;
    let index = 0;
    for (const rule of walkRules(sheet.cssRules)) {
      const text = edits.get(index++);
      if (text !== undefined) edit(rule, text);
    }
  }

  private sheetIn(document: Document, css: string): CSSStyleSheet {
    if (!this.constructed) {
      const style = Object.assign(document.createElement('style'), { nonce: this.nonce ?? '', textContent: css });
      document.head.append(style);
      if (style.sheet) return style.sheet;
      style.remove();
      this.constructed = true;
    }
    const sheet = constructSheet(document, css);
    document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
    return sheet;
  }
}

export function constructSheet(document: Document, css: string): CSSStyleSheet {
  const sheet = new (document.defaultView as Window & typeof globalThis).CSSStyleSheet();
  sheet.replaceSync(css);
  return sheet;
}

function edit(rule: CSSRule, text: string): void {
  if ('media' in rule) (rule as CSSMediaRule).media.mediaText = text;
  else if ('selectorText' in rule) rule.selectorText = text;
  else (rule as CSSFontFaceRule).style.setProperty('src', text);
}
