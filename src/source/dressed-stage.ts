import { pin } from '../dom/styles';
import type { Job } from '../job/job';
import { BASE_STYLES } from './base-styles';
import { withAbsoluteUrls } from './css-text';
import { captureSheets, rewriteSheets, type CaptureContext } from './capture-sheets';
import { declaredScheme, imposedScheme, preferredScheme, schemeForClones } from './colour-scheme';
import type { Copier } from './copier';
import { HIDDEN, createFrame, evenOutPixels, type Frame, type Size } from './frame';
import { withInheritRedirected } from './inheritance';
import { sheetsOf } from './live-styles';
import type { SourceSettings } from './settings';
import type { Stage } from './stage';
import { StyleSet } from './style-set';
import type { Taken } from './take';

/** The stage, with the styles and fonts of the page that the source comes from. */
export class DressedStage implements Stage {
  readonly document: Document;
  readonly window: Window & typeof globalThis;
  readonly nonce: string | undefined;
  /** The zoom under which the pages are laid out alike on every screen. */
  readonly zoom: number;
  readonly styles: StyleSet;
  readonly capture: CaptureContext;
  readonly live: Document;
  /** The fonts that timed out. */
  readonly givenUp = new Set<FontFace>();
  viewport: Size = { width: 0, height: 0 };
  /** The faces that script added to the live page. The frame shares them. */
  private scriptFonts: FontFace[] = [];

  private constructor(
    readonly frame: Frame,
    readonly copier: Copier,
    readonly settings: SourceSettings,
    readonly job: Job,
  ) {
    const live = (this.live = copier.live);
    this.document = copier.document = frame.document;
    this.window = frame.window;
    this.zoom = evenOutPixels(frame);
    this.nonce =
      settings.nonce ?? (live.querySelector<HTMLElement>('style[nonce],link[nonce],script[nonce]')?.nonce || undefined);
    this.styles = new StyleSet(this.document, this.nonce, preferredScheme(live, settings));
    this.capture = { job, timeout: settings.timeout, media: settings.media, lossy: [] };
  }

  static async open(
    { copier, sheets }: Taken,
    viewport: Size,
    settings: SourceSettings,
    job: Job,
  ): Promise<DressedStage> {
    const { live } = copier;
    const { element, ready } = createFrame(live);
    element.setAttribute('aria-hidden', 'true');
    element.tabIndex = -1;
    const scheme = preferredScheme(live, settings);
    // Outside the body, where it changes no `:last-child` and no framework's root.
    document.documentElement.append(pin(element, { ...HIDDEN, display: 'block', 'color-scheme': scheme }));
    try {
      const stage = new DressedStage(await job.wait(ready), copier, settings, job);
      stage.resize(viewport);
      const css = BASE_STYLES + declaredScheme(live) + imposedScheme(settings) + schemeForClones(scheme);
      await stage.add([{ css }, ...(await captureSheets(sheets, stage.capture))]);
      stage.shareScriptFonts(live);
      return stage;
    } catch (error) {
      element.remove();
      throw error;
    }
  }

  resize(viewport: Size): void {
    this.viewport = viewport;
    pin(this.frame.element, { ...viewport });
    // The frame's media queries follow only once the page around it is laid out.
    this.frame.element.getBoundingClientRect();
  }

  /** Gives the tab a turn in which it does not render the frame, which would lay it out in the same stretch. */
  async pauseUnrendered(): Promise<void> {
    if (!this.job.due) return;
    const { style } = pin(this.frame.element, { 'content-visibility': 'hidden' });
    await this.job.pause().finally(() => style.removeProperty('content-visibility'));
    this.frame.element.getBoundingClientRect();
  }

