import { SVG_NS, isElement, isTag } from '../dom/nodes';
import { box, styleOf } from '../dom/styles';
import type { DressedStage } from './dressed-stage';
import { leaveGroup } from './groups';
import { writtenValue } from './pseudo-index';

const LOGICAL = /^--|(^|-)(inline|block)(-|$)|(start|end)-radius$|^(perspective|transform)-origin$/;
const SVG_PAINT = /^(fill|stroke|stop-|font-|text-anchor|dominant-baseline|color$|opacity$|display$|visibility$)/;
/** A rasterizer and the base styles would take these for more than boxes. */
const MEANINGFUL = /^(slot|html|body)$/;
const OF_PARTS = ['content', 'color', 'opacity', 'font-family', 'font-size', 'font-style', 'font-weight'];
const OVER_RESET = ':not(#_#_#_#_#_)';

let nextId = 0;

/**
 * Replaces each open shadow tree, with what its slots show, by plain elements that carry their computed styles.
 * Everything after this sees one ordinary tree. The root must be hidden, so that `auto` reads as such.
 */
export async function flattenShadows(root: Element, stage: DressedStage): Promise<void> {
  const { document, job } = stage;
  const blank = root.appendChild(box(document, { all: 'initial' }));
  const initialStyle = styleOf(blank);
  const names = [...initialStyle].filter((name) => !LOGICAL.test(name) || name === 'transform-origin');
  const initial = names.map((name) => initialStyle.getPropertyValue(name));
  const initialColour = initialStyle.color;
  blank.remove();

  const declarations = (style: CSSStyleDeclaration, insideSvg: boolean, written: (name: string) => unknown): string => {
    const { color } = style;
    // The page's important rules must not reach in, but an important declaration would outrank an animation too.
    const end = style.animationName === 'none' ? '!important;' : ';';
    let css = insideSvg ? '' : `all:initial${end}`;
    names.forEach((name, i) => {
      if (insideSvg && !SVG_PAINT.test(name)) return;
      const value = written(name) || style.getPropertyValue(name);
      // A width reads as 0 while its style is none, and a colour that follows the text's must go on doing so.
      const followsText = name.endsWith('-color') && initial[i] === initialColour;
      const implied = followsText
        ? value === color && !/^(stop|flood)/.test(name)
        : value === initial[i] && !/-width$|^color$|^counter|^direction/.test(name);
      if (!implied || insideSvg) css += `${name}:${value}${end}`;
    });
    return (
      css +
      (insideSvg
        ? ''
        : ['reset', 'increment', 'set']
            .map((name) => `counter-${name}:${style.getPropertyValue(`counter-${name}`)}${end}`)
            .join(''))
    );
  };

  const ids = new Map<string, number>();
  const writes: (() => void)[] = [];
  const record = (element: Element): number => {
    const style = styleOf(element);
    const insideSvg = element.namespaceURI === SVG_NS && element.localName !== 'svg';
    // Chromium resolves the transform of a hidden element to none.
    const transform = element.computedStyleMap?.().get('transform')?.toString();
    let css = `&{${declarations(style, insideSvg, (name) => name === 'transform' && transform)}}`;
    for (const pseudo of insideSvg ? [] : ['::before', '::after']) {
      const generated = styleOf(element, pseudo);
      css += `\n&${pseudo}{${/^(none|normal)$/.test(generated.content) ? 'content:none' : declarations(generated, false, (name) => writtenValue(generated, name))}}`;
    }
    const part = element.hasAttribute('placeholder') ? '::placeholder' : style.display === 'list-item' && '::marker';
    if (part) {
      const own = styleOf(element, part);
      css += `\n&${part}{${OF_PARTS.map((name) => `${name}:${own.getPropertyValue(name)}!important`).join(';')}}`;
    }
    if (!ids.has(css)) ids.set(css, nextId++);
    return ids.get(css) as number;
  };

  const visit = async (element: Element, inShadow: boolean): Promise<Element> => {
    inShadow ||= !!element.shadowRoot;
    const slotted = isTag(element, 'slot') ? element.assignedNodes() : [];
    const children = slotted.length > 0 ? slotted : [...(element.shadowRoot ?? element).childNodes];
    const id = inShadow ? record(element) : undefined;
    // A host cannot lose its shadow root.
    const replaced = element.shadowRoot || (inShadow && MEANINGFUL.test(element.localName));
    const flat = replaced ? standInFor(element, stage) : element;
    const flatChildren: Node[] = [];
    for (const child of children) flatChildren.push(isElement(child) ? await visit(child, inShadow) : child);
    if (job.due) await job.pause();
    writes.push(() => {
      if (id !== undefined) {
        flat.setAttribute('data-h2p-flat', `${id}`);
        flat.removeAttribute('style');
        leaveGroup(flat);
      }
      if (replaced || flatChildren.some((child, i) => child !== children[i])) flat.replaceChildren(...flatChildren);
    });
    return flat;
  };

  await visit(root, false);
  for (const write of writes) write();
  const css = [...ids].map(([rules, id]) => rules.replace(/^&/gm, `[data-h2p-flat="${id}"]${OVER_RESET}`));
  await stage.styles.add([{ css: css.join('\n') }]);
}

function standInFor(element: Element, stage: DressedStage): Element {
  const custom = element.localName.includes('-') || MEANINGFUL.test(element.localName);
  const standIn = stage.document.createElement(custom ? 'h2pbox' : element.localName);
  for (const attribute of element.attributes) {
    if (attribute.name !== 'style') standIn.setAttributeNode(attribute.cloneNode() as Attr);
  }
  stage.copier.succeed(element, standIn);
  return standIn;
}
