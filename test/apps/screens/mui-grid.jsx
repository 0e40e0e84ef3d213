import CssBaseline from '@mui/material/CssBaseline';
import { DataGrid } from '@mui/x-data-grid';
import { createRoot } from 'react-dom/client';
import { headings, records } from './shared/data.js';
import { shell } from './shared/shell.js';

const { height, grid } = window.screenSettings;

// The free DataGrid refuses pages of more than 100 rows, but offers -1 for "All".
const ALL = -1;

createRoot(shell('Shipments', height ? `height:${height}px` : 'display:flex;flex-direction:column')).render(
  <>
    <CssBaseline />
    <DataGrid
      columns={headings(grid.columns).map((field) => ({ field, flex: 1 }))}
      rows={records(grid.rows)}
      pageSizeOptions={[25, 100, { value: ALL, label: 'All' }]}
      initialState={{ pagination: { paginationModel: { pageSize: grid.rows > 100 ? ALL : 100 } } }}
    />
  </>,
);
