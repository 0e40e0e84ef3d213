// Widgets that work as those of UI libraries do: they measure their box, and draw for it in pixels.
import { whole } from './figures.js';

const CHART_HEIGHT = 200;
const WIDEST_CHART = 600;
const ROW_HEIGHT = 32;
const NARROWEST_COLUMN = 112;

/** Calls `draw(width)` now, and whenever the box changes size. */
function follow(box, draw) {
  draw(box.clientWidth);
  new ResizeObserver(() => requestAnimationFrame(() => draw(box.clientWidth))).observe(box);
}

function chart(box, label, shapes) {
  follow(box, (room) => {
    const width = Math.min(room, WIDEST_CHART);
    box.innerHTML = `<svg width="${width}" height="${CHART_HEIGHT}" role="img" aria-label="${label}">${shapes(width).join('')}</svg>`;
  });
}

/** `points` is a list of `[name, value]`. */
export function lineChart(box, label, points) {
  const step = 200;
  const steps = Math.ceil(Math.max(...points.map(([, value]) => value)) / step);
  const y = (value) => CHART_HEIGHT - 24 - ((CHART_HEIGHT - 34) * value) / (steps * step);
  chart(box, label, (width) => {
    const x = (i) => 56 + ((width - 74) * i) / (points.length - 1);
    const line = points.map(([, value], i) => `${x(i)},${y(value)}`).join(' ');
    return [
      `<polygon points="${x(0)},${y(0)} ${line} ${x(points.length - 1)},${y(0)}" fill="#eef5f6"/>`,
      ...Array.from({ length: steps + 1 }, (_, i) => i * step).map(
        (value) => `<path d="M42 ${y(value)}H${width}" stroke="#d8dee4"/>
          <text x="36" y="${y(value) + 4}" text-anchor="end">${whole(value)}</text>`,
      ),
      `<polyline points="${line}" fill="none" stroke="#0f5c6e" stroke-width="2"/>`,
      ...points.map(([name], i) => `<text x="${x(i)}" y="${CHART_HEIGHT - 4}" text-anchor="middle">${name}</text>`),
    ];
  });
}

/** `points` is a list of `[name, value]`. */
export function barChart(box, label, points) {
  const most = Math.max(...points.map(([, value]) => value));
  const band = CHART_HEIGHT / points.length;
  chart(box, label, (width) =>
    points.map(([name, value], i) => {
      const [length, middle] = [(Math.max(0, width - 130) * value) / most, (i + 0.5) * band];
      return `<text y="${middle + 4}">${name}</text>
        <rect x="84" y="${middle - 9}" width="${length}" height="18" fill="#0f5c6e"/>
        <text x="${90 + length}" y="${middle + 4}">${whole(value)}</text>`;
    }),
  );
}

/** Fills a scrolling box with the header and just those of `rows` that are in view. */
export function virtualGrid(box, headings, rows) {
  box.setAttribute('aria-rowcount', rows.length + 1);
  const draw = (width) => {
    const column = Math.max(NARROWEST_COLUMN, width / headings.length);
    const cell = (role, text) => `<div role="${role}" style="width:${column}px">${text}</div>`;
    const row = (role, cells, index, style = '') =>
      `<div role="row" aria-rowindex="${index}" style="height:${ROW_HEIGHT}px;${style}">${cells.map((text) => cell(role, text)).join('')}</div>`;
    const first = Math.max(0, Math.floor(box.scrollTop / ROW_HEIGHT) - 3);
    const inView = rows
      .slice(first, first + Math.ceil(box.clientHeight / ROW_HEIGHT) + 6)
      .map((cells, i) => row('gridcell', cells, first + i + 2, `transform:translateY(${(first + i) * ROW_HEIGHT}px)`));
    box.firstElementChild.outerHTML = row('columnheader', headings, 1);
    box.lastElementChild.innerHTML = inView.join('');
  };
  // The tall box stays, because replacing it would lose the scroll position.
  box.innerHTML = `<div></div><div role="rowgroup" style="height:${rows.length * ROW_HEIGHT}px"></div>`;
  follow(box, draw);
  box.addEventListener('scroll', () => draw(box.clientWidth));
}
