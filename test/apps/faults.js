// Compares what the window showed with the PDF's pages. It believes nothing that the library says about either.
import { MARGIN } from './open.js';
import { areaOf, boundsOf, hasInk } from './pixels.js';
import { ZOOM } from './read-pages.js';
import { CARDS, headings, marksOf, records } from './screens/shared/data.js';
import { isUnique, overlap } from './words.js';

const lower = (text) => text.toLowerCase();
const where = ({ text, page }) => `${text} (p. ${page})`;
const allWords = (pages) => pages.flatMap(({ words }) => words);
const headingsOf = ({ grid }) => (grid && !grid.headless ? headings(grid.columns).map(lower) : []);

/** The words of each of the grid's rows. */
const rowsOf = ({ grid }) =>
  grid ? records(grid.rows).map((row) => headings(grid.columns).map((key) => lower(row[key]))) : [];

function tally(words) {
  const counts = new Map();
  for (const { text } of words) counts.set(text, (counts.get(text) ?? 0) + 1);
  return counts;
}

function* pairs(words) {
  for (let i = 0; i < words.length; i++) for (let j = 0; j < i; j++) yield [words[j], words[i]];
}

function missing({ screen, shown, pages }) {
  const owed = tally(shown.words);
  // Script may scroll a header, or render a row, that the page's own boxes give no way to.
  for (const text of [...headingsOf(screen), ...(screen.losesRows ? [] : rowsOf(screen).flat())]) owed.set(text, 1);
  const found = tally(allWords(pages));
  return [...owed].filter(([text, count]) => (found.get(text) ?? 0) < count).map(([text]) => text);
}

function doubled({ shown, pages }) {
  const seen = tally(shown.words);
  return [...tally(allWords(pages))]
    .filter(([text, count]) => isUnique(text) && count > (seen.get(text) ?? 1))
    .map(([text]) => text);
}

/** In the PDF's text, but clipped or painted over: one end of the word has no ink. */
function invisible({ shown, pages, screen }) {
  const owed = new Set([...shown.words.map(({ text }) => text), ...(screen.losesRows ? [] : rowsOf(screen).flat())]);
  const ends = (word) => {
    const third = (word.right - word.left) / 3;
    return [
      { ...word, right: word.left + third },
      { ...word, left: word.right - third },
    ];
  };
  return allWords(pages)
    .filter(({ text }) => text.length > 2 && owed.has(text))
    .filter((word) => !ends(word).every((end) => hasInk(pages[word.page - 1].picture, end, ZOOM)))
    .map(where);
}

function outsideMargins({ pages }) {
  const edge = (MARGIN * 96) / 25.4 - 2;
  return pages.flatMap(({ words, width, height }) =>
    words
      .filter(({ left, top, right, bottom }) => Math.min(left, top, width - right, height - bottom) < edge)
      .map(where),
  );
}

function newlyCovered({ shown, pages }) {
  const key = (pair) =>
    pair
      .map(({ text }) => text)
      .sort()
      .join(' on ');
  const touched = new Set();
  for (const pair of pairs(shown.words.filter(({ inView }) => inView)))
    if (overlap(...pair) > 0) touched.add(key(pair));
  const faults = [];
  for (const { words, number } of pages) {
    for (const pair of pairs(words))
      if (overlap(...pair) > 0.2 && !touched.has(key(pair))) faults.push(`${key(pair)} (p. ${number})`);
  }
  return faults;
}

/** A picture may be any size, but a colour that shrank much more than its fellows was cut or covered. */
function damagedPictures({ screen, shown, pages }) {
  return screen.pictures.flatMap((colours) => {
    const onScreen = colours.map((colour) => areaOf(colour, shown.picture));
    if (Math.min(...onScreen) < 500) throw new Error(`The window itself does not show all of ${colours}.`);
    const kept = pages.map(({ picture }) =>
      colours.map((colour, i) => areaOf(colour, picture) / ZOOM ** 2 / onScreen[i]),
    );
    const whole = kept.some((shares) => Math.min(...shares) > Math.max(0.03, 0.75 * Math.max(...shares)));
    const best = colours.map(
      (colour, i) => `${colour} ${Math.round(100 * Math.max(...kept.map((shares) => shares[i])))}%`,
    );
    return whole ? [] : [best.join(' ')];
  });
}

