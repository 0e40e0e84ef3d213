import PerfectScrollbar from 'perfect-scrollbar';
import 'perfect-scrollbar/css/perfect-scrollbar.css';
import { headings, records } from './shared/data.js';
import { shell } from './shared/shell.js';

const { grid } = window.screenSettings;
const keys = headings(grid.columns);
const row = (texts, tag) => `<tr>${texts.map((text) => `<${tag} align="left">${text}</${tag}>`).join('')}</tr>`;
const rows = records(grid.rows).map((record) =>
  row(
    keys.map((key) => record[key]),
    'td',
  ),
);

const box = shell('Shipments', 'position:relative;height:400px');
box.innerHTML = `<table width="100%"><thead>${row(keys, 'th')}</thead>${rows.join('')}</table>`;
new PerfectScrollbar(box);
box.scrollTop = 300;
