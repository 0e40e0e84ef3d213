import { paginate } from 'html2pdf-paged';
import { addExportBar } from './export-bar.js';
import { day, rows, seeded, sum, whole } from './figures.js';

const PORTS = ['Skarvik', 'Dunmarrow', 'Eldhaven', 'Tornsund', 'Brackwater', 'Vellmouth'];
const SHIPS = ['Fulmar', 'Gannet', 'Kittiwake', 'Petrel', 'Shearwater'];
const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];
const SEASON = [0, -40, 30, 60, 90, 80, 50, 90, 160, 190, 130, 40];

const next = seeded(2025);
const sailings = Array.from({ length: 468 }, (_, i) => {
  const date = new Date(Date.UTC(2025, 0, 1 + Math.floor((i * 365) / 468)));
  const month = date.getUTCMonth();
  const late = next(1, 100) <= (month < 2 || month > 10 ? 22 : 6);
  const delay = late ? next(125, 600) : next(0, 70);
  return {
    date,
    month,
    delay,
    port: PORTS[i % 6],
    ship: SHIPS[i % 5],
    teu: next(380, 520) + SEASON[month],
    fuel: next(21, 34),
  };
});
const volume = (list) => sum(list, ({ teu }) => teu);
const onTime = (list) => `${Math.round((100 * list.filter(({ delay }) => delay <= 120).length) / list.length)}%`;
const fill = (id, html) => document.getElementById(id).insertAdjacentHTML('beforeend', html);

function chart() {
  const y = (teu) => 190 - teu * 0.006;
  const grid = [0, 10000, 20000, 30000].map(
    (teu) =>
      `<path d="M50 ${y(teu)}H672" stroke="#d8dee4"/><text x="44" y="${y(teu) + 4}" text-anchor="end">${whole(teu)}</text>`,
  );
  const bars = MONTHS.map((name, i) => {
    const top = y(volume(sailings.filter(({ month }) => month === i)));
    return `<rect x="${60 + i * 51}" y="${top}" width="34" height="${y(0) - top}" fill="#0f5c6e"/>
      <text x="${77 + i * 51}" y="207" text-anchor="middle">${name}</text>`;
  });
  return `<svg viewBox="0 0 672 220" fill="#5b6875" role="img" aria-label="Volume by month">${grid.join('')}${bars.join('')}</svg>`;
}

function routeRows(port) {
  const quarters = [0, 1, 2, 3].map((quarter) => {
    const list = sailings.filter((sailing) => sailing.port === port && Math.floor(sailing.month / 3) === quarter);
    return [`Q${quarter + 1}`, list.length, whole(volume(list)), onTime(list)];
  });
  return `<tbody>${rows(quarters).replace('<tr>', `<tr><th rowspan="4">Fellmere – ${port}</th>`)}</tbody>`;
}

const headlines = { 'TEU carried': whole(volume(sailings)), sailings: sailings.length, 'on time': onTime(sailings) };
const log = sailings.map((s, i) => [
  `V${2501 + i}`,
  day(s.date),
  `Fellmere – ${s.port}`,
  s.ship,
  s.teu,
  s.fuel,
  s.delay,
]);
const totals = ['teu', 'fuel', 'delay'].map((key) => `<td>${whole(sum(sailings, (sailing) => sailing[key]))}</td>`);

for (const [label, value] of Object.entries(headlines))
  fill('headlines', `<div><strong>${value}</strong>${label}</div>`);
fill('chart', chart());
fill('routes', PORTS.map(routeRows).join(''));
fill('sailings', `<tbody>${rows(log)}</tbody><tfoot><tr><td colspan="4">Total</td>${totals.join('')}</tr></tfoot>`);

const describe = () => ({
  source: document.getElementById('report'),
  options: {
    filename: 'report.pdf',
    margin: [22, 16, 20, 16],
    cover: document.getElementById('cover').innerHTML,
    header: '<div class="running"><span>{title}</span><span>{h2}</span></div>',
    footer: '<div class="running"><span>fellmere.example</span><span>Page {page} of {pages}</span></div>',
    media: 'print',
    footnotes: '.note',
    table: { signposts: true },
    metadata: { author: 'Fellmere Freight' },
  },
});

const [preview, debug, pages] = ['preview', 'debug', 'pages'].map((id) => document.getElementById(id));
let shown, running;

async function refresh({ target }) {
  if (target === debug && debug.checked) preview.checked = true;
  running?.abort();
  const { signal } = (running = new AbortController());
  const { source, options } = describe();
  pages.ariaBusy = 'true';
  try {
    const next = preview.checked ? await paginate(source, { ...options, signal, debug: debug.checked }) : undefined;
    const old = shown;
    shown = next;
    await next?.mount(pages).finally(() => old?.dispose());
    if (!next) old?.dispose();
  } catch (error) {
    if (!signal.aborted) pages.textContent = error.message;
  }
  if (!signal.aborted) pages.ariaBusy = 'false';
}

preview.onchange = debug.onchange = refresh;
addExportBar(describe);
