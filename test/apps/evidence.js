// Leaves what a person needs to judge an export in the system's temporary folder.
import { mkdirSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { createCanvas } from '@napi-rs/canvas';

/** Named after the checkout, so that two of them do not overwrite each other's files. */
export const FOLDER = join(tmpdir(), 'html2pdf-apps', basename(process.cwd()));

const [GAP, SCREEN_WIDTH, PAGE_WIDTH, ACROSS] = [12, 900, 560, 2];

/** The screenshot beside the pages; of a long PDF, the first three and the last. */
function sideBySide(screenshot, pages) {
  const chosen = pages.length > 4 ? [...pages.slice(0, 3), pages.at(-1)] : pages;
  const pageHeight = (PAGE_WIDTH * pages[0].height) / pages[0].width;
  const sheet = createCanvas(
    SCREEN_WIDTH + 2 * GAP + Math.min(chosen.length, ACROSS) * (PAGE_WIDTH + GAP),
    GAP + Math.ceil(chosen.length / ACROSS) * Math.ceil(pageHeight + GAP),
  );
  const context = sheet.getContext('2d');
  Object.assign(context, { fillStyle: '#777', font: '12px "Liberation Sans", Arial', imageSmoothingQuality: 'high' });
  context.fillRect(0, 0, sheet.width, sheet.height);
  context.drawImage(screenshot, GAP, GAP, SCREEN_WIDTH, (SCREEN_WIDTH * screenshot.height) / screenshot.width);
  chosen.forEach(({ picture, number }, i) => {
    const x = SCREEN_WIDTH + 2 * GAP + (i % ACROSS) * (PAGE_WIDTH + GAP);
    const y = GAP + Math.floor(i / ACROSS) * (pageHeight + GAP);
    context.drawImage(picture, x, y, PAGE_WIDTH, pageHeight);
    context.fillText(`${number} of ${pages.length}`, x + 4, y + 13);
  });
  // Not `encode()`: it reads the canvas on another thread without holding it, and the process dies if it is collected.
  return sheet.toBuffer('image/png');
}

/** Writes `<name>.pdf`, `.png` and `.json`. */
export async function keepEvidence(name, { bytes, shown, pages, warnings, milliseconds }, faults) {
  const write = (ending, data) => writeFileSync(join(FOLDER, `${name}.${ending}`), data);
  mkdirSync(FOLDER, { recursive: true });
  write('pdf', bytes);
  write('png', sideBySide(shown.picture, pages));
  write('json', JSON.stringify({ pages: pages.length, milliseconds, faults, warnings }, null, 2));
}
