import { AllCommunityModule, createGrid, ModuleRegistry } from 'ag-grid-community';
import { headings, records } from './shared/data.js';
import { shell } from './shared/shell.js';

const { domLayout, grid } = window.screenSettings;

ModuleRegistry.registerModules([AllCommunityModule]);
createGrid(shell('Shipments', domLayout === 'normal' ? 'height:600px' : ''), {
  domLayout,
  // The print layout has no width of its own to share out.
  defaultColDef: domLayout === 'print' ? { width: 140 } : { flex: 1 },
  columnDefs: headings(grid.columns).map((field) => ({ field })),
  rowData: records(grid.rows),
});
