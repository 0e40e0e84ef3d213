// Generated content whose value depends on the pages, such as `target-counter()`. It stands as a field until then.

/**
 * Browsers drop a `content` that has a function they do not know. So each such function is written as a string,
 * between these private characters, and comes through the cascade like any text.
 */
export const [FIELD_START, FIELD_END] = ['\uf8f0', '\uf8f1'];

export const FIELD = 'data-h2p-field';

/** Text and fields, in turn. */
export function withFields(text: string, host: Element): (string | Element)[] {
  return text
    .split(new RegExp(`[${FIELD_START}${FIELD_END}]`))
    .map((part, i) => (i % 2 ? makeField(part, host) : part));
}

/** @param call Such as `target-text(attr(href))`. Attributes are read now, since the field may leave its element. */
export function makeField(call: string, host: Element): Element {
  const field = host.ownerDocument.createElement('h2pspan');
  const read = (_: string, name: string): string => `"${(host.getAttribute(name) ?? '').replace(/["\\\n]/g, '\\$&')}"`;
  field.setAttribute(FIELD, call.replace(/attr\(\s*([\w-]+)[^()]*\)/g, read));
  return field;
}
