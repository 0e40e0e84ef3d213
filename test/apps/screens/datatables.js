import DataTable from 'datatables.net-dt';
import 'datatables.net-dt/css/dataTables.dataTables.css';
import { headings, records, unique } from './shared/data.js';
import { shell } from './shared/shell.js';

const { grid } = window.screenSettings;
const keys = headings(grid.columns);

// The footer is one more row of records, so that it is held to its columns.
const footer = keys.map((key) => `<th>${unique(key, grid.rows - 1)}</th>`).join('');
shell('Shipments').innerHTML =
  `<table class="display nowrap" style="width:100%"><tfoot><tr>${footer}</tr></tfoot></table>`;
new DataTable('table', {
  data: records(grid.rows - 1),
  columns: keys.map((data) => ({ data, title: data })),
  scrollY: '450px',
  scrollX: true,
  paging: false,
});
