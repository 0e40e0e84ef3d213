// The browser's own rendering of an element: a copy with its styles, fonts and images inlined, shown as an SVG image.
import type { Job } from '../../job/job';
import { toBinary } from './bytes';
import type { Stage } from '../../source/stage';
import { createContext, release } from '../../dom/canvas';
import { dataUrlOf } from '../../dom/pixels';
import type { Initials } from '../../dom/styles';
import { urlIn } from '../../scene/css';
import type { Picture } from '../draw/surface';
import { type Face, faceOf, familiesOf } from '../../scene/text/font-faces';
import type { Resources } from './resources';

/** The first list is inherited, and written only where it changes, so that it still passes through a `use`. */
const SVG_INHERITED = (
  'color fill fill-opacity fill-rule stroke stroke-width stroke-opacity stroke-linecap stroke-linejoin ' +
  'stroke-miterlimit stroke-dasharray stroke-dashoffset marker-start marker-mid marker-end paint-order clip-rule ' +
  'font-family font-size font-weight font-style font-stretch font-variant letter-spacing word-spacing text-anchor ' +
  'dominant-baseline text-transform text-shadow white-space direction writing-mode visibility shape-rendering ' +
  'color-interpolation-filters image-rendering'
).split(' ');
const SVG_OWN = (
  'display opacity overflow filter mask-image clip-path mix-blend-mode stop-color stop-opacity flood-color ' +
  'flood-opacity vector-effect text-decoration baseline-shift alignment-baseline transform-origin transform-box ' +
  'transform translate rotate scale r rx ry'
).split(' ');
const SVG = 'http://www.w3.org/2000/svg';
const BOX = 'padding border-top border-right border-bottom border-left border-radius background-color'.split(' ');
const PROPERTIES: Record<string, { inherited: string[]; own: string[] } | undefined> = {
  [SVG]: { inherited: SVG_INHERITED, own: SVG_OWN },
  'http://www.w3.org/1998/Math/MathML': {
    inherited:
      'color font-family font-size font-weight font-style math-style text-align text-transform direction visibility'.split(
        ' ',
      ),
    own: [...BOX, 'display', 'margin', 'opacity'],
  },
};

/** The copy stands alone at its measured size; placing and fading it is the painter's work. */
const ALONE =
  'position:absolute;inset:auto;margin:0;float:none;box-sizing:border-box;min-width:0;min-height:0;max-width:none;' +
  'max-height:none;zoom:1;opacity:1;mix-blend-mode:normal;backdrop-filter:none';
const UNTRANSFORMED = 'transform:none;translate:none;rotate:none;scale:none;';
const CONTROLS = /^(input|select|textarea|button|progress|meter)$/;

const styleMarkup = (css: string): string =>
  `<style>${css.replace(/[<&]/g, (char) => `&#${char.charCodeAt(0)};`)}</style>`;

type Styled = Element & ElementCSSInlineStyle;

export class Snapshots {
  private faces?: Face[];
  private readonly fontUrls = new Map<Face, Promise<string | undefined>>();
  /** Small ones, such as check boxes, recur. */
  private readonly known = new Map<string, Picture | undefined>();
  /** Nothing loads or runs in it. */
  private readonly inert: Document;

  constructor(
    private readonly stage: Stage,
    private readonly resources: Resources,
    private readonly initials: Initials,
    /** The properties for which an element of an SVG is pictured. */
    private readonly reasons: WeakMap<Element, string[]>,
    private readonly job: Job,
  ) {
    this.inert = stage.document.implementation.createHTMLDocument('');
  }

  private styleOf(element: Element): CSSStyleDeclaration {
    return this.stage.window.getComputedStyle(element);
  }

  /**
   * The element and all within it, with `margin` pixels around for ink that reaches out.
   * @param places Declarations to add to what is in it. With these it also keeps its own transform.
   */
  async ofElement(
    element: Element,
    size: { width: number; height: number },
    margin: number,
    places?: ReadonlyMap<Element, string>,
  ): Promise<Picture | undefined> {
    const copy = this.inert.importNode(element, true) as Styled;
    const [originals, copies] = [element, copy].map((root) => [root, ...root.querySelectorAll('*')]);
    const families = new Set<string>();
    for (const [i, original] of originals.entries()) {
      const style = this.styleOf(original);
      familiesOf(style.fontFamily).forEach((family) => families.add(family));
      const more = places ? places.get(original) : i === 0 ? UNTRANSFORMED : '';
      await this.copyStyle(original, copies[i] as Styled, this.propertiesOf(original, i === 0), more);
      await this.inlineImage(original, copies[i]);
      await this.job.pause();
    }
    const fonts = await this.fontRules(families, element);
    return this.render(copy, size, margin, styleMarkup(fonts) + this.definitionsFor(copy, copies as Styled[]));
  }

