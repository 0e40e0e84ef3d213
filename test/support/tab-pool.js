// A new tab starts a process and compiles the library anew, which takes longer than most tests do. So a tab in which a
// test has only run scripts goes on to the next test, with its server.
import { USUAL_MEDIA, bareTab } from './bare-tab.js';

/** Of Playwright's methods, what leaves nothing behind that loading another page would not undo. */
const HARMLESS = new Set(['evaluate', 'screenshot', 'emulateMedia', 'on', 'waitForEvent']);

/** Some tests compare several pages, and there are tabs of two kinds. */
const MOST_SPARE = 5;

async function resetDriven(tab) {
  for (const event of ['console', 'pageerror', 'request', 'response']) tab.removeAllListeners(event);
  await tab.emulateMedia({
    media: null,
    ...Object.fromEntries(USUAL_MEDIA.map(({ option, value }) => [option, value])),
  });
}

/** @param spares The tabs that wait for a test. Pools that serve the same library may share the list. */
export function tabPool(browser, serve, spares) {
  const taken = [];
  /** Marks the shared windows of this pool, so that no test file meets the window of another. */
  const ours = Symbol();
  const close = ({ tab, server }) => tab.close().then(server.close);

  async function take(viewport, driven) {
    const kind = JSON.stringify([viewport, driven]);
    const at = spares.findLastIndex((spare) => spare.kind === kind);
    if (at >= 0) return spares.splice(at, 1)[0];
    const files = {};
    const [tab, server] = await Promise.all([
      driven ? browser.newPage({ viewport }) : bareTab(browser, viewport),
      serve(files),
    ]);
    return { tab, server, files, kind, driven };
  }

  /**
   * Opens `/` of `files`.
   * @param withoutLibrary The same page, to write into the window of the last one that gave this too.
   */
  async function open(files, { viewport, driven, withoutLibrary }) {
    const entry = await take(viewport, driven);
    const { tab } = entry;
    taken.push(entry);
    for (const path of Object.keys(entry.files)) delete entry.files[path];
    // A handler may leave its request open.
    const watched = (handle) => (request, response) => ((entry.spoilt = true), handle(request, response));
    for (const [path, file] of Object.entries(files))
      entry.files[path] = typeof file === 'function' ? watched(file) : file;
    // A library that has run before takes half the time.
    await (withoutLibrary && entry.sharedBy === ours ? tab.setContent(withoutLibrary) : tab.goto(entry.server.origin));
    entry.sharedBy = withoutLibrary && ours;
    if (!driven) return tab;
    return new Proxy(tab, {
      get(_, key) {
        if (key in tab && !HARMLESS.has(key)) entry.spoilt = true;
        return typeof tab[key] === 'function' ? tab[key].bind(tab) : tab[key];
      },
    });
  }

  async function release() {
    const entries = taken.splice(0);
    const clean = entries.filter(({ spoilt }) => !spoilt);
    for (const { tab, driven } of clean) {
      if (driven) await resetDriven(tab);
      await tab.evaluate(() => void (history.scrollRestoration = 'manual'));
    }
    spares.push(...clean);
    await Promise.all(
      [...entries.filter(({ spoilt }) => spoilt), ...spares.splice(0, spares.length - MOST_SPARE)].map(close),
    );
  }

  return { open, release };
}
