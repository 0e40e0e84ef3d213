import { ElTable, ElTableColumn } from 'element-plus';
import 'element-plus/dist/index.css';
import { createApp, h } from 'vue';
import { headings, records } from './shared/data.js';
import { shell } from './shared/shell.js';

const { grid } = window.screenSettings;
const columns = () => headings(grid.columns).map((prop) => h(ElTableColumn, { prop, label: prop, minWidth: 110 }));

createApp(() => h(ElTable, { data: records(grid.rows), height: 520, stripe: true, border: true }, columns)).mount(
  shell('Shipments'),
);
