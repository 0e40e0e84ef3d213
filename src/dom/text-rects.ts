const ranges = new WeakMap<Document, Range>();

/** Every live Range slows each change to its document, so there is one for all measuring. */
function rangeFor(node: Node): Range {
  const document = node.ownerDocument as Document;
  const range = ranges.get(document) ?? document.createRange();
  ranges.set(document, range);
  return range;
}

export function textRects(text: Text, from = 0, to = text.length): DOMRectList {
  const range = rangeFor(text);
  range.setStart(text, from);
  range.setEnd(text, to);
  return range.getClientRects();
}
