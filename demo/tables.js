import { paginate } from 'html2pdf-paged';
import { CASES } from './table-cases.js';

const SMALL_PAGE = { margin: 12, jsPDF: { unit: 'pt', format: [225, 180], orientation: 'landscape' } };
const gallery = document.querySelector('.gallery');

for (const { title, rule, html, options } of CASES) {
  gallery.insertAdjacentHTML(
    'beforeend',
    `<section><h2>${title}</h2><p>${rule}</p><div></div><small></small></section>`,
  );
  const [preview, notes] = [...gallery.lastElementChild.children].slice(-2);
  const onWarning = ({ message }) => notes.append(`Warning: ${message} `);
  const paginated = await paginate(`<div class="case">${html}</div>`, { ...SMALL_PAGE, ...options, onWarning });
  await paginated.mount(preview);
}
gallery.ariaBusy = 'false';