function outsideCards({ screen, pages }) {
  if (!screen.inCards) return [];
  return pages.flatMap(({ picture, words }) =>
    CARDS.flatMap(({ tint, prefix }, i) => {
      const card = boundsOf(tint, picture, ZOOM);
      const marks = marksOf(i)
        .map((text) => ({ text, ...boundsOf(text, picture, ZOOM) }))
        .filter((mark) => mark.right);
      const labels = words.filter(({ text }) => text.startsWith(lower(prefix)));
      return [...marks, ...labels].filter((box) => !card || overlap(box, card) < 0.99).map(({ text }) => text);
    }),
  );
}

/** Only the widget may be scaled, not the shell's paragraphs above and below it. */
function shrunkNeighbours({ shown, pages }) {
  const width = ({ left, right }) => right - left;
  return shown.words
    .filter(({ text }) => ['intro000', 'closing000'].includes(text))
    .flatMap((before) =>
      allWords(pages).filter((word) => word.text === before.text && width(word) < 0.9 * width(before)),
    )
    .map(where);
}

const missingColours = ({ screen, pages }) =>
  screen.colours.filter((colour) => !pages.some(({ picture }) => areaOf(colour, picture) > 100));

function emptyPages({ screen, pages }) {
  const repeated = headingsOf(screen);
  const colours = [...screen.pictures.flat(), ...screen.colours];
  return pages
    .filter(({ words }) => words.every(({ text }) => repeated.includes(text)))
    .filter(({ picture }) => colours.every((colour) => areaOf(colour, picture) < 100))
    .map(({ number }) => `p. ${number}`);
}

/** On each page with cells of a column, its heading is there once, above them and in line with them. */
function strayHeadings({ screen, pages }) {
  return pages.flatMap(({ words, number }) =>
    headingsOf(screen).flatMap((heading) => {
      const cells = words.filter(({ text }) => isUnique(text) && text.slice(0, -3) === heading);
      const found = words.filter(({ text }) => text === heading);
      if (cells.length === 0) return [];
      if (found.length !== 1) return [`${heading} ${found.length} times (p. ${number})`];
      const [{ left, right, bottom }] = found;
      const isUnder = (cell) => cell.top >= bottom && Math.abs(cell.left - left) < (right - left) / 2;
      return cells.every(isUnder) ? [] : [`${heading} not over its cells (p. ${number})`];
    }),
  );
}

/** Each row's cells stand side by side, below those of the row before. */
function disorderedRows({ screen, pages }) {
  const placed = new Map(allWords(pages).map((word) => [word.text, word]));
  const rows = rowsOf(screen)
    .map((row) => row.flatMap((text) => placed.get(text) ?? []))
    .filter((cells) => cells.length > 0);
  const beside = (a, b) => a.page === b.page && b.left > a.left && b.top < a.bottom && a.top < b.bottom;
  const below = (a, b) => b.page > a.page || (b.page === a.page && b.top >= a.bottom);
  return rows
    .filter(
      (cells, i) =>
        (i > 0 && !below(rows[i - 1][0], cells[0])) || cells.some((cell, j) => j > 0 && !beside(cells[j - 1], cell)),
    )
    .map(([first]) => where(first));
}

function wrongWarnings({ screen, warnings }) {
  const losses = warnings.filter(({ code }) => code === 'content-lost').map(({ message }) => message);
  if (!screen.losesRows) return losses;
  return losses.length > 0 ? [] : ['no content-lost for the rows that were not rendered'];
}

const scrollMoved = ({ scrolled: { before, after } }) =>
  `${before}` === `${after}` ? [] : [`from [${before}] to [${after}]`];

const CHECKS = {
  'words missing': missing,
  'words doubled': doubled,
  'words without ink': invisible,
  'words outside the margins': outsideMargins,
  'words on other words': newlyCovered,
  'pictures cut, covered or missing': damagedPictures,
  'charts out of their cards': outsideCards,
  'text shrunk beside the widget': shrunkNeighbours,
  'colours missing': missingColours,
  'empty pages': emptyPages,
  'headings astray': strayHeadings,
  'rows broken or out of order': disorderedRows,
  'wrong warnings': wrongWarnings,
  'scroll position moved': scrollMoved,
};

/** Gives a line for each kind of fault in `{ screen, shown, pages, warnings, scrolled }`. */
export const faultsOf = (result) =>
  Object.entries(CHECKS).flatMap(([kind, check]) => {
    const found = check(result);
    return found.length > 0 ? [`${kind} (${found.length}): ${found.slice(0, 6).join(', ')}`] : [];
  });
