// Scrolls to what shows only then, and copies it as it has become.
import { hasContent } from '../dom/ink';
import { isPainted, pin, styleOf } from '../dom/styles';
import type { DressedStage } from '../source/dressed-stage';
import { ancestorsOf } from '../source/surroundings';
import { awaitsScrolling, isUnloaded } from './unrevealed';

/** How long a box may take to start showing, and to finish, in milliseconds. */
const [TO_START, TO_FINISH] = [600, 3000];
/** An empty box of this height, in pixels, may be waiting for its content. */
const PLACEHOLDER = 100;

const SHOWING = ['opacity', 'visibility', 'transform', 'translate', 'scale', 'filter'];

function isPlaceholder(element: Element): boolean {
  if (element.firstElementChild || element.textContent?.trim() || element.localName !== 'div') return false;
  const { top, height } = element.getBoundingClientRect();
  // The spacer of a virtual list has neither a class nor an id.
  const named = element.getAttributeNames().some((name) => name !== 'style');
  return named && height >= PLACEHOLDER && height < innerHeight && top > innerHeight && !isPainted(styleOf(element));
}

export async function revealAll(source: Element, selector: string, { copier, job }: DressedStage): Promise<void> {
  const waiting = [...source.querySelectorAll('*')].filter(
    (element) =>
      element.closest(selector) && copier.copies.has(element) && (awaitsScrolling(element) || isPlaceholder(element)),
  );
  const boxes = new Set(waiting.flatMap(ancestorsOf));
  const places = [...boxes].map((box) => ({ box, left: box.scrollLeft, top: box.scrollTop }));
  try {
    for (const element of waiting) {
      const stateOf = (): string => {
        const style = styleOf(element);
        return [
          element.innerHTML.length,
          element.getAttribute('src'),
          ...SHOWING.map((name) => style.getPropertyValue(name)),
        ].join();
      };
      const isBlank = (): boolean =>
        styleOf(element).opacity === '0' ||
        styleOf(element).visibility !== 'visible' ||
        isUnloaded(element) ||
        !hasContent(element);
      element.scrollIntoView({ block: 'center', behavior: 'instant' });
      const start = performance.now();
      for (let before = ''; ;) {
        await job.within(100, new Promise(requestAnimationFrame));
        const [state, time] = [stateOf(), performance.now() - start];
        const moving = state !== before || element.getAnimations().some(({ playState }) => playState === 'running');
        if (time > TO_FINISH || (!moving && (!isBlank() || time > TO_START))) break;
        before = state;
      }
      if (!element.isConnected) continue;
      if (element.localName === 'img') copier.copies.get(element)?.replaceWith(copier.copy(element));
      else copier.refill(element);
      const [copy, style] = [copier.copies.get(element), styleOf(element)];
      if (copy) pin(copy, Object.fromEntries(SHOWING.map((name) => [name, style.getPropertyValue(name)])));
    }
  } finally {
    for (const { box, left, top } of places) box.scrollTo({ left, top, behavior: 'instant' });
  }
}
