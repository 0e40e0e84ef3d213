import Grid from 'tui-grid';
import 'tui-grid/dist/tui-grid.css';
import { headings, records } from './shared/data.js';
import { shell } from './shared/shell.js';

const { grid } = window.screenSettings;

new Grid({
  el: shell('Shipments'),
  usageStatistics: false,
  bodyHeight: 500,
  columnOptions: { frozenCount: 1 },
  columns: headings(grid.columns).map((name) => ({ name, header: name, minWidth: 170, align: 'center' })),
  data: records(grid.rows),
});
