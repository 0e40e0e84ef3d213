import ace from 'ace-builds';
import { headings, records } from './shared/data.js';
import { shell } from './shared/shell.js';

const { grid } = window.screenSettings;
const lines = records(grid.rows).map((row) =>
  headings(grid.columns)
    .map((key) => row[key])
    .join(' = '),
);

ace.edit(shell('Script', 'height:520px'), { value: lines.join('\n'), useWorker: false, fontSize: 14 });
