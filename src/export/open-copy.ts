import { pin } from '../dom/styles';
import type { Job } from '../job/job';
import { stageCopy, type Copy } from '../source/copy';
import { DressedStage } from '../source/dressed-stage';
import type { Taken } from '../source/take';
import { PageStyles } from '../paper/page-styles';
import type { LayoutSettings } from '../paper/settings';

/** Puts what was taken onto a new stage, at the width of the page. The caller disposes of the stage. */
export async function openCopy(taken: Taken, settings: LayoutSettings, job: Job): Promise<Copy> {
  const view = taken.copier.live.defaultView ?? window;
  const viewport = { width: Math.max(1024, view.innerWidth), height: view.innerHeight || 768, ...settings.viewport };
  const stage = await DressedStage.open(taken, viewport, settings, job);
  try {
    const copy = await copyWithAllRows(taken, settings.scrollThrough, stage);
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

async function copyWithAllRows(taken: Taken, selector: string, stage: DressedStage): Promise<Copy> {
  if (selector && taken.onPage)
    await (await import('../source/scroll-through')).withAllRows(taken.source, selector, stage);
  return stageCopy(taken, stage);
}
