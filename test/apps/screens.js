// The screens, and what each must come to.
import { marksOf, TILE_COLOURS } from './screens/shared/data.js';

/** Each window, with the painter that it is checked with. */
export const WINDOWS = [
  { width: 1280, height: 900, render: 'vector' },
  { width: 1920, height: 1080, render: 'raster' },
];

const charts = { pictures: [0, 1, 2].map(marksOf), inCards: true };
const options = { scrollThrough: true };

/**
 * A screen's file finds its entry in `window.screenSettings`. The check reads these keys:
 * - `source`: the selector of what is exported; `main` by default.
 * - `ready`: the selector of something to wait for, where a widget hides itself for a while.
 * - `options`: for the export.
 * - `grid`: how many `rows` and `columns` of the shared records it lists; `headless` if without headings.
 * - `pictures`: the colours of each chart or map, which must keep their shares and stay on one page.
 * - `inCards`: each picture stands in a tinted card, which it and its labels must not leave.
 * - `colours`: further colours that must show, at any size.
 * - `losesRows`: a virtual list that is not scrolled through, so it must warn, and owes only its rendered rows.
 */
export const SCREENS = [
  { name: 'ag-grid-normal', file: 'ag-grid.js', domLayout: 'normal', grid: { rows: 80, columns: 7 }, losesRows: true },
  { name: 'ag-grid-auto-height', file: 'ag-grid.js', domLayout: 'autoHeight', grid: { rows: 80, columns: 7 } },
  { name: 'ag-grid-print', file: 'ag-grid.js', domLayout: 'print', grid: { rows: 80, columns: 7 } },
  { name: 'ag-grid-1000', file: 'ag-grid.js', domLayout: 'normal', grid: { rows: 1000, columns: 6 }, options },
  { name: 'mui-grid-wide', file: 'mui-grid.jsx', grid: { rows: 40, columns: 10 } },
  { name: 'mui-grid-1000', file: 'mui-grid.jsx', height: 600, grid: { rows: 1000, columns: 6 }, options },
  { name: 'antd-table', file: 'antd-table.jsx', grid: { rows: 60, columns: 10 } },
  { name: 'echarts-canvas', file: 'echarts.js', renderer: 'canvas', ...charts },
  { name: 'echarts-svg', file: 'echarts.js', renderer: 'svg', ...charts },
  { name: 'recharts', file: 'recharts.jsx', ...charts },
  { name: 'leaflet', file: 'leaflet.js', pictures: [[...marksOf(0), ...TILE_COLOURS]] },
  { name: 'fullcalendar-month', file: 'fullcalendar.js', view: 'dayGridMonth' },
  { name: 'fullcalendar-week', file: 'fullcalendar.js', view: 'timeGridWeek' },
  {
    name: 'adminlte-content',
    file: 'adminlte.js',
    source: '.app-main',
    grid: { rows: 40, columns: 5 },
    colours: marksOf(0),
  },
  { name: 'adminlte-body', file: 'adminlte.js', source: 'body', grid: { rows: 40, columns: 5 }, colours: marksOf(0) },
  { name: 'tabulator', file: 'tabulator.js', grid: { rows: 200, columns: 8 }, options },
  { name: 'tanstack-virtual', file: 'tanstack-virtual.jsx', grid: { rows: 200, columns: 4, headless: true }, options },
  { name: 'element-plus', file: 'element-plus.js', grid: { rows: 60, columns: 8 } },
  { name: 'chartjs', file: 'chartjs.js', ...charts },
  { name: 'apexcharts', file: 'apexcharts.js', ...charts },
  { name: 'react-flow', file: 'react-flow.jsx', pictures: [marksOf(0)] },
  { name: 'vis-timeline', file: 'vis-timeline.js', ready: '.vis-item', pictures: [marksOf(0)] },
  { name: 'toast-calendar', file: 'toast-calendar.js' },
  { name: 'toast-grid', file: 'toast-grid.js', grid: { rows: 120, columns: 8 }, options },
  { name: 'framework7', file: 'framework7.js' },
  { name: 'ace', file: 'ace.js', grid: { rows: 120, columns: 4, headless: true }, options },
  { name: 'w2ui', file: 'w2ui.js', grid: { rows: 90, columns: 6 } },
  { name: 'datatables', file: 'datatables.js', grid: { rows: 70, columns: 7 } },
  { name: 'perfect-scrollbar', file: 'perfect-scrollbar.js', grid: { rows: 70, columns: 5 } },
].map((screen) => ({ source: 'main', pictures: [], colours: [], ...screen }));
