import { addExportBar } from './export-bar.js';
import { day, money, rows, seeded, sum } from './figures.js';
import { invoiceXml } from './invoice-xml.js';
import { stationery } from './stationery.js';

const SERVICES = [
  ['Sea freight, 40 ft high cube', 'Port Fellmere to Skarvik, quay to quay', 685],
  ['Terminal handling', 'Lift on and lift off at both ports', 142.5],
  ['Customs clearance', 'Export declaration with up to five commodity codes', 68],
  ['Road haulage', 'Collection from the works, with two hours of loading', 312],
  ['Sea freight, 20 ft standard', 'Port Fellmere to Dunmarrow, quay to quay', 455],
  ['Bonded storage', 'Per pallet and week', 4.75],
  ['Cargo insurance', 'All risks, at 110% of the invoiced value', 54.2],
];

const next = seeded(4817);
const items = Array.from({ length: 29 }, (_, i) => {
  const [service, detail, rate] = SERVICES[i % SERVICES.length];
  const quantity = rate < 10 ? next(20, 90) : next(1, 4);
  return { date: Date.UTC(2025, 9, 1 + i), service, detail, rate, quantity, amount: quantity * rate };
});
const subtotal = sum(items, (item) => item.amount);
const tax = Math.round(subtotal * 21) / 100;

document.getElementById('items').innerHTML = rows(
  items.map((item) => [
    day(item.date),
    `${item.service}<small>${item.detail}</small>`,
    item.quantity,
    money(item.rate),
    money(item.amount),
  ]),
);
document
  .querySelectorAll('#items td:last-child')
  .forEach((cell, i) => (cell.dataset.carry = items[i].amount.toFixed(2)));
for (const [id, value] of Object.entries({ subtotal, tax, total: subtotal + tax, payable: subtotal + tax })) {
  document.getElementById(id).textContent = money(value);
}

/** The options that the toolbar's switches stand for. */
function standards() {
  const isOn = (id) => document.getElementById(id).checked;
  const lines = items.map(({ service, quantity, rate }) => `"${service}",${quantity},${rate}\r\n`);
  const data = `Service,Quantity,Rate\r\n${lines.join('')}`;
  return {
    tagged: isOn('tagged'),
    facturX: isOn('factur-x') ? { xml: invoiceXml({ subtotal, tax }), level: 'MINIMUM' } : undefined,
    attachments: isOn('attach') ? [{ name: 'items.csv', data, mimeType: 'text/csv', relationship: 'Data' }] : [],
    forms: isOn('forms'),
  };
}

addExportBar(async (conformance) => {
  const { letterhead, terms } = await stationery();
  const options = {
    filename: 'invoice.pdf',
    margin: [16, 16, 20, 16],
    footer: '<div class="running"><span>{title}</span><span>Page {page} of {pages}</span></div>',
    table: { carry: { format: money } },
    outline: false,
    letterhead,
    pinToFoot: '.slip',
    ...standards(),
  };
  // Appended pages have no tags, so a standard that needs those gets the terms as an attachment.
  if (conformance.some((level) => /ua|3a/.test(level))) options.attachments.push({ name: 'terms.pdf', data: terms });
  else options.append = terms;
  return { source: document.getElementById('invoice'), options };
});
