import { hasText } from '../dom/nodes';
import { pin } from '../dom/styles';
import type { MeasureContext } from '../measure/context';
import { OVERLAY, byContainingBlock } from '../measure/overlays';
import { isForced, type Rules } from '../node/rules';
import type { PageStyles } from '../pages/page-styles';
import type { LayoutSettings } from '../pages/settings';
import { settleCopy, type Copy } from '../source/copy';
import type { PseudoIndex } from '../source/pseudo-index';
import { loadFonts } from '../source/resources';
import { markBreaks } from './break-marks';
import { unrollColumns } from './columns';
import { alignMarkers, realiseFirstLines } from './first-lines';
import { Fits, adoptResized } from './fit';
import { newlyClipping, releaseText, shrinkPictures } from './narrowing';
import { extractNotes, markNotes, type NoteArea } from './notes';
import { fitScrollers, openScrollers, settlePositioned, unlineTallBoxes, wrapBareText } from './open-out';
import { reveal } from './reveal';
import { divideIntoFlows, type Flow } from './sections';
import { measureSignposts } from './signposts';
import { survey } from './survey';
import { WideContent } from './wide-content';

export interface PreparedFlow extends Flow {
  notes?: NoteArea;
  context: MeasureContext;
}

export interface Prepared {
  flows: PreparedFlow[];
  fits: Fits;
  index: PseudoIndex;
}

const NO_RULES: Rules = {};
const KEEP_WHOLE: Rules = { keepWhole: true };

/** Brings the copy into the shape that it has on paper. All changes to it happen here, before anything is measured. */
export async function prepare(copy: Copy, styles: PageStyles, settings: LayoutSettings): Promise<Prepared> {
  const { stage, container } = copy;
  const { job } = stage;
  markBreaks(container, settings.breaks);
  markNotes(container, settings.footnotes);
  const index = await settleCopy(copy);
  await reveal(container, stage);
  job.progress('copy', 1);

  const found = await survey(container, settings.breaks, settings.media === 'print', job);
  const flows = divideIntoFlows(container, found.named, job);
  let noteCount = 0;
  const notes = flows.map(({ container, name }) => {
    pin(container, { width: styles.roomFor(name).width });
    const area = extractNotes(container, noteCount + 1);
    noteCount += area?.notes.length ?? 0;
    return area;
  });
  await job.pause();
  await loadFonts(stage.document.body, stage);
  await job.pause();

  const fits = new Fits(job);
  const rulesOf = (element: Element): Rules => {
    const own = found.rules.get(element) ?? NO_RULES;
    return settings.breaks.avoidAll ? { ...own, ...KEEP_WHOLE } : own;
  };
  const prepared: PreparedFlow[] = [];
  for (const [i, flow] of flows.entries()) {
    const room = styles.roomFor(flow.name);
    const own = <E extends Element>(elements: E[]): E[] =>
      elements.filter((element) => flow.container.contains(element));
    const clippers = own(found.clippers);
    shrinkPictures(own(found.pictures), room.height, stage);
    releaseText(clippers, stage);
    openScrollers(own(found.scrollers), newlyClipping(clippers, 'Height', stage).filter(hasText), stage);
    const positioned = settlePositioned(own(found.positioned), room.height);
    adoptResized(own(found.resized), fits, room.height);
    unlineTallBoxes(own(found.inlineBoxes), room.height);
    wrapBareText(own(found.withBareText));
    const columns = unrollColumns(own(found.multicolumn), room.height);
    fitScrollers(own(found.scrollers), fits);
    const turning = new Set([...found.turned, ...ancestorsOf(found.turned)]);
    for (const bounds of [...newlyClipping(clippers, 'Width', stage).reverse(), flow.container]) {
      new WideContent(bounds, fits, turning).fit();
    }
    await job.pause();
    realiseFirstLines(flow.container, index);
    alignMarkers(flow.container);
    fits.settle();

    positioned.forEach((element, n) => element.setAttribute(OVERLAY, `${n}`));
    const forced = [...found.rules].filter(
      ([, rules]) => isForced(rules.breakBefore ?? 'auto') || isForced(rules.breakAfter ?? 'auto'),
    );
    const context: MeasureContext = {
      ...{ pageHeight: room.height, table: settings.table, rulesOf, fits: fits.scales, columns },
      eager: ancestorsOf([...forced.map(([element]) => element), ...columns.keys()]),
      holders: ancestorsOf(positioned),
      positioned: byContainingBlock(positioned),
      signposts: settings.signposts ? measureSignposts(own(found.tables), settings.signposts) : new Map(),
    };
    prepared.push({ ...flow, notes: notes[i], context });
    await job.pause();
  }
  return { flows: prepared, fits, index };
}

function ancestorsOf(elements: Element[]): Set<Element> {
  const ancestors = new Set<Element>();
  for (const element of elements) {
    for (let parent = element.parentElement; parent && !ancestors.has(parent); parent = parent.parentElement)
      ancestors.add(parent);
  }
  return ancestors;
}
