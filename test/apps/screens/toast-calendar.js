import Calendar from '@toast-ui/calendar';
import '@toast-ui/calendar/dist/toastui-calendar.min.css';
import { unique } from './shared/data.js';
import { shell } from './shared/shell.js';

const march = (day, hour = 0) => new Date(2025, 2, day, hour);
const calendar = new Calendar(shell('Diary', 'height:720px'), {
  defaultView: 'week',
  usageStatistics: false,
  week: { taskView: false },
});
calendar.setDate(march(12));
calendar.createEvents(
  Array.from({ length: 20 }, (_, i) => {
    const [day, hour] = [10 + (i % 5), 2 + 5 * Math.floor(i / 5) + (i % 3)];
    return { id: `${i}`, title: unique('Call', i), start: march(day, hour), end: march(day, hour + 2) };
  }),
);
