// A watermark of plain text: large and pale, from the bottom left of the sheet to its top right.
import { box, pin } from '../dom/styles';

const DIAGONAL = 'data-h2p-diagonal';
/** The size at which the text is measured, in pixels. */
const TRIAL = 100;

export function diagonalOf(text: string, document: Document): HTMLElement {
  const sheet = box(document, { display: 'grid', 'place-content': 'center' });
  const line = sheet.appendChild(
    box(document, {
      'font-size': TRIAL,
      'font-weight': 'bold',
      'line-height': '1.2',
      'white-space': 'pre',
      'text-align': 'center',
      color: 'rgba(128, 128, 128, 0.25)',
    }),
  );
  line.toggleAttribute(DIAGONAL, true);
  line.append(text);
  return sheet;
}

/** The root must be laid out. */
export function sizeDiagonals(root: Element): void {
  const lines = [...root.querySelectorAll(`[${DIAGONAL}]`)];
  const pins = lines.map((line) => {
    const [own, sheet] = [line, line.parentElement as Element].map((element) => element.getBoundingClientRect());
    const angle = Math.atan2(sheet.height, sheet.width);
    const across = own.width * Math.cos(angle) + own.height * Math.sin(angle);
    const down = own.width * Math.sin(angle) + own.height * Math.cos(angle);
    const scale = Math.min(
      (0.85 * sheet.width) / across,
      (0.85 * sheet.height) / down,
      Math.min(sheet.width, sheet.height) / 4 / TRIAL,
    );
    return { 'font-size': TRIAL * scale, transform: `rotate(${-angle}rad)` };
  });
  lines.forEach((line, i) => pin(line, pins[i]));
}
