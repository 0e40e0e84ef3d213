import { captureSheets, type CapturedSheet } from './capture-sheets';
import { declaredScheme, imposedScheme } from './colour-scheme';
import type { DressedStage } from './dressed-stage';
import { cssTranslator } from './framed-documents';
import { mirrorWritten } from './pseudo-index';
import { constructSheet, walkRules } from './style-set';

/** A shadow root on the stage, and the shadow root or framed document that it is the copy of. */
export interface ShadowCopy {
  live: ShadowRoot | Document;
  /** Those that it had when it was copied. */
  sheets: CSSStyleSheet[];
  copy: ShadowRoot;
}

/** Gives the copied shadow roots their style sheets, with the media queries decided. */
export async function dressShadows(shadows: ShadowCopy[], stage: DressedStage): Promise<void> {
  const dressers = new Map<Document, Dresser>();
  const hoisted = new Set<string>();
  for (const { live, sheets, copy } of shadows) {
    const owner = live.ownerDocument ?? live;
    const dresser = dressers.get(owner) ?? new Dresser(owner, stage, hoisted);
    dressers.set(owner, dresser);
    copy.adoptedStyleSheets = await dresser.sheetsFor(live, sheets);
  }
  // In our layer, so that the page's own win where the names are the same.
  if (hoisted.size > 0) await stage.styles.add([{ css: `@layer h2p {${[...hoisted].join('\n')}}` }]);
  for (const { live } of shadows) if ('fonts' in live) stage.shareScriptFonts(live);
}

/** Makes the sheets for the trees of one document. Components share theirs, so each is made once. */
class Dresser {
  private readonly made = new Map<string, CSSStyleSheet>();
  private readonly captured = new Map<CSSStyleSheet, CapturedSheet[]>();
  private readonly translate: (css: string) => string;
  /** Whose size decides the media queries. */
  private readonly window: Window;

  /** @param hoisted Collects the named rules, which must still be found once the trees are flattened. */
  constructor(
    owner: Document,
    private readonly stage: DressedStage,
    private readonly hoisted: Set<string>,
  ) {
    const framed = owner !== stage.live && owner.defaultView;
    this.translate = framed ? cssTranslator(owner) : (css) => css;
    this.window = framed || stage.window;
  }

  async sheetsFor(live: ShadowRoot | Document, sheets: CSSStyleSheet[]): Promise<CSSStyleSheet[]> {
    const { capture, settings, job } = this.stage;
    const isDocument = 'fonts' in live;
    const texts = [imposedScheme(settings), isDocument ? declaredScheme(live) : ''];
    for (const sheet of sheets) {
      if (!this.captured.has(sheet)) this.captured.set(sheet, await captureSheets([sheet], capture));
      for (const part of this.captured.get(sheet) ?? []) {
        const where = isDocument ? 'a frame' : 'a shadow root';
        if ('css' in part) texts.push(part.css);
        else job.warn('stylesheet-failed', `${part.href} cannot be read inside ${where}. Serve it with CORS.`);
      }
    }
    return texts.filter(Boolean).map((css) => this.made.get(css) ?? this.make(css, isDocument));
  }

  private make(css: string, isDocument: boolean): CSSStyleSheet {
    const { document, styles, settings } = this.stage;
    const sheet = constructSheet(document, this.translate(css));
    for (const rule of walkRules(sheet.cssRules)) {
      const { media } = rule as Partial<CSSMediaRule>;
      if ('selectorText' in rule && `${rule.selectorText}`.includes('::')) mirrorWritten((rule as CSSStyleRule).style);
      if (media) media.mediaText = styles.matches(media.mediaText, settings.media, this.window) ? 'all' : 'not all';
      // A shadow tree's fonts and registered properties have no effect on the page either.
      const global = isDocument && (rule.type === rule.FONT_FACE_RULE || 'initialValue' in rule);
      if (global || rule.type === rule.KEYFRAMES_RULE) this.hoisted.add(rule.cssText);
    }
    this.made.set(css, sheet);
    return sheet;
  }
}
