import Chart from 'chart.js/auto';
import { series } from './shared/data.js';
import { chartCards } from './shared/shell.js';

chartCards('Sales').forEach((card, i) => {
  const points = series(i);
  new Chart(card.appendChild(document.createElement('canvas')), {
    type: i === 1 ? 'doughnut' : 'bar',
    data: {
      labels: points.map(({ name }) => name),
      datasets: [
        { label: 'Sales', data: points.map(({ value }) => value), backgroundColor: points.map(({ colour }) => colour) },
      ],
    },
    options: { maintainAspectRatio: false },
  });
});
