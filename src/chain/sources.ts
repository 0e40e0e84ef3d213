import type { FromType } from './options';

export function unknownSource(): Error {
  return new Error('Unknown source type.', { cause: 'The source must be an element, a canvas or a string of HTML.' });
}

export function typeOfSource(source: unknown): FromType | undefined {
  if (typeof source === 'string' || source instanceof String) return 'string';
  const node = source as Node | null | undefined;
  if (node?.nodeType !== 1) return undefined;
  return node.nodeName.toLowerCase() === 'canvas' ? 'canvas' : 'element';
}

export function checkSource(source: unknown): Element | string {
  const type = typeOfSource(source);
  if (!type) throw unknownSource();
  return type === 'string' ? `${source}` : (source as Element);
}
