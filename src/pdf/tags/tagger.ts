// Reads the structure off the scenes. An element's pieces on all pages share its serial, and so come to one node.
import { givenName, spokenText } from '../../dom/accessible-name';
import { languageTag } from '../../dom/language';
import { NOTE_SERIAL, serialOf } from '../../dom/serials';
import type { Pages } from '../../pages/pages';
import { sightOf } from '../../paint/draw/legible';
import type { BuiltSheet } from '../../pages/sheets';
import { type Box, type Scene, type TextRun, isBox } from '../../scene/box';
import { type Area, NOWHERE, isEmpty, mapArea, union } from '../../scene/geometry';
import { isReplaced } from '../../scene/traits';
import { FIELD } from '../../source/fields';
import type { PdfObject } from '../syntax';
import { type Furniture, SheetMarks } from './marks';
import { type Source, detailsOf, isDecoration, typeOf } from './roles';
import { isChecked, sourceOf } from './sources';
import type { Leaf, Stretch, TagNode } from './tree';
import { isForReadersOnly, withTextNodes } from './unseen';

/** What pagination adds for the eye. */
const ADDED = `h2psignpost,.html2pdf__carry,[${FIELD}^="leader("]`;
/** Our own elements, but for the parts of lists and notes. */
const WRAPPER = /^h2p(?!marker|number)/;
/** A footnote follows such a node, and does not interrupt it. */
const RUNNING_TEXT = /^(P|H|Span|Link|Code|Quote|Lbl|Term)$/;

/** What a box passes on to its children. */
interface Context {
  node: TagNode;
  /** The type of the nearest node that has a meaning. */
  within: string;
  lang?: string;
  /** The nearest element that has a serial. */
  owner?: { element: Element; serial: number; repeated?: boolean };
  /** Outside the page's body, where only footnotes and boxes placed against the page are content. */
  inMargin: boolean;
  /** Its text is for screen readers alone. */
  unseen?: boolean;
}

export class Tagger {
  /** The pictures that have no alternative text. */
  readonly unnamed: { element: Element; sheet: number }[] = [];
  readonly root: TagNode;
  /** The first content in or after each element. */
  readonly starts = new WeakMap<Element, Stretch>();
  private readonly unstarted: Element[] = [];
  private readonly sheets: SheetMarks[] = [];
  private readonly nodes = new Map<number | string, TagNode>();
  private readonly parents = new Map<TagNode, TagNode>();
  /** The nodes of links, and those in which pictures stand. */
  private readonly homes = new WeakMap<Element, TagNode>();
  /** The text that each element had where it first stood. */
  private readonly firstTexts = new Map<number, string | null>();
  private widgets: ReadonlyMap<Box, { annotation: PdfObject; label: string }> = new Map();
  private sheet!: BuiltSheet;
  private lastRun?: TextRun;
  /** Whether the edge of a block lies between the last text and the next. */
  private parted = false;

  /** @param firstId The first page may hold marked content already. */
  constructor(
    lang: string | undefined,
    firstId: number,
    private readonly pages?: Pages,
  ) {
    this.sheets.push(new SheetMarks(firstId));
    this.root = { type: 'Document', kids: [], leaf: this.sheets[0].leaf, lang };
  }

  marksOf(sheet: number): SheetMarks {
    return (this.sheets[sheet] ??= new SheetMarks(0));
  }

  /** @param widgets The fields that its controls became. */
  note(scene: Scene, sheet: number, widgets: Tagger['widgets'] = new Map()): void {
    [this.sheet, this.widgets, this.lastRun] = [this.pages!.sheets[sheet], widgets, undefined];
    const { root } = this;
    this.visit(scene.root, { node: root, within: root.type, lang: root.lang, inMargin: true }, this.marksOf(sheet));
  }

  /** A source that is a canvas is one figure. */
  noteCanvas(canvas: Element, area: Area): void {
    const source = { element: canvas, live: canvas };
    const { root, sheets } = this;
    const figure = this.add(root, 'Figure', root.leaf, { ...detailsOf('Figure', source), lang: root.lang, area });
    sheets[0].addFigure(this.stretchIn(figure, root.leaf), area);
    if (!figure.alt) this.unnamed.push({ element: canvas, sheet: 0 });
  }

  /** Gives the link's description. One in a header or a picture has no node yet, and comes last in what holds it. */
  addLink(anchor: Element, sheet: number, annotation: PdfObject): string {
    const { leaf } = this.marksOf(sheet);
    let holder: Element | null = anchor;
    while (holder && !this.homes.has(holder)) holder = holder.parentElement;
    let node = (holder && this.homes.get(holder)) ?? this.root;
    if (holder !== anchor) this.homes.set(anchor, (node = this.add(node, 'Link', leaf, { lang: node.lang })));
    node.kids.push({ leaf, annotation });
    const { element, live, veiled } = sourceOf(anchor, this.pages!);
    const address = anchor.getAttribute('href') ?? anchor.getAttribute('xlink:href');
    const given = givenName(element, live, veiled);
    const name = element.matches('[aria-label],[aria-labelledby]') ? given : spokenText(element, veiled);
    return (name || given || address || '#').slice(0, 1000);
  }

