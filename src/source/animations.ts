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
 * what script has faded or slid in would otherwise be back where it began.
 */
export function holdScriptAnimations(source: Element, copier: Copier): void {
  for (const animation of source.getAnimations?.({ subtree: true }) ?? []) {
    const effect = animation.effect as KeyframeEffect | null;
    const copy = effect?.target && !effect.pseudoElement && copier.copies.get(effect.target);
    if (!copy || 'animationName' in animation || 'transitionProperty' in animation) continue;
    const keys = new Set(effect.getKeyframes().flatMap((frame) => Object.keys(frame)));
    const style = styleOf(effect.target!);
    for (const name of [...keys].filter((key) => !NOT_PROPERTIES.test(key)).map(propertyOf))
      pin(copy, { [name]: style.getPropertyValue(name) });
  }
}
