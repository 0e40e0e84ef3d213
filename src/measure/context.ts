import type { FlowNode } from '../node/flow-node';
import type { Rules } from '../node/rules';
import type { TableSettings } from '../paper/settings';
import type { Carrying, ColumnSet, PaneSet, Source } from './sources';

export interface Heading {
  cells: Element[];
  /** What the cells head. Anything else that happens to be level with them does not repeat. */
  widget: Element;
}

/** What measuring knows beyond the DOM. */
export interface MeasureContext {
  /** Of a usual page. It only decides how finely things are measured. */
  pageHeight: number;
  table: TableSettings;
  rulesOf(element: Element): Rules;
  /** The elements with a forced break or columns inside. A cell among them is measured at once. */
  eager: Set<Element>;
  /** The positioned boxes of each containing block. */
  positioned: Map<Element, Element[]>;
  /** The elements with a positioned box inside, which are never blank. */
  holders: Set<Element>;
  /** The boxes that break by where things are drawn, each with its header. */
  drawn: Map<Element, Heading>;
  /** The tall positioned boxes of each containing block. They break beside its flow, each by its own rules. */
  layers: Map<Element, Element[]>;
  /** The pictures in drawn boxes that are cut along with the rows beside them. */
  sliced: Set<Element>;
  /** The boxes that are never cut although they could be: maps, and ready-made sheets. */
  whole: Map<Element, 'picture' | 'sheet'>;
  fits: Map<Element, number>;
  columns: Map<Element, ColumnSet>;
  carries: Map<Element, Carrying>;
  panes: Map<Element, PaneSet>;
  signposts: Map<Element, { top: number; bottom: number }>;
  /** The floats that are known to fit their pages. */
  setFloats?: Set<Element>;
  /** While floats are being set: those, and the blocks that are not shown. */
  unmeasured?: { floats: Set<Element>; hidden: Set<Node> };
}

/** For a flow that has not been reshaped. */
export function plainContext(pageHeight: number, table: TableSettings, rules: Map<Element, Rules>): MeasureContext {
  return {
    ...{ pageHeight, table, rulesOf: (element) => rules.get(element) ?? {}, eager: new Set(), holders: new Set() },
    ...{
      positioned: new Map(),
      drawn: new Map(),
      layers: new Map(),
      sliced: new Set(),
      whole: new Map(),
      fits: new Map(),
      columns: new Map(),
    },
    ...{ carries: new Map(), panes: new Map(), signposts: new Map() },
  };
}

/** A node and where it stands, in the viewport's coordinates. */
export interface Measured {
  node: FlowNode;
  source: Source;
  top: number;
  /** Where the flow goes on. The node's own height may differ, as when it is set in columns. */
  bottom: number;
  /** Its top margin, which a forced break keeps. */
  margin?: number;
  bound?: boolean;
}

/** Measuring yields now and then, so that its caller can give the tab a turn. */
export type Measuring<T> = Generator<void, T, void>;

export function atOnce<T>(measuring: Measuring<T>): T {
  for (;;) {
    const step = measuring.next();
    if (step.done) return step.value;
  }
}

/** The stretches of the flow that a float or a positioned box covers, where a break would part it from its text. */
export class Zones {
  private zones: { top: number; bottom: number; id: number }[] = [];
  /** The number of zones so far. */
  count = 0;

  add(top: number, bottom: number): void {
    this.zones.push({ top, bottom, id: this.count++ });
  }

  /** Whether one of the first `count` zones covers `y`. The flow goes down, so those far above are forgotten. */
  cover(y: number, count = this.count): boolean {
    if (this.zones.length > 64) this.zones = this.zones.filter(({ bottom }) => bottom > y - 2000);
    return this.zones.some(({ top, bottom, id }) => id < count && y > top && y < bottom - 1);
  }
}