  private visit(box: Box, outer: Context, marks: SheetMarks): void {
    const { element, traits } = box;
    const apart = !/^(inline|contents|ruby)/.test(traits.display) && !WRAPPER.test(element.localName);
    if (element.localName === 'br') this.endWord();
    this.parted ||= apart || isReplaced(element) || element.localName === 'h2pnote';
    this.unstarted.push(element);
    const context = this.enter(box, outer, marks);
    if (!context) return;
    context.unseen ||= !!context.owner && box.children.every(isBox) && isForReadersOnly(box);
    for (const child of context.unseen ? withTextNodes(box) : box.children) {
      if (typeof child === 'string') this.addUnseen(child, box, context, marks);
      else if (isBox(child)) this.visit(child, context, marks);
      else this.addRun(child, context, marks);
    }
    this.parted ||= apart || isReplaced(element);
  }

  /** Gives the context for the box's children, or nothing if they need no visit. */
  private enter(box: Box, outer: Context, marks: SheetMarks): Context | undefined {
    const { element } = box;
    const name = element.localName;
    const serial = serialOf(element);
    const context = { ...outer };
    // Running elements are furniture, though they come from the flow.
    const furniture = outer.inMargin && (name === 'h2pmargin' || element.hasAttribute(FIELD));
    const subtype = outer.inMargin && this.subtypeOf(element);
    if (subtype) marks.claim(box, subtype);
    if (furniture || element.matches(ADDED)) return this.addWidgetsIn(box, outer, marks);
    if (element === this.sheet.body || name === 'h2pnotes') context.inMargin = false;
    if (serial !== undefined) context.owner = { element, serial };
    else if (context.inMargin && !context.owner)
      return this.widgets.has(box) ? this.addWidgetsIn(box, outer, marks) : context;

    const source = sourceOf(element, this.pages!);
    context.lang = languageTag(source.element.getAttribute('lang')) ?? outer.lang;
    // The source's ancestors lend it their language, but not their meaning.
    if (element.hasAttribute('data-h2p-shell')) return context;
    if (this.widgets.has(box) || this.isHidden(element, source)) return this.addWidgetsIn(box, context, marks);
    if (element.hasAttribute(NOTE_SERIAL)) return this.enterNote(element, context, marks.leaf);

    const known = this.nodes.get(serial ?? -1);
    const type = known?.type ?? this.typeFor(box, source, context, outer);
    if (!type) return context;
    if (/^(Figure|Formula|Form)$/.test(type)) {
      if (!known) this.addFigure(box, type, source, context, marks);
      this.homes.set(element, context.node);
      return this.addWidgetsIn(box, context, marks);
    }
    const details = known ? {} : { ...detailsOf(type, source, box), lang: context.lang, serial };
    context.node = known ?? this.add(outer.node, type, marks.leaf, details, serial);
    if (type === 'Link') this.homes.set(element, context.node);
    if (type !== 'Block' && type !== 'Span') context.within = type;
    return context;
  }

  private subtypeOf(element: Element): Furniture | undefined {
    const { header, footer, watermark } = this.sheet.furniture;
    const at = element.localName === 'h2pmargin' ? element.getAttribute('data-at') : '';
    if (element === header || at?.startsWith('top')) return 'Header';
    if (element === footer || at?.startsWith('bottom')) return 'Footer';
    return element === watermark ? 'Watermark' : undefined;
  }

  private typeFor({ traits }: Box, { element }: Source, context: Context, outer: Context): string | undefined {
    if (WRAPPER.test(element.localName)) return undefined;
    if (element.localName === 'input' && /^(checkbox|radio)$/.test((element as HTMLInputElement).type)) return 'Form';
    const type = typeOf(element, context.within);
    if (type || element.localName.startsWith('h2p')) return type;
    if (!/^(inline|contents|ruby)/.test(traits.display)) return 'Block';
    return context.lang === outer.lang ? undefined : 'Span';
  }

  /** The source's root may be hidden from the screen's readers only because it is kept for export. */
  private isHidden(onPage: Element, source: Source): boolean {
    if (source.element.getAttribute('aria-hidden') !== 'true') return isDecoration(source);
    const { parentElement } = this.pages!.serials?.[serialOf(onPage) ?? -1] ?? onPage;
    return !parentElement?.matches('h2pflow,[data-h2p-shell]');
  }

