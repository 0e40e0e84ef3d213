import { pin } from '../dom/styles';
import type { Job } from '../job/job';
import { copySource, pageOf, type Copy } from '../source/copy';
import { DressedStage } from '../source/dressed-stage';
import { furnitureElements } from '../pages/furniture';
import { PageStyles } from '../paper/page-styles';
import type { LayoutSettings } from '../paper/settings';

/** Copies a source onto a new stage, at the width of the page. The caller disposes of the stage. */
export async function openCopy(source: Element | string, settings: LayoutSettings, job: Job): Promise<Copy> {
  job.progress('copy', 0);
  const stage = await DressedStage.open(pageOf(source), settings, job);
  try {
    for (const element of furnitureElements(settings)) stage.copier.skipped.add(element);
    const copy = await copyWithAllRows(source, settings.scrollThrough, stage);
    // `@page` rules mostly stand inside `@media print`, which is decided by the frame's size, which they give.
    const room = stage.styles.asMedia(settings.media, () => new PageStyles(stage, settings).roomFor(''));
    // A layout that is 100vh tall must fit a page, or its footer would get one to itself.
    const { width, height } = settings.media === 'print' ? room : stage.viewport;
    const { innerWidth = 0, innerHeight = 0 } = stage.live.defaultView ?? {};
    const asOnScreen = settings.layoutWidth === 'screen' &&
      innerWidth > 0 && { width: innerWidth, height: innerHeight };
    stage.resize({ width, height: Math.floor(Math.min(height, room.height)), ...asOnScreen, ...settings.viewport });
    pin(copy.container, { width: room.width });
    return copy;
  } catch (error) {
    stage.dispose();
    throw error;
  }
}

async function copyWithAllRows(source: Element | string, selector: string, stage: DressedStage): Promise<Copy> {
  const copy = (): Promise<Copy> => copySource(source, stage);
  if (!selector || typeof source === 'string') return copy();
  return (await import('../source/scroll-through')).withAllRows(source, selector, stage, copy);
}
