import { pin, styleOf } from '../dom/styles';
import type { Copier } from './copier';

const NOT_PROPERTIES = /^(offset|computedOffset|easing|composite)$/;

/** A keyframe's key as CSS writes it. */
function propertyOf(key: string): string {
  if (key.startsWith('--')) return key;
  return key
    .replace(/^css(?=[A-Z])./, (start) => start[3].toLowerCase())
    .replace(/[A-Z]/g, '-$&')
    .toLowerCase();
}

/**
 * Gives the copies the values that `animate()` holds their originals at. It changes neither attributes nor sheets, so
 * what script has faded or slid in would otherwise be back where it began. CSS animations end at once in the copy, but
 * the stacking context that a running one makes is kept.
 */
export function holdScriptAnimations(source: Element, copier: Copier): void {
  for (const animation of source.getAnimations?.({ subtree: true }) ?? []) {
    const effect = animation.effect as KeyframeEffect | null;
    const copy = effect?.target && !effect.pseudoElement && copier.copies.get(effect.target);
    if (!copy || 'transitionProperty' in animation) continue;
    const keys = new Set(effect.getKeyframes().flatMap((frame) => Object.keys(frame)));
    const style = styleOf(effect.target!);
    const names = [...keys].filter((key) => !NOT_PROPERTIES.test(key)).map(propertyOf);
    if (!('animationName' in animation)) for (const name of names) pin(copy, { [name]: style.getPropertyValue(name) });
    else if (animation.playState !== 'finished') pin(copy, { 'will-change': names.join() });
  }
}
