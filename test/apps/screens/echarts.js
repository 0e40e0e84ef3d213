import * as echarts from 'echarts';
import { series } from './shared/data.js';
import { chartCards } from './shared/shell.js';

const { renderer } = window.screenSettings;
const data = (index) => series(index).map(({ name, value, colour }) => ({ name, value, itemStyle: { color: colour } }));
const bars = (data) => ({
  xAxis: { type: 'category', data: data.map(({ name }) => name) },
  yAxis: {},
  series: [{ type: 'bar', data }],
});
const options = [bars(data(0)), { series: [{ type: 'pie', data: data(1) }] }, bars(data(2))];

chartCards('Sales').forEach((card, i) =>
  echarts.init(card, null, { renderer }).setOption({ tooltip: {}, ...options[i] }),
);
