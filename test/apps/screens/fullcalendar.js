import { Calendar } from '@fullcalendar/core';
import dayGrid from '@fullcalendar/daygrid';
import timeGrid from '@fullcalendar/timegrid';
import { unique } from './shared/data.js';
import { shell } from './shared/shell.js';

const { view } = window.screenSettings;
const march = (day, hour = 0) => new Date(2025, 2, day, hour);
const make = (count, event) => Array.from({ length: count }, (_, i) => event(i));

const month = [
  ...make(28, (i) => ({ title: unique('Call', i), start: march(1 + i, 9 + (i % 8)) })),
  ...make(6, (i) => ({
    title: unique('Trip', i),
    start: march(2 + 4 * i),
    end: march(5 + 4 * i),
    allDay: true,
  })).filter(
    // One that ran into the next week would show its title twice.
    ({ start }) => start.getDay() <= 4,
  ),
];
const week = [
  ...make(21, (i) => {
    const [day, hour] = [9 + (i % 7), 1 + 7 * Math.floor(i / 7) + (i % 5)];
    return { title: unique('Call', i), start: march(day, hour), end: march(day, hour + 2) };
  }),
  { title: unique('Trip', 0), start: march(10), end: march(13), allDay: true },
];

new Calendar(shell('Diary'), {
  plugins: [dayGrid, timeGrid],
  initialView: view,
  initialDate: march(12),
  headerToolbar: { left: 'prev,next today', center: 'title', right: 'dayGridMonth,timeGridWeek' },
  events: view === 'dayGridMonth' ? month : week,
}).render();
