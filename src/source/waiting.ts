// The option `waitFor`. It only reads the live page.
import { withDescendants } from '../dom/nodes';
import type { Job } from '../job/job';
import type { SourceSettings } from './settings';

/** In milliseconds. Charts wait up to 400 before their entry begins. */
const MOMENT = 500;
const STEP = 50;
/** The side of the picture by which a canvas is compared. */
const THUMBNAIL = 128;

export async function waitFor(source: Element, { waitFor: wanted, timeout }: SourceSettings, job: Job): Promise<void> {
  let changed = performance.now();
  let [last, over]: [string?, boolean?] = [];
  const touch = (): number => (changed = performance.now());
  const changes = new MutationObserver(touch);
  const loads = new PerformanceObserver(touch);
  const isStill = (): boolean => {
    const state = stateOf(source, changes);
    if (!state || state !== last) touch();
    last = state;
    return performance.now() - changed >= MOMENT;
  };
  const holds = (): unknown => {
    if (typeof wanted === 'function') return wanted(source);
    return wanted === 'still' ? isStill() : source.ownerDocument.querySelector(`${wanted}`);
  };
  const poll = async (): Promise<boolean> => {
    while (!over && !(await holds())) await new Promise((next) => setTimeout(next, STEP));
    return true;
  };
  loads.observe({ type: 'resource' });
  try {
    if (await job.within(timeout, poll())) return;
    const remedy = 'Raise html2canvas.imageTimeout to wait longer.';
    job.warn('content-lost', `waitFor did not hold within ${timeout} ms, so the source is taken as it is. ${remedy}`);
  } finally {
    over = true;
    changes.disconnect();
    loads.disconnect();
  }
}

/** What may change without a mutation. Gives nothing while something loads or is animated towards an end. */
function stateOf(source: Element, changes: MutationObserver): string | undefined {
  const document = source.ownerDocument;
  const state: unknown[] = [];
  let busy = document.fonts.status === 'loading';
  const read = (root: Element | ShadowRoot): void => {
    changes.observe(root, { subtree: true, childList: true, attributes: true, characterData: true });
    busy ||= root
      .getAnimations({ subtree: true })
      .some(
        ({ playState, effect }) => playState === 'running' && Number(effect?.getComputedTiming().endTime) < Infinity,
      );
    for (const element of 'host' in root ? root.querySelectorAll('*') : withDescendants(root, '*')) {
      const { localName, shadowRoot, complete, loading } = element as HTMLImageElement;
      busy ||= localName === 'img' && !complete && loading !== 'lazy';
      if (localName === 'canvas') state.push(thumbnailOf(element as HTMLCanvasElement));
      if (shadowRoot) read(shadowRoot);
    }
  };
  read(source);
  return busy ? undefined : JSON.stringify([source.getBoundingClientRect(), source.scrollHeight, state]);
}

function thumbnailOf(canvas: HTMLCanvasElement): string {
  const small = Object.assign(document.createElement('canvas'), { width: THUMBNAIL, height: THUMBNAIL });
  try {
    const context = Object.assign(small.getContext('2d')!, { imageSmoothingQuality: 'high' });
    context.drawImage(canvas, 0, 0, THUMBNAIL, THUMBNAIL);
    return small.toDataURL();
  } catch {
    // It is empty or tainted.
    return '';
  }
}