  /** Takes over the style elements that came with an HTML string or from `onclone`, so that they act on every page. */
  async adoptStraySheets(): Promise<void> {
    const strays = (): CSSStyleSheet[] => sheetsOf(this.document).filter((sheet) => !this.styles.owns(sheet));
    const links = [...this.document.querySelectorAll<HTMLLinkElement>('link[rel~=stylesheet][href]')];
    const loading = links.filter((link) => !link.sheet && !this.styles.ownsNode(link));
    const loads = loading.map((link) => new Promise((settled) => (link.onload = link.onerror = settled)));
    await this.job.within(this.settings.timeout, Promise.all(loads));
    for (const link of loading.filter(({ sheet }) => !sheet)) {
      this.job.warn('stylesheet-failed', `The style sheet ${link.href} did not load. Check its URL.`);
    }
    const sheets = strays();
    const captured = await captureSheets(sheets, this.capture);
    // A policy that refuses style elements leaves them without a sheet, but with their text.
    const refused = [...this.document.querySelectorAll('style')].filter((style) => !style.sheet);
    const constructed = refused.map((style) => {
      const sheet = new CSSStyleSheet();
      sheet.replaceSync(style.textContent ?? '');
      return sheet;
    });
    captured.push(...(await captureSheets(constructed, this.capture)));
    this.document.adoptedStyleSheets = this.document.adoptedStyleSheets.filter((sheet) => !sheets.includes(sheet));
    for (const node of [...sheets.map((sheet) => sheet.ownerNode), ...refused]) {
      // An empty element stays, since it counts for `:nth-child`.
      if (node?.nodeName === 'LINK') (node as Element).removeAttribute('rel');
      else if (node) node.textContent = '';
    }
    await this.add(captured.filter((sheet) => !('css' in sheet) || sheet.css));
  }

  /** Puts the option `css` in force. */
  async addOwnRules(): Promise<void> {
    const { css, paged } = this.settings;
    if (css) await this.add(await rewriteSheets([{ css: withAbsoluteUrls(css, this.live.baseURI) }], paged, this.job));
  }

  async dress(document: Document, fixViewport = false): Promise<void> {
    const { job, settings } = this;
    await job.within(settings.timeout, this.styles.copyTo(document, fixViewport ? this.viewport : undefined));
    const loaded = new Set([...this.document.fonts].filter((face) => face.status === 'loaded').map(keyOf));
    const loads = [...document.fonts].filter((face) => loaded.has(keyOf(face))).map((face) => face.load());
    for (const face of this.scriptFonts) document.fonts.add(face);
    await job.within(settings.timeout, Promise.allSettled(loads));
  }

  /** Takes over the faces that script has added to a live document. */
  shareScriptFonts(live: Document): void {
    const declared = new Set([...this.document.fonts].map(keyOf));
    const shared = [...live.fonts].filter((face) => {
      try {
        return !declared.has(keyOf(face)) && this.document.fonts.add(face);
      } catch {
        // It belongs to a rule in a sheet that is out of force here.
        return false;
      }
    });
    this.scriptFonts.push(...shared);
  }

  withdrawFont(face: FontFace): void {
    const bare = (family: string): string => family.replace(/["']/g, '');
    this.scriptFonts = this.scriptFonts.filter((shared) => shared !== face);
    this.document.fonts.delete(face);
    this.styles.withdrawFonts((rule) => bare(rule.style.getPropertyValue('font-family')) === bare(face.family));
  }

  fontFaceRules(): CSSFontFaceRule[] {
    return this.styles.fontFaces;
  }

  sheetTexts(): string[] | undefined {
    return this.styles.opaque ? undefined : this.styles.texts;
  }

  dispose(): void {
    for (const face of this.scriptFonts.splice(0)) this.document.fonts.delete(face);
    this.frame.element.remove();
  }

  private async add(sheets: Parameters<StyleSet['add']>[0]): Promise<void> {
    const redirected = sheets.map((sheet) => ('css' in sheet ? { css: withInheritRedirected(sheet.css) } : sheet));
    await this.job.within(this.settings.timeout, this.styles.add(redirected));
  }
}

function keyOf({ family, style, weight, stretch, unicodeRange }: FontFace): string {
  return [family, style, weight, stretch, unicodeRange].join();
}
