import { Timeline } from 'vis-timeline/standalone';
import { marksOf, uniques } from './shared/data.js';
import { shell } from './shared/shell.js';

const march = (day) => new Date(2025, 2, day);
const groups = uniques('Crew', 8).map((content, id) => ({ id, content }));
const items = uniques('Job', 24).map((content, id) => {
  const day = 2 + 9 * (id % 3) + (id % 4);
  const style = `background:${marksOf(0)[id % 3]};color:#fff`;
  return { id, content, style, group: Math.floor(id / 3), start: march(day), end: march(day + 5) };
});

new Timeline(shell('Schedule'), items, groups, { start: march(1), end: march(31) });
