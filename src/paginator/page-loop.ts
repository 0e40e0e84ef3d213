import { MOVES, type FlowNode, type Split } from '../node/flow-node';
import { isBlank, type Fragment } from '../node/fragment';
import { isForced, strongest, type BreakRule } from '../node/rules';
import { NO_NOTES_CALLED, fillWithNotes, heightOfNotes, type Footnotes, type NoteQueue } from './footnotes';

export interface Section {
  content: FlowNode;
  /** The room on the page with this index, counted from 0. */
  heightOf(page: number): number;
  /** Starts on the page where the section before ends, unless a forced break lies between them. @default false */
  continuous?: boolean;
  footnotes?: Footnotes;
  /** Where the notes stand, if `content` is the `start` of a page of an earlier run. */
  queue?: NoteQueue;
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
  /** What was left of `section` at the top of the page, from which another run can take up the work. */
  start?: { content: FlowNode; queue: NoteQueue };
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

  for (const [section, { content, heightOf, continuous, footnotes, queue: resumed }] of sections.entries()) {
    rule = strongest(rule, content.breakBefore);
    let rest: FlowNode | undefined = content;
    let queue = resumed ?? NO_NOTES_CALLED;
    const advance = (split: Split): FlowNode | undefined => {
      if (split.kind === 'moves') return rest;
      rule = split.kind === 'breaks' ? (split.forced ?? 'auto') : 'auto';
      return split.kind === 'breaks' ? split.rest : undefined;
    };

    if (open && continuous && !isForced(rule)) {
      const y = Math.max(0, ...open.parts.map(({ fragment }) => fragment.y + fragment.height));
      // The notes that the page already has keep their room, and this section's go below them.
      const hasNotes = open.notes.length > 0;
      const noted = heightOfNotes(open.notes);
      const room = open.height - y - noted - (hasNotes ? (sections[section - 1].footnotes?.separator ?? 0) : 0);
      let split: Split;
      if (footnotes) {
        const own = hasNotes ? { ...footnotes, separator: 0 } : footnotes;
        const filled = fillWithNotes(content, own, queue, room, heightOf(index), false);
        open.notes.push(...filled.notes.map((note) => ({ ...note, y: noted + note.y })));
        [split, queue] = [filled.body ?? MOVES, filled.queue];
      } else split = content.split(room, heightOf(index), false);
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
      if (rest) page.start = { content: rest, queue };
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
