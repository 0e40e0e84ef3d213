// Runs in the page, bundled: lays a screen out, lets its pages be damaged, and only then has the last check read them.
import { layoutSettings } from '../../src/chain/settings';
import { checkUnpainted } from '../../src/export/checking';
import { layOut, openCopy } from '../../src/export/export';
import { take } from '../../src/export/take';
import { Job } from '../../src/job/job';
import { wordsIn } from './words.js';

const pin = (element, pins) =>
  Object.entries(pins).forEach(([name, value]) => element.style.setProperty(name, value, 'important'));

const DAMAGES = {
  remove: ({ element }) => element.remove(),
  clip: ({ element, width }) => {
    const clip = element.appendChild(element.ownerDocument.createElement('h2pbox'));
    clip.append(element.firstChild);
    pin(clip, { display: 'block', width: `${width / 3}px`, overflow: 'hidden' });
  },
  cover({ element, x, y, width, height }) {
    const body = element.closest('h2pflow');
    const [own, sheet] = [body, body.closest('h2psheet')].map((each) => each.getBoundingClientRect());
    const place = {
      left: `${x + sheet.left - own.left}px`,
      top: `${y + sheet.top - own.top}px`,
      width: `${width}px`,
      height: `${height}px`,
    };
    pin(body.appendChild(element.ownerDocument.createElement('div')), {
      position: 'absolute',
      'z-index': '9',
      background: '#fff',
      ...place,
    });
  },
  shift: ({ element }) => pin(element, { transform: 'translateY(-22px)' }),
  shrink: ({ element }) => pin(element, { 'font-size': '4px' }),
  double: ({ element }) => element.append(` ${element.textContent}`.repeat(3)),
};

/** @param damage `{ kind, word }`, or nothing. */
export async function layOutScreen(source, options, damage) {
  const warnings = [];
  const all = { ...options, onWarning: ({ code, message }) => warnings.push({ code, message }) };
  const settings = layoutSettings(all, new Set(Object.keys(all)));
  const job = new Job(() => all);
  const copy = await openCopy(await take(source, settings, job), settings, job);
  try {
    const pages = await layOut(copy, settings);
    await pages.show(pages.sheets);
    const words = pages.sheets.flatMap(({ element }, i) =>
      wordsIn(element).map((word) => Object.assign(word, { page: i + 1 })),
    );
    if (damage) DAMAGES[damage.kind](words.find(({ text }) => text === damage.word));
    await checkUnpainted(pages);
    return { warnings, pages: pages.sheets.length, words };
  } finally {
    copy.stage.dispose();
  }
}
