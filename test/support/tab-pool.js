// A new tab starts a process and compiles the library anew, which takes longer than most tests do. So a tab in which a
// test has only run scripts goes on to the next test, with its server.

/** What leaves nothing behind that loading another page would not undo. */
const HARMLESS = new Set(['then', 'evaluate', 'screenshot', 'emulateMedia', 'on', 'waitForEvent']);

/** Some tests compare several pages. */
const MOST_SPARE = 3;

/** @param spares The tabs that wait for a test. Pools that serve the same library may share the list. */
export function tabPool(browser, serve, spares) {
  const taken = [];
  const close = ({ tab, server }) => tab.close().then(server.close);

  async function create(viewport) {
    const files = {};
    const [tab, server] = await Promise.all([browser.newPage({ viewport }), serve(files)]);
    return { tab, server, files };
  }

  /** Opens `/` of `files`. */
  async function open(files, viewport) {
    const at = spares.findLastIndex(({ size }) => size === JSON.stringify(viewport));
    const entry = at < 0 ? await create(viewport) : spares.splice(at, 1)[0];
    taken.push(entry);
    for (const path of Object.keys(entry.files)) delete entry.files[path];
    // A handler may leave its request open.
    const watched = (handle) => (request, response) => ((entry.spoilt = true), handle(request, response));
    for (const [path, file] of Object.entries(files))
      entry.files[path] = typeof file === 'function' ? watched(file) : file;
    entry.size = JSON.stringify(viewport);
    await entry.tab.goto(entry.server.origin);
    return new Proxy(entry.tab, {
      get(tab, key) {
        if (!HARMLESS.has(key)) entry.spoilt = true;
        return typeof tab[key] === 'function' ? tab[key].bind(tab) : tab[key];
      },
    });
  }

  async function release() {
    const entries = taken.splice(0);
    const clean = entries.filter(({ spoilt }) => !spoilt);
    for (const { tab } of clean) {
      for (const event of ['console', 'pageerror', 'request', 'response']) tab.removeAllListeners(event);
      await tab.emulateMedia({
        media: null,
        colorScheme: 'light',
        reducedMotion: 'no-preference',
        forcedColors: 'none',
      });
      await tab.evaluate(() => void (history.scrollRestoration = 'manual'));
    }
    spares.push(...clean);
    await Promise.all(
      [...entries.filter(({ spoilt }) => spoilt), ...spares.splice(0, spares.length - MOST_SPARE)].map(close),
    );
  }

  return { open, release };
}
