import { createRoot } from 'react-dom/client';
import {
  Bar,
  BarChart,
  CartesianGrid,
  Legend,
  Pie,
  PieChart,
  ResponsiveContainer,
  Tooltip,
  XAxis,
  YAxis,
} from 'recharts';
import { series } from './shared/data.js';
import { chartCards } from './shared/shell.js';

const data = (index) => series(index).map((point) => ({ ...point, fill: point.colour }));
const bars = (data) => (
  <BarChart data={data}>
    <CartesianGrid strokeDasharray="3 3" />
    <XAxis dataKey="name" />
    <YAxis />
    <Tooltip />
    <Bar dataKey="value" />
  </BarChart>
);
const pie = (
  <PieChart>
    <Pie data={data(1)} dataKey="value" />
    <Legend />
  </PieChart>
);
const charts = [bars(data(0)), pie, bars(data(2))];

chartCards('Sales').forEach((card, i) =>
  createRoot(card).render(<ResponsiveContainer>{charts[i]}</ResponsiveContainer>),
);
