import { Table } from 'antd';
import { createRoot } from 'react-dom/client';
import { headings, records } from './shared/data.js';
import { shell } from './shared/shell.js';

const { grid } = window.screenSettings;
const columns = headings(grid.columns).map((title, i) => ({
  title,
  dataIndex: title,
  width: [120, 180, 110][i % 3],
  fixed: i === 0 ? 'left' : undefined,
}));

createRoot(shell('Shipments')).render(
  <Table
    columns={columns}
    dataSource={records(grid.rows)}
    rowKey="id"
    pagination={false}
    scroll={{ x: 1400, y: 480 }}
  />,
);