  /** The call makes the note's node, so that the note is read after the text that calls it. */
  private enterNote(element: Element, context: Context, leaf: Leaf): Context {
    const serial = serialOf(element, NOTE_SERIAL);
    const details = { lang: context.lang, serial };
    const nodeFor = (type: string, parent: TagNode): TagNode =>
      this.nodes.get(type + serial) ?? this.add(parent, type, leaf, details, type + serial);
    const call = element.localName === 'h2pcall' && nodeFor('Reference', context.node);
    let holder = context.node;
    while (RUNNING_TEXT.test(holder.type)) holder = this.parents.get(holder)!;
    const note = nodeFor('Note', holder);
    const node = call || note;
    return { ...context, node, within: node.type };
  }

  private addFigure(box: Box, type: string, source: Source, { node, lang }: Context, marks: SheetMarks): void {
    const own = box.areas.reduce(union, NOWHERE);
    const area = box.space.shown(own);
    // A formula is often there only for screen readers, beside a rendering that is hidden from them.
    const sight = sightOf(box);
    if (box.veiled || (type === 'Formula' && sight && sight !== 'all')) return;
    if (!box.traits.visible || (type !== 'Formula' && isEmpty(area) && box.areas.length > 0)) return;
    const serial = serialOf(box.element);
    const details = type === 'Form' ? printedChoice(source) : { ...detailsOf(type, source), area };
    const figure = this.add(node, type, marks.leaf, { ...details, lang, serial }, serial);
    marks.addFigure(this.stretchIn(figure, marks.leaf), area, box);
    if (!figure.alt && type !== 'Form')
      this.unnamed.push({ element: source.element, sheet: this.sheets.indexOf(marks) });
  }

  /** A field can be reached and filled in, so it is tagged even where all else is an artifact. */
  private addWidgetsIn(box: Box, context: Context, marks: SheetMarks): undefined {
    if (this.widgets.size === 0) return;
    const widget = this.widgets.get(box);
    if (!widget) return void box.children.filter(isBox).forEach((child) => this.addWidgetsIn(child, context, marks));
    const serial = serialOf(box.element);
    const form = this.add(context.node, 'Form', marks.leaf, { lang: context.lang, serial, alt: widget.label }, serial);
    form.kids.push({ leaf: marks.leaf, annotation: widget.annotation });
  }

  private addRun(run: TextRun, context: Context, marks: SheetMarks): void {
    if (!(run.legible ?? run.words)[0] || (context.inMargin && !context.owner) || this.isRepeated(context)) return;
    if (this.parted) this.endWord();
    [this.lastRun, this.parted] = [run, false];
    marks.addRun(run, this.stretchIn(context.node, marks.leaf));
  }

  /** It is in no page's text, so that neither searching nor copying finds it. */
  private addUnseen(text: string, box: Box, context: Context, marks: SheetMarks): void {
    if (box.veiled || this.isRepeated(context)) return;
    this.endWord();
    const span = this.add(context.node, 'Span', marks.leaf, { lang: context.lang, actualText: `${text} ` });
    const { x, y } = mapArea(box.space.toSheet, box.areas[0] ?? this.lastRun?.area ?? NOWHERE);
    marks.addFigure(this.stretchIn(span, marks.leaf), { x: Math.max(0, x), y: Math.max(0, y), width: 1, height: 1 });
  }

  /** Readers join the text of an element as it stands, so what the layout alone has parted needs a space. */
  private endWord(): void {
    const word = (this.lastRun?.legible ?? this.lastRun?.words)?.at(-1);
    if (word) word.space = true;
  }

  /** An element that goes on has other text on each page; one that is repeated has all its text again. */
  private isRepeated({ owner, inMargin }: Context): boolean {
    if (!owner) return false;
    if (owner.repeated !== undefined) return owner.repeated;
    const { serial } = owner;
    const [text, first] = [owner.element.textContent, this.firstTexts.get(serial)];
    if (first === undefined) this.firstTexts.set(serial, text);
    const again = first === text && this.pages!.serials![serial].textContent === text;
    return (owner.repeated = again || (inMargin && first !== undefined));
  }

  private stretchIn({ kids }: TagNode, leaf: Leaf): Stretch {
    const last = kids.at(-1);
    const stretch = last && 'marks' in last && last.leaf === leaf ? last : { leaf, marks: [] };
    if (stretch !== last) kids.push(stretch);
    for (const element of this.unstarted.splice(0)) this.starts.set(element, stretch);
    return stretch;
  }

  private add(parent: TagNode, type: string, leaf: Leaf, details: Partial<TagNode>, key?: number | string): TagNode {
    const node = { type, kids: [], leaf, ...details };
    parent.kids.push(node);
    this.parents.set(node, parent);
    if (key !== undefined) this.nodes.set(key, node);
    return node;
  }
}

/** A checkbox or radio button that is only painted still tells its state. */
function printedChoice({ element, live, veiled }: Source): Partial<TagNode> {
  const role = (element as HTMLInputElement).type === 'radio' ? 'rb' : 'cb';
  const state = isChecked({ element, live }) ? 'on' : 'off';
  return { alt: givenName(element, live, veiled), attributes: `/O/PrintField/Role/${role}/checked/${state}` };
}
