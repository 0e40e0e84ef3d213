import 'w2ui/w2ui-2.0.css';
import { w2grid } from 'w2ui/w2ui-2.0.es6.js';
import { headings, records } from './shared/data.js';
import { shell } from './shared/shell.js';

const { grid } = window.screenSettings;

new w2grid({
  name: 'shipments',
  box: shell('Shipments', 'height:560px'),
  show: { footer: true, lineNumbers: true },
  columns: headings(grid.columns).map((field) => ({ field, text: field, size: '10%' })),
  records: records(grid.rows).map((row) => ({ recid: row.id + 1, ...row })),
});
