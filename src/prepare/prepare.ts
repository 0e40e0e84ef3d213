import { giveSerials } from '../dom/serials';
import { pin } from '../dom/styles';
import { isForced } from '../node/rules';
import type { PageStyles } from '../paper/page-styles';
import type { LayoutSettings } from '../paper/settings';
import { Records, type SeenCopy } from '../screen/records';
import { warnOfUnrevealed } from '../screen/unrevealed';
import { settleCopy, type Copy } from '../source/copy';
import type { Size } from '../source/frame';
import type { PseudoIndex } from '../source/pseudo-index';
import { loadFonts } from '../source/resources';
import { clearPaper } from '../source/paper-background';
import { dropRoomForSideBars } from '../source/side-bars';
import { markBreaks, markOutermost, matchesIn } from './break-marks';
import { buildContents } from './contents';
import { DOCUMENT, numberDocuments } from './documents';
import { PINNED, extractPins } from './pins';
import { Marks } from './marks';
import { markPageCounting, type MarkedCounting } from './page-counter';
import type { PagedMedia } from './paged-media';
import { NOTE, extractNotes, noteCounter, type NoteArea } from './notes';
import { Reshaping, framesOf } from './reshape';
import { reveal } from './reveal';
import { divideIntoFlows, type Flow } from './sections';
import { survey, within, type Survey } from './survey';

export interface PreparedFlow extends Flow {
  notes?: NoteArea;
  /** The blocks that stand at the foot of a page. */
  pins: HTMLElement[];
  shape: Reshaping;
}

export interface Prepared {
  flows: PreparedFlow[];
  index: PseudoIndex;
  records: Records;
  marks: Marks;
  counting: MarkedCounting[];
  /** Those of a batch. */
  documents: Element[];
  /** With print media. */
  paged?: PagedMedia;
  /** The elements by their serials, if they were given any. */
  serials?: Element[];
}

/** Brings the copy into the shape that it has on paper. All changes to it happen here, before anything is measured. */
export async function prepare(copy: SeenCopy, styles: PageStyles, settings: LayoutSettings): Promise<Prepared> {
  const { stage, container, source } = copy;
  const { job, copier } = stage;
  // The options' selectors run while the copy still has the shape that they were written for.
  markOutermost(container, settings.documents, DOCUMENT);
  markOutermost(container, settings.pinToFoot, PINNED);
  markOutermost(container, settings.footnotes, NOTE);
  markBreaks(container, settings.breaks, settings.documents && `[${DOCUMENT}]`);
  const lists = matchesIn(container, '[data-contents]');
  const writeTitles = buildContents(container, lists);
  const print = settings.paged;
  const paged = print ? new (await job.wait(import('./paged-media'))).PagedMedia(copy) : undefined;
  const index = await settleCopy(copy, paged);
  const serials = settings.serials ? giveSerials(container) : undefined;
  const marks = new Marks();
  const counting = markPageCounting(container, index, marks, print);
  paged?.collect(marks);
  await reveal(container, stage);
  writeTitles();
  const documents = numberDocuments(copy, settings.documents);
  if (settings.onLetterhead) clearPaper(copy, documents);
  job.progress('copy', 1);

  const found = await survey(container, settings.breaks, print && !settings.fit, job);
  warnOfUnrevealed([...found.clear, ...container.querySelectorAll('[style*=hidden]'), ...found.pictures], stage);
  const otherWindow = stage.viewport.width !== stage.live.defaultView?.innerWidth;
  const gathered = !!copy.views?.length;
  const edited =
    settings.onclone || settings.css || copy.handedOut || lists[0] || container.querySelector(`[${PINNED}]`);
  const records = new Records(copy, print || !!edited || gathered || otherWindow);
  const root = copier.copies.get(source);
  if (copy.witness && root) {
    dropRoomForSideBars(copy.taken.sideBars, root, copier);
    records.restoreHeight(root, framesOf(found));
  }
  if (settings.strayOrientation)
    job.warn(
      'unsupported',
      `orientation: '${settings.strayOrientation}' is ignored. To turn all pages, set jsPDF.orientation.`,
    );
  if (settings.turns && !settings.fit) {
    const { turnWideBoxes } = await job.wait(import('./turning'));
    await turnWideBoxes(copy, found, records, styles, settings);
  }

  const flows = await flowsOf(copy, found, styles, settings);
  const nextNumber = noteCounter();
  const feet = flows.map(({ container, name, room }) => {
    pin(container, { width: room.width });
    const { separator, margins } = styles.of({ name, index: 2 });
    return { notes: extractNotes(container, nextNumber, separator), pins: extractPins(container, margins.right, job) };
  });
  await job.pause();
  await loadFonts(stage.document.body, stage);

  const prepared: PreparedFlow[] = [];
  for (const [i, flow] of flows.entries()) {
    await job.pause();
    const { room, name } = flow;
    const paper = styles.of({ name, index: 2 });
    const shape = new Reshaping(flow.container, within(found, flow.container), {
      copy,
      records,
      index,
      settings,
      room,
      paper,
    });
    await shape.run();
    prepared.push({ ...flow, ...feet[i], shape });
  }
  return { flows: prepared, index, records, marks, counting, documents, paged, serials };
}

/** Divides the copy into runs of pages that have one width. */
async function flowsOf(
  { container, stage }: Copy,
  found: Survey,
  styles: PageStyles,
  settings: LayoutSettings,
): Promise<(Flow & { room: Size })[]> {
  const groups = found.named.size > 0 && styles.groups;
  const startsGroup = (element: Element): boolean =>
    groups && found.named.has(element) && isForced(found.rules.get(element)?.breakBefore ?? 'auto');
  const flows: (Flow & { room: Size })[] = [];
  for (const [i, flow] of divideIntoFlows(container, found.named, startsGroup, stage.job).entries()) {
    const room = styles.roomFor(flow.name);
    const first = styles.roomOn({ name: flow.name, index: i > 0 ? 2 : Number(!!settings.cover), inGroup: 0 });
    let rest: HTMLElement | 'whole' | undefined = settings.fit && 'whole';
    // Whether a later flow starts on the left or the right is not known yet, so only a rule for its first page counts.
    const usual = i > 0 ? styles.roomOn({ name: flow.name, index: 2, inGroup: 2 }) : room;
    if (!rest && Math.abs(first.width - usual.width) >= 1) {
      const { cutAfterFirstPage } = await stage.job.wait(import('./first-page'));
      await loadFonts(flow.container, stage);
      rest = cutAfterFirstPage(flow.container, first, found, settings.table);
    }
    flows.push({ ...flow, room: rest ? first : { ...room, width: Math.min(first.width, room.width) } });
    if (rest && rest !== 'whole') flows.push({ ...flow, container: rest, continued: true, room });
  }
  return flows;
}