  /** `like` itself, or else a blank box, with only the given properties of `like` and then `css`. */
  async ofStyle(
    like: Element,
    size: { width: number; height: number },
    options: { properties: string[]; css?: string; rules?: string; itself?: boolean; margin?: number },
  ): Promise<Picture | undefined> {
    const copy = (options.itself ? this.inert.importNode(like, false) : this.inert.createElement('div')) as Styled;
    for (const name of copy.getAttributeNames())
      if (!/^(type|value|min|max|low|high|optimum|step|disabled|multiple|size)$/.test(name)) copy.removeAttribute(name);
    if (like.localName === 'input' && options.itself) {
      const { checked, value, type } = like as HTMLInputElement;
      copy.toggleAttribute('checked', checked);
      copy.setAttribute('value', /^(range|color)$/.test(type) ? value : '');
    }
    await this.copyStyle(like, copy, options.properties, options.css);
    return this.render(copy, size, options.margin ?? 0, styleMarkup(options.rules ?? ''));
  }

  /** The SVG filters, masks and clip paths that the copies' styles name, and that stand elsewhere on the page. */
  private definitionsFor(root: Element, copies: Styled[]): string {
    const named = copies.flatMap(({ style }) =>
      [...(style?.cssText ?? '').matchAll(/url\("#([^"]+)"\)/g)].map(([, id]) => id),
    );
    const missing = [...new Set(named)].filter((id) => !root.querySelector(`#${CSS.escape(id)}`));
    const found = missing.flatMap((id) => this.stage.document.getElementById(id) ?? document.getElementById(id) ?? []);
    return `<defs>${found.map((definition) => new XMLSerializer().serializeToString(definition)).join('')}</defs>`;
  }

  /** All properties take a millisecond an element to copy, so SVG and MathML get only those that bear on them. */
  private propertiesOf(element: Element, isRoot: boolean): string[] {
    const style = this.styleOf(element);
    const lists = PROPERTIES[element.namespaceURI!];
    if (!lists)
      return CONTROLS.test(element.localName) ? this.ofControl(element) : this.unlikeDefaults(element, isRoot);
    if (isRoot || element.parentElement!.namespaceURI !== element.namespaceURI)
      return this.unlikeDefaults(element, true);
    const isListed = (name: string): boolean => lists.inherited.includes(name) || lists.own.includes(name);
    if (this.reasons.get(element)?.some((name) => !isListed(name))) return this.unlikeDefaults(element, false);
    const parent = this.styleOf(element.parentElement!);
    return [
      ...lists.inherited.filter((name) => style.getPropertyValue(name) !== parent.getPropertyValue(name)),
      // Not every browser shows the transform attribute in the computed style.
      ...lists.own.filter((name) => name !== 'transform' || style.transform !== 'none'),
    ];
  }

  /** A keyword that is both the initial value and the parent's can be left out. Numbers may have been resolved from others. */
  private unlikeDefaults(element: Element, isRoot: boolean): string[] {
    const [style, parent] = [this.styleOf(element), this.styleOf(element.parentElement!)];
    const names = [...style].filter((name) => {
      const value = style.getPropertyValue(name);
      return value !== this.initials(name) || /\d/.test(value) || (!isRoot && value !== parent.getPropertyValue(name));
    });
    // This old name adds `fill` to what it reads as.
    return ['all', ...names.filter((name) => name !== '-webkit-border-image')];
  }

  /** A control loses its native look to any border or background that is declared, even its own. */
  private ofControl(element: Element): string[] {
    const probe = element.ownerDocument.documentElement.appendChild(element.cloneNode(false) as Styled);
    probe.style.cssText = 'all:revert!important';
    const [style, native] = [this.styleOf(element), this.styleOf(probe)];
    const names = [...style].filter(
      (name) => !/^b(order|ackground)/.test(name) || style.getPropertyValue(name) !== native.getPropertyValue(name),
    );
    probe.remove();
    return names;
  }

  private async copyStyle(original: Element, copy: Styled, properties: string[], more = ''): Promise<void> {
    const style = this.styleOf(original);
    let css = '';
    for (const property of properties) {
      let value = property === 'all' ? 'unset' : property.startsWith('--') ? '' : style.getPropertyValue(property);
      // The resolved value is measured on the border box, whatever `transform-box` says.
      if (property === 'transform-origin') value = `${original.computedStyleMap?.().get(property) ?? value}`;
      for (const reference of property === 'cursor' ? [] : (value.match(/url\("(?:[^"\\]|\\.)*"\)/g) ?? [])) {
        const url = urlIn(reference)!;
        const local = !url.startsWith('data:') && url.includes('#') && !/^(background|border)/.test(property);
        const inlined = local ? url.slice(url.indexOf('#')) : await this.dataUrl(url, original);
        value = value.replace(reference, () => (inlined === url ? reference : `url("${inlined}")`));
      }
      if (value) css += `${property}:${value};`;
    }
    if (copy.style) copy.style.cssText = css + more;
  }

  private async dataUrl(url: string, element: Element): Promise<string> {
    if (url.startsWith('data:')) return url;
    const picture = await this.resources.picture(url, element);
    if (!picture) return 'data:,';
    const file = await this.resources.file(url);
    if (file) return `data:${file.type.split(';')[0]};base64,${btoa(toBinary(file.bytes))}`;
    const context = createContext(this.stage.document, picture.width, picture.height);
    context.drawImage(picture.source, 0, 0);
    const data = dataUrlOf(context.canvas);
    release(context.canvas);
    return data;
  }

  /** An SVG image may load nothing. */
  private async inlineImage(original: Element, copy: Element): Promise<void> {
    const name = original.localName;
    if (name === 'style' || name === 'script' || name === 'source') copy.remove();
    // No script runs in an image, so a canvas there shows its fallback.
    else if (name === 'canvas') (copy as Styled).style.content = `url("${dataUrlOf(original as HTMLCanvasElement)}")`;
    else if (name === 'img' && (original as HTMLImageElement).currentSrc) {
      copy.removeAttribute('srcset');
      copy.setAttribute('src', await this.dataUrl((original as HTMLImageElement).currentSrc, original));
    } else if (name === 'image' && (original as SVGImageElement).href.baseVal) {
      const link = Object.assign(this.stage.document.createElement('a'), {
        href: (original as SVGImageElement).href.baseVal,
      });
      copy.setAttribute('href', await this.dataUrl(link.href, original));
    }
    // Frameworks leave attribute names that are not well-formed XML.
    for (const key of copy.getAttributeNames())
      if (!/^(xlink:|xml:)?[a-z][\w-]*$/i.test(key) || key === 'xmlns') copy.removeAttribute(key);
    for (const node of [...copy.childNodes]) if (node.nodeType === Node.COMMENT_NODE) node.remove();
  }

  private async fontRules(families: Set<string>, element: Element): Promise<string> {
    const text = element.textContent ?? '';
    const codePoints = [...new Set(text)].map((char) => char.codePointAt(0)!);
    this.faces ??= this.stage.fontFaceRules().map(faceOf);
    const loaded = [...this.stage.document.fonts].filter(({ status }) => status === 'loaded');
    const inUse = new Set(loaded.flatMap(({ family }) => familiesOf(family)));
    const faces = this.faces.filter(
      (face) => families.has(face.family) && inUse.has(face.family) && codePoints.some(face.covers),
    );
    // Script cannot read back the file of a FontFace.
    const absent = [...families].find((name) => inUse.has(name) && !this.faces!.some(({ family }) => family === name));
    if (absent && text.trim()) {
      const message = `The font ${absent} was added by script, so a picture has a fallback. Declare it with @font-face.`;
      this.job.warn('unsupported', message, element);
    }
    const rules = faces.map(async (face) => {
      if (!this.fontUrls.has(face)) this.fontUrls.set(face, this.fontUrl(face));
      const url = await this.fontUrls.get(face);
      return url ? face.rule.cssText.replace(/;?\s*}\s*$/, () => `;src:url(${url})}`) : '';
    });
    return (await Promise.all(rules)).join('');
  }

  private async fontUrl({ urls }: Face): Promise<string | undefined> {
    const file = urls[0] ? await this.resources.file(urls[0]) : undefined;
    return file && `data:font/ttf;base64,${btoa(toBinary(file.bytes))}`;
  }

  private async render(
    copy: Styled,
    size: { width: number; height: number },
    margin: number,
    head: string,
  ): Promise<Picture | undefined> {
    copy.style.cssText += `;${ALONE};left:${margin}px;top:${margin}px;width:${size.width}px;height:${size.height}px`;
    const [width, height] = [Math.ceil(size.width) + 2 * margin, Math.ceil(size.height) + 2 * margin];
    const markup =
      `<svg xmlns="${SVG}" width="${width}" height="${height}">${head}` +
      `<foreignObject width="100%" height="100%">${new XMLSerializer().serializeToString(copy)}</foreignObject></svg>`;
    if (this.known.has(markup)) return this.known.get(markup);
    const source = await this.load(markup.replace(/\p{Cs}|(?![\t\n\r])\p{Cc}/gu, ''));
    const picture = source && { source, width, height, scalable: true };
    if (markup.length < 4000 && this.known.size < 200) this.known.set(markup, picture);
    return picture;
  }

  /** A policy may allow only one of the two kinds of address, and some browsers taint a canvas for the second. */
  private async load(markup: string): Promise<HTMLImageElement | undefined> {
    const image = await this.resources.image(`data:image/svg+xml;charset=utf-8,${encodeURIComponent(markup)}`);
    if (image) return image;
    const url = URL.createObjectURL(new Blob([markup], { type: 'image/svg+xml' }));
    const other = await this.resources.image(url).finally(() => URL.revokeObjectURL(url));
    try {
      const context = createContext(this.stage.document, 1, 1);
      if (other) context.drawImage(other, 0, 0);
      context.getImageData(0, 0, 1, 1);
      return other;
    } catch {
      return undefined;
    }
  }
}
