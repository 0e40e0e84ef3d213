import { TabulatorFull as Tabulator } from 'tabulator-tables';
import 'tabulator-tables/dist/css/tabulator.css';
import { headings, records } from './shared/data.js';
import { shell } from './shared/shell.js';

const { grid } = window.screenSettings;

new Tabulator(shell('Shipments'), {
  height: 560,
  layout: 'fitColumns',
  columns: headings(grid.columns).map((field) => ({ title: field, field })),
  data: records(grid.rows),
});
