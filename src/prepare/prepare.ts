import { pin } from '../dom/styles';
import type { PageStyles } from '../paper/page-styles';
import type { LayoutSettings } from '../paper/settings';
import { settleCopy, type Copy } from '../source/copy';
import type { PseudoIndex } from '../source/pseudo-index';
import { loadFonts } from '../source/resources';
import { markBreaks } from './break-marks';
import { extractNotes, markNotes, type NoteArea } from './notes';
import { Reshaping, framesOf } from './reshape';
import { reveal } from './reveal';
import { Screen } from './screen';
import { divideIntoFlows, type Flow } from './sections';
import { dropRoomForSideBars, restoreHeights } from './source-box';
import { survey, within } from './survey';

export interface PreparedFlow extends Flow {
  notes?: NoteArea;
  shape: Reshaping;
}

export interface Prepared {
  flows: PreparedFlow[];
  index: PseudoIndex;
  screen: Screen;
  /** The elements that have no box. */
  hidden: Element[];
}

/** Brings the copy into the shape that it has on paper. All changes to it happen here, before anything is measured. */
export async function prepare(copy: Copy, styles: PageStyles, settings: LayoutSettings): Promise<Prepared> {
  const { stage, container, source } = copy;
  const { job, copier } = stage;
  markBreaks(container, settings.breaks);
  markNotes(container, settings.footnotes);
  const index = await settleCopy(copy);
  await reveal(container, stage);
  job.progress('copy', 1);

  const found = await survey(container, settings.breaks, settings.media === 'print', job);
  const otherWindow = stage.viewport.width !== stage.live.defaultView?.innerWidth;
  const screen = new Screen(
    copy,
    settings.media === 'print' || !!settings.onclone || !!settings.scrollThrough || otherWindow,
  );
  const root = copier.copies.get(source);
  if (screen.shown && root) {
    dropRoomForSideBars(copy);
    restoreHeights([root], framesOf(found), (element) => copier.originals.get(element));
  }
  screen.remember();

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

  const prepared: PreparedFlow[] = [];
  for (const [i, flow] of flows.entries()) {
    await job.pause();
    const [room, paper] = [styles.roomFor(flow.name), styles.of({ name: flow.name, index: 2 })];
    const shape = new Reshaping(flow.container, within(found, flow.container), {
      copy,
      screen,
      index,
      settings,
      room,
      paper,
    });
    await shape.run();
    prepared.push({ ...flow, notes: notes[i], shape });
  }
  return { flows: prepared, index, screen, hidden: found.hidden };
}
