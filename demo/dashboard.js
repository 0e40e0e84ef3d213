import { barChart, lineChart, virtualGrid } from './dashboard-widgets.js';
import { addExportBar } from './export-bar.js';
import { day, money, seeded, sum, whole } from './figures.js';

const PORTS = ['Skarvik', 'Dunmarrow', 'Eldhaven', 'Tornsund', 'Brackwater', 'Vellmouth'];
const CARGOES = ['Timber', 'Chilled food', 'Paper', 'Machinery', 'Drinks', 'Steel', 'Furniture'];
const [COUNT, WEEKS, FIRST_WEEK] = [240, 12, 36];

const next = seeded(36);
const bookings = Array.from({ length: COUNT }, (_, i) => {
  const days = Math.floor((i * WEEKS * 7) / COUNT);
  const teu = next(4, 40 + Math.floor(days / 3));
  return {
    number: `B${7001 + i}`,
    date: new Date(Date.UTC(2025, 8, 1 + days)),
    week: FIRST_WEEK + Math.floor(days / 7),
    port: PORTS[next(0, 5)],
    cargo: CARGOES[next(0, 6)],
    teu,
    charge: teu * next(310, 420),
  };
});
const volume = (list) => sum(list, ({ teu }) => teu);
const volumeWhere = (key, value) => volume(bookings.filter((booking) => booking[key] === value));
const charges = sum(bookings, ({ charge }) => charge);
const byId = (id) => document.getElementById(id);

const headlines = {
  bookings: COUNT,
  'TEU booked': whole(volume(bookings)),
  charged: `€${whole(charges)}`,
  'for each TEU': money(charges / volume(bookings)),
};
const weeks = [...new Set(bookings.map(({ week }) => week))].map((week) => [week, volumeWhere('week', week)]);
const ports = PORTS.map((port) => [port, volumeWhere('port', port)]).sort((a, b) => b[1] - a[1]);

byId('headlines').innerHTML = Object.entries(headlines)
  .map(([label, value]) => `<div><strong>${value}</strong>${label}</div>`)
  .join('');
lineChart(byId('weeks'), 'Volume by week', weeks);
barChart(byId('ports'), 'Volume by port', ports);
virtualGrid(
  byId('grid'),
  ['Booking', 'Date', 'Port', 'Cargo', 'TEU', 'Charge'],
  bookings.map(({ number, date, port, cargo, teu, charge }) => [number, day(date), port, cargo, teu, money(charge)]),
);

addExportBar(() => ({
  source: byId('dashboard'),
  options: {
    filename: 'dashboard.pdf',
    margin: [14, 14, 20, 14],
    footer: '<div class="running"><span>Fellmere Freight</span><span>Page {page} of {pages}</span></div>',
    scrollThrough: true,
  },
}));
