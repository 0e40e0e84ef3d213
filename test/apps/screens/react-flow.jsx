import { Background, Controls, ReactFlow } from '@xyflow/react';
import '@xyflow/react/dist/style.css';
import { createRoot } from 'react-dom/client';
import { marksOf, uniques } from './shared/data.js';
import { shell } from './shared/shell.js';

const nodes = uniques('Step', 9).map((label, i) => ({
  id: label,
  data: { label },
  position: { x: 380 * (i % 3), y: 150 * Math.floor(i / 3) },
  style: { background: marksOf(0)[i % 3], color: '#fff' },
}));
const edges = nodes.slice(3).map(({ id }, i) => ({ id, source: nodes[(i * 2) % 6].id, target: id }));

createRoot(shell('Process', 'height:560px')).render(
  <ReactFlow defaultNodes={nodes} defaultEdges={edges} fitView>
    <Background />
    <Controls />
  </ReactFlow>,
);
