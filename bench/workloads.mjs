// The documents that are timed. No word occurs twice, so no exporter gains from repetition.
const SYLLABLES = [...'bcdfhlmnprst'].flatMap((consonant) => [...'aeiou'].map((vowel) => consonant + vowel));
const CSS = `body{margin:0;font:14px/20px Arial,"Liberation Sans",sans-serif}p{margin:0 0 10px}
table{border-collapse:collapse;width:100%}td,th{border:1px solid #bbb;padding:3px 6px;text-align:left}
tbody tr:nth-child(even){background:#eef}
.cards{display:flex;gap:12px;margin:0 0 12px}
.card{flex:1;padding:12px;border:1px solid #dde;border-radius:8px;background:#f8f9fc}.card.raised{box-shadow:0 1px 4px #0003}
.card div{display:flex;align-items:center;gap:6px}.card span{margin-left:auto;padding:0 8px;border-radius:10px;background:#cfe}
figure{display:inline-block;width:330px;margin:8px}`;
const ICON = `<svg width="16" height="16" viewBox="0 0 24 24" fill="none" stroke="#47a" stroke-width="2">
<circle cx="12" cy="12" r="9"/><path d="M8 12l3 3 5-6"/></svg>`;

const repeat = (count, make) => Array.from({ length: count }, (_, i) => make(i));

function writer() {
  let count = SYLLABLES.length;
  const word = () => {
    let text = ['', 'n', 'st', '', 'rk', 'l', ''][count % 7];
    for (let rest = count++; rest > 0; rest = Math.floor(rest / SYLLABLES.length))
      text = SYLLABLES[rest % SYLLABLES.length] + text;
    return text;
  };
  const words = (length) => repeat(length, word).join(' ');
  const styled = (tag) => `${words(22)} <${tag}>${words(7)}</${tag}>`;
  const paragraph = (i) => `<p>${repeat(3, (j) => styled(['b', 'i', 'big', 'code'][(i + j) % 4])).join(' ')}</p>`;
  const row = (tag) => `<tr>${repeat(5, (column) => `<${tag}>${words(column === 1 ? 3 : 1)}</${tag}>`).join('')}</tr>`;
  const card = (i) =>
    `<div class="card ${i % 4 ? '' : 'raised'}"><div>${ICON}<b>${word()}</b><span>${word()}</span></div>${words(12)}</div>`;
  return {
    heading: () => `<h2>${words(3)}</h2>`,
    paragraphs: (length) => repeat(length, paragraph).join(''),
    cards: (rows) =>
      repeat(rows, (i) => `<div class="cards">${repeat(3, (j) => card(3 * i + j)).join('')}</div>`).join(''),
    figures: (length) =>
      repeat(
        length,
        (i) => `<figure><img src="/${i}.jpg" width="330" height="440"><figcaption>${words(4)}</figcaption></figure>`,
      ).join(''),
    table: (rows) =>
      `<table><thead>${row('th')}</thead><tbody>${repeat(rows, () => row('td')).join('')}</tbody></table>`,
  };
}

const BODIES = {
  report: (write, pages) =>
    repeat(Math.ceil(pages / 2), () => write.heading() + write.paragraphs(7) + write.table(36)).join(''),
  ledger: (write, pages) => write.table(pages * 36),
  prose: (write, pages) => write.paragraphs(Math.round(pages * 7.2)),
  app: (write, pages) => write.cards(pages * 7),
  photos: (write, pages) => write.figures(pages * 4),
};

export const WORKLOADS = Object.keys(BODIES);

/** A page whose `#root` fills about `pages` sheets of A4. */
export const documentOf = (workload, pages) =>
  `<!doctype html><html lang="en"><meta charset="utf-8"><title>Benchmark</title><style>${CSS}</style>
<div id="root">${BODIES[workload](writer(), pages)}</div>`;
