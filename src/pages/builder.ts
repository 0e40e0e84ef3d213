import { nameOf } from '../dom/names';
import { isElement } from '../dom/nodes';
import { box, pin, px, styleOf } from '../dom/styles';
import type { Job } from '../job/job';
import { sourceOf, type BlockSource, type ColumnsSource, type Source } from '../measure/sources';
import type { Fragment, ScaledFragment } from '../node/fragment';
import type { SignpostLabels } from '../paper/settings';
import { buildBlock } from './build-block';
import { buildDrawn } from './build-drawn';
import { buildLines } from './build-lines';
import { buildPanes, buildTable } from './build-table';
import { Cloner } from './cloner';

/** What a break has changed. */
export interface Edges {
  /** Its top margin, with those of its first descendants that collapse with it. */
  top?: number;
  /** Its bottom margin vanishes, with those of its last descendants. */
  bottom?: boolean;
  /** From its top to the end of the page, which a box that goes on reaches. */
  room?: number;
}

/** Turns fragments into DOM. It only reads the flow, which keeps its layout until the last page is built. */
export class Builder {
  readonly cloner = new Cloner();
  /** The positioned boxes that have their place on a page. */
  readonly overlaid = new Set<Element>();
  private readonly warnings: Parameters<Job['warn']>[] = [];

  constructor(
    readonly document: Document,
    readonly job: Job,
    readonly signposts: SignpostLabels | undefined,
  ) {}

  /** @param parent The block that holds it, if it is not a root. */
  build(fragment: Fragment, edges: Edges = {}, parent?: BlockSource): Element {
    const made = this.make(fragment, edges, parent);
    if (edges.top !== undefined) pin(made, { 'margin-top': edges.top });
    if (edges.bottom) pin(made, { 'margin-bottom': 0 });
    return made;
  }

  private make(fragment: Fragment, edges: Edges, parent?: BlockSource): Element {
    const source = sourceOf(fragment);
    if (fragment.kind === 'scaled' && !fragment.source) return this.shrunk(fragment, source, parent);
    if (fragment.kind === 'block' && source.type === 'block') return buildBlock(fragment, source, edges, this);
    if (fragment.kind === 'table' && source.type === 'table') return buildTable(fragment, source, this);
    if (fragment.kind === 'panes' && source.type === 'table') return buildPanes(fragment, source, this);
    if (fragment.kind === 'table' && source.type === 'drawn') return buildDrawn(fragment, source, this);
    if (source.type === 'atom') return this.cloner.deep(source.element);
    if (source.type === 'columns') return this.columns(fragment, source);
    if (source.type === 'lines' && parent) {
      const { from, to } = fragment.kind === 'paragraph' ? fragment : { from: 0, to: 1 };
      return buildLines(source.run, source.from + from, source.from + to, parent.element, this.cloner);
    }
    if (source.type === 'fit') {
      const outer = pin(this.cloner.shallow(source.element), { height: fragment.height });
      if (fragment.continued) pin(outer, { 'margin-top': 0 });
      const scale = fragment.kind === 'scaled' ? fragment.scale : 1;
      outer.append(this.build(fragment.children[0], { room: edges.room && edges.room / scale }));
      return outer;
    }
    throw new Error(
      `A ${fragment.kind} cannot stand on a page by itself. This is a fault in html2pdf-paged; please report it.`,
    );
  }

  private shrunk(fragment: ScaledFragment, source: Source, parent?: BlockSource): Element {
    const element =
      'element' in source
        ? source.element
        : source.type === 'lines'
          ? source.run.lines[source.from].atoms[0]
          : undefined;
    const outer = this.scaledBox(
      this.build(fragment.children[0], { top: 0, bottom: true }, parent),
      fragment,
      source,
      parent,
    );
    if ('element' in source) {
      const { marginTop, marginBottom, cssFloat, clear } = styleOf(source.element);
      pin(outer, { 'margin-top': px(marginTop), 'margin-bottom': px(marginBottom), float: cssFloat, clear });
    }
    this.warnShrunk(element ?? parent?.element, fragment.scale);
    return outer;
  }

  /** Scales towards the side that the content is aligned to. */
  scaledBox(content: Node, { scale, height }: ScaledFragment, source: Source, parent?: BlockSource): HTMLElement {
    const free = (parent?.contentWidth ?? 0) - source.width;
    const origin = free > 1 ? Math.max(0, Math.min(1, source.x / free)) : source.type === 'lines' ? 0 : 0.5;
    const inner = box(this.document, {
      display: 'flow-root',
      transform: `scale(${scale})`,
      'transform-origin': `${origin * 100}% 0`,
    });
    inner.append(content);
    if (isElement(content) && source.type === 'atom')
      pin(content, { 'box-sizing': 'border-box', width: source.width, height: height / scale });
    const outer = box(this.document, { height });
    outer.append(inner);
    return outer;
  }

  warnShrunk(element: Element | undefined, scale: number): void {
    if (scale > 0.98) return;
    const name = element ? nameOf(element) : 'Content';
    this.warn(
      'shrunk',
      `${name} was shrunk to ${Math.round(scale * 100)}% to fit page ${this.cloner.page + 1}.`,
      element,
      { page: this.cloner.page + 1, scale },
    );
  }

  /** Pages may be built again, so a warning waits for `report`. */
  warn(...warning: Parameters<Job['warn']>): void {
    this.warnings.push(warning);
  }

  report(): void {
    for (const warning of this.warnings) this.job.warn(...warning);
  }

  private columns(fragment: Fragment, { element, gap, rule }: ColumnsSource): Element {
    const holder = pin(this.cloner.shallow(element), { display: 'flex', 'min-height': fragment.height });
    fragment.children.forEach((column, i) => {
      if (i > 0) {
        const gutter = holder.appendChild(
          box(this.document, { display: 'flex', 'justify-content': 'center', flex: 'none', width: gap }),
        );
        gutter.append(box(this.document, { flex: 'none', 'border-left': rule }));
      }
      holder.append(pin(this.build(column, { bottom: true }), { flex: 'none', width: sourceOf(column).width }));
    });
    return holder;
  }
}
