// Blocks of round numbers. A line is 10 high, and a page 200 by 100.
import { layoutDocument } from '../../src/layout';

export const pageSize = { width: 200, height: 100 };
export const text = (id, count, more) => ({ kind: 'paragraph', id, lines: Array(count).fill(10), ...more });
export const image = (id, width, height, more) => ({ kind: 'image', id, width, height, ...more });
export const table = (id, rows, more) => ({ kind: 'table', id, rows, ...more });
export const section = (more) => ({ kind: 'sectionBreak', ...more });
export const cell = (block, more) => ({ blocks: [block], ...more });
export const lay = (blocks, options) => layoutDocument(blocks, { pageSize, ...options });
export const listed = (fragments) => fragments.map(({ block, x, y }) => `${block.id} ${x},${y}`).join('; ');
/** Each page's fragments as `id x,y`. */
export const places = (...given) => lay(...given).pages.map((page) => listed(page.fragments));
export const first = (...given) => lay(...given).pages[0].fragments[0];
export const rect = ({ x, y, width, height }) => `${x},${y} ${width}x${height}`;
