// The first step of an export, which runs in the task of the call. So it is in the entry's own chunk.
import type { Job } from '../job/job';
import type { LayoutSettings } from '../paper/settings';
import { witness, type Witness } from '../screen/witness';
import { checkSize, takeSource, type Taken } from '../source/take';

/** The tab is held for up to this long, in milliseconds, so that the source is of one moment. */
const FREEZE = 270;

export interface Seized extends Taken {
  witness?: Witness;
}

export async function take(source: Element | string, settings: LayoutSettings, job: Job): Promise<Seized> {
  job.progress('copy', 0);
  checkSize(source, settings);
  const element =
    typeof source === 'string' ? await (await import('../source/sanitise')).sanitise(source, job) : source;
  if (settings.waitFor) await (await import('../source/waiting')).waitFor(element, settings, job);
  const deadline = performance.now() + FREEZE;
  const steps = takeSource(element, furnitureElements(settings), settings, job);
  for (;;) {
    const step = steps.next();
    if (step.done) return { ...step.value, witness: witness(step.value, deadline) };
    if (performance.now() > deadline && job.due) await job.pause();
  }
}

/** The live elements that serve as furniture, which the body must not show again. */
function furnitureElements({ header, footer, watermark, cover }: LayoutSettings): Element[] {
  return [...[header, footer, watermark].flatMap(Object.values), cover].filter((content) => content?.nodeType === 1);
}
