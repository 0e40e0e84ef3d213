import type { FlowNode, Split } from '../node/flow-node';
import { isBlank, type Fragment } from '../node/fragment';
import { isForced, strongest, type BreakRule } from '../node/rules';
import { fillWithNotes, type Footnotes, type NoteQueue } from './footnotes';

export interface Section {
  content: FlowNode;
  /** The room on the page with this index, counted from 0. */
  heightOf(page: number): number;
  /** Starts on the page where the section before ends, unless a forced break lies between them. @default false */
  continuous?: boolean;
  footnotes?: Footnotes;
}

export interface LaidPage {
  index: number;
  /** The section that began the page, and so gave it its size. */
  section: number;
  height: number;
  /** One for each section on the page; none on a page that is left blank for parity. */
  parts: { section: number; fragment: Fragment }[];
  /** The page's footnotes. Their `y` counts from the first one's top. */
  notes: Fragment[];
}

/**
 * Lays the sections out, giving each page as soon as it is finished. There is always at least one.
 * @param firstIndex The number of pages that come before, such as a cover.
 */
export function* layPages(sections: readonly Section[], firstIndex = 0): Generator<LaidPage, void> {
  let index = firstIndex;
  let open: LaidPage | undefined;
  let rule: BreakRule = 'auto';
  const newPage = (section: number): LaidPage => {
    return { index, section, height: sections[section].heightOf(index), parts: [], notes: [] };
  };

  for (const [section, { content, heightOf, continuous, footnotes }] of sections.entries()) {
    rule = strongest(rule, content.breakBefore);
    let rest: FlowNode | undefined = content;
    let queue: NoteQueue = { waiting: [], next: 0 };
    const advance = (split: Split): FlowNode | undefined => {
      if (split.kind === 'moves') return rest;
      rule = split.kind === 'breaks' ? (split.forced ?? 'auto') : 'auto';
      return split.kind === 'breaks' ? split.rest : undefined;
    };

    if (open && continuous && !isForced(rule) && !footnotes && open.notes.length === 0) {
      const y = Math.max(0, ...open.parts.map(({ fragment }) => fragment.y + fragment.height));
      const split = content.split(open.height - y, heightOf(index), false);
      if (split.kind !== 'moves') open.parts.push({ section, fragment: { ...split.head, y } });
      rest = advance(split);
    }

    while (rest || queue.waiting.length > 0) {
      if (open) yield open;
      open = undefined;
      if (index > firstIndex && rest && !rest.blank && rule === (index % 2 === 0 ? 'left' : 'right')) {
        yield newPage(section);
        index++;
      }
      const page = newPage(section);
      const full = heightOf(index + 1);
      const noted = footnotes && fillWithNotes(rest, footnotes, queue, page.height, full);
      const split = noted ? noted.body : rest?.split(page.height, full, true);
      if (noted) [page.notes, queue] = [noted.notes, noted.queue];
      const pending = rule;
      if (split) rest = advance(split);
      if (split && split.kind !== 'moves') page.parts.push({ section, fragment: split.head });
      if (page.notes.length === 0 && page.parts.every(({ fragment }) => isBlank(fragment))) {
        rule = strongest(pending, rule);
        continue;
      }
      open = page;
      index++;
    }
    rule = strongest(rule, content.breakAfter);
  }

  if (open) yield open;
  else if (index === firstIndex && sections.length > 0) {
    const page = newPage(0);
    const split = sections[0].content.split(page.height, page.height);
    yield { ...page, parts: split.kind === 'moves' ? [] : [{ section: 0, fragment: split.head }] };
  }
}
