import ApexCharts from 'apexcharts';
import { marksOf, series } from './shared/data.js';
import { chartCards } from './shared/shell.js';

const bars = (points) => ({
  chart: { type: 'bar', height: 245 },
  series: [{ name: 'Sales', data: points.map(({ name, value }) => ({ x: name, y: value })) }],
  plotOptions: { bar: { distributed: true } },
  legend: { show: false },
});
const donut = (points) => ({
  chart: { type: 'donut', height: 245 },
  series: points.map(({ value }) => value),
  labels: points.map(({ name }) => name),
});
const options = [bars(series(0)), donut(series(1)), bars(series(2))];

chartCards('Sales').forEach((card, i) =>
  new ApexCharts(card, { ...options[i], colors: marksOf(i), fill: { opacity: 1 } }).render(),
);
