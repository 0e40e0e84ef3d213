import type { FlowNode } from '../node/flow-node';
import type { BandContent, FlowBlock, PageSetup } from './blocks';
import * as check from './check';
import { flowOf } from './flow';

type ByPage<T> = Partial<Record<(typeof PAGE_KINDS)[number], T>>;

const PAGE_KINDS = ['default', 'first', 'odd', 'even'] as const;
const FORMS = '{ default, first, odd, even }, or left out';

/** A section's header or footer. */
export class Band {
  readonly distance: number;
  private readonly heights: ByPage<number>;
  private readonly contents: ByPage<FlowNode> = {};
  private readonly heightName: string;

  constructor(kind: 'header' | 'footer', setup: PageSetup, width: number, setupName: string) {
    const name = `${setupName}.${kind}`;
    const { [`${kind}Height` as const]: height = 0, [kind]: content = {} } = setup;
    this.distance = check.length(setup[`${kind}Distance`] ?? 0, `${name}Distance`);
    this.heightName = `${name}Height`;
    this.heights =
      typeof height === 'object' ? check.object(height, this.heightName, `a number or ${FORMS}`) : { default: height };
    if (isList(content)) this.contents.default = flowOf(content, { width, name });
    else {
      check.object(content, name, `an array of blocks or ${FORMS}`);
      if ('kind' in content) throw new RangeError(`${name} is one block. Put it in an array.`);
      for (const page of PAGE_KINDS) {
        const blocks = content[page];
        if (blocks) this.contents[page] = flowOf(blocks, { width, name: `${name}.${page}` });
      }
    }
  }

  contentOn(pageNumber: number): FlowNode | undefined {
    return onPage(pageNumber, this.contents);
  }

  heightOn(pageNumber: number): number {
    const least = check.length(onPage(pageNumber, this.heights) ?? 0, this.heightName);
    return Math.max(least, this.contentOn(pageNumber)?.height ?? 0);
  }

  /** How far it reaches in from the edge of the page. Where there is none, its distance takes no room. */
  reachOn(pageNumber: number): number {
    const height = this.heightOn(pageNumber);
    return height > 0 ? this.distance + height : 0;
  }
}

function isList(content: BandContent): content is readonly FlowBlock[] {
  return Array.isArray(content);
}

function onPage<T>(pageNumber: number, values: ByPage<T>): T | undefined {
  const first = pageNumber === 1 ? values.first : undefined;
  return first ?? (pageNumber % 2 === 1 ? values.odd : values.even) ?? values.default;
}
