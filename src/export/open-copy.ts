import { pin } from '../dom/styles';
import type { Job } from '../job/job';
import { PageStyles } from '../paper/page-styles';
import type { LayoutSettings } from '../paper/settings';
import type { SeenCopy } from '../screen/records';
import { isSizedForWindow } from '../screen/witness';
import { stageCopy } from '../source/copy';
import { DressedStage } from '../source/dressed-stage';
import type { Seized } from './take';

/** A document from a narrower window gets its layout for desktops, since the paper is no phone. */
const DESKTOP = 1024;

/** Puts what was taken onto a new stage, at the width of the page. The caller disposes of the stage. */
export async function openCopy(taken: Seized, settings: LayoutSettings, job: Job): Promise<SeenCopy> {
  const { innerWidth, innerHeight } = taken.copier.live.defaultView ?? window;
  const { witness } = taken;
  const stays = innerWidth >= DESKTOP || (!!witness?.root && isSizedForWindow(witness.root));
  const viewport = { width: stays ? innerWidth : DESKTOP, height: innerHeight || 768, ...settings.viewport };
  const stage = await DressedStage.open(taken, viewport, settings, job);
  try {
    const views =
      settings.scrollThrough && taken.onPage
        ? await (await import('../screen/scroll-through')).gatherRows(taken.source, settings.scrollThrough, stage)
        : [];
    const copy = await stageCopy(taken, stage);
    // `@page` rules mostly stand inside `@media print`, which is decided by the frame's size, which they give.
    const room = stage.styles.asMedia(settings.media, () => new PageStyles(stage, settings).roomFor(''));
    // A layout that is 100vh tall must fit a page, or its footer would get one to itself.
    const { width, height } = settings.media === 'print' ? room : stage.viewport;
    const asOnScreen = settings.layoutWidth === 'screen' &&
      innerWidth > 0 && { width: innerWidth, height: innerHeight };
    stage.resize({ width, height: Math.floor(Math.min(height, room.height)), ...asOnScreen, ...settings.viewport });
    pin(copy.container, { width: room.width });
    return { ...copy, witness, views };
  } catch (error) {
    stage.dispose();
    throw error;
  }
}
