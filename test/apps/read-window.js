// What the window shows, read from the live page alone.
import { createCanvas, loadImage } from '@napi-rs/canvas';
import { WORD } from './words.js';

/** Runs in the page: each word under `root` that shows whole (`inView`), or that scrolling would bring there. */
function reachableWords(pattern) {
  /** The boxes that can clip `element`, from the inside out: an absolute box escapes those that do not contain it. */
  function clippers(element) {
    const found = [];
    for (let box = element, escaping = false; box !== document.body; box = box.parentElement) {
      const style = getComputedStyle(box);
      if (escaping && style.position === 'static' && style.transform === 'none') continue;
      escaping = style.position === 'absolute';
      if (!['inline', 'contents'].includes(style.display) || box instanceof SVGSVGElement) {
        found.push({ rect: box.getBoundingClientRect(), x: style.overflowX, y: style.overflowY });
      }
    }
    return found;
  }

  /** Along one axis: 'shown', 'scrolled' out of view, or 'clipped' for good. */
  function reach(from, to, boxes, axis, [start, end]) {
    let state = 'shown';
    for (const { rect, [axis]: overflow } of boxes) {
      if (overflow === 'visible' || (from >= rect[start] - 1 && to <= rect[end] + 1)) continue;
      if (overflow === 'hidden' || overflow === 'clip') return 'clipped';
      // Once scrolled to, it is somewhere in this box.
      from = to = (rect[start] + rect[end]) / 2;
      state = 'scrolled';
    }
    return state;
  }

  const words = [];
  const range = document.createRange();
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) {
    const { data, parentElement } = walker.currentNode;
    if (!data.trim() || !parentElement.checkVisibility({ opacityProperty: true, visibilityProperty: true })) continue;
    const boxes = clippers(parentElement);
    for (const { 0: text, index } of data.matchAll(new RegExp(pattern, 'gu'))) {
      range.setStart(walker.currentNode, index);
      range.setEnd(walker.currentNode, index + text.length);
      const { left, top, right, bottom, width, height } = range.getBoundingClientRect();
      // A word's box is taller than its letters, and a tight line clips the rest.
      const states = [
        reach(left, right, boxes, 'x', ['left', 'right']),
        reach(top + height / 4, bottom - height / 4, boxes, 'y', ['top', 'bottom']),
      ];
      if (width === 0 || right + scrollX <= 0 || bottom + scrollY <= 0 || states.includes('clipped')) continue;
      words.push({ text: text.toLowerCase(), left, top, right, bottom, inView: !states.includes('scrolled') });
    }
  }
  return words;
}

/** Gives the `words` of the source and a `picture` of the whole page. */
export async function readWindow(tab) {
  const words = await tab.evaluate(reachableWords, WORD.source);
  const image = await loadImage(await tab.screenshot({ fullPage: true }));
  const picture = createCanvas(image.width, image.height);
  picture.getContext('2d').drawImage(image, 0, 0);
  return { words, picture };
}

/** Runs in the page: how far each box in it is scrolled. */
export const scrollPositions = () =>
  [...document.querySelectorAll('*')]
    .filter(({ scrollLeft, scrollTop }) => scrollLeft || scrollTop)
    .map(({ localName, scrollLeft, scrollTop }) => `${localName} at ${scrollLeft}, ${scrollTop}`);

/** Runs in the page: leaves the source's lists part-way down, so that "put back" differs from "at the top". */
export function scrollPartWay() {
  for (const box of root.querySelectorAll('*')) {
    if (/auto|scroll/.test(getComputedStyle(box).overflowY)) box.scrollTop = 1500;
  }
  window.lastChange = performance.now();
}
