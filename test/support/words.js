/** Runs in the page: every word that shows under `root`, with its box from the root's top left. */
export function wordsIn(root) {
  const origin = root.getBoundingClientRect();
  const walker = root.ownerDocument.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  const range = root.ownerDocument.createRange();
  const words = [];
  while (walker.nextNode()) {
    for (const { 0: text, index } of walker.currentNode.data.matchAll(/\S+/g)) {
      range.setStart(walker.currentNode, index);
      range.setEnd(walker.currentNode, index + text.length);
      const { left, top, width, height } = range.getBoundingClientRect();
      const word = { text, x: left - origin.left, y: top - origin.top, width, height };
      // Not enumerable, so that a word can be handed out of the page.
      if (width > 0) words.push(Object.defineProperty(word, 'element', { value: walker.currentNode.parentElement }));
    }
  }
  return words;
}
