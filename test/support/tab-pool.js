// A new tab starts a process and compiles the library anew, which takes longer than most tests do. So a tab in which a
// test has only run scripts goes on to the next test, with its server.

/** What leaves nothing behind that loading another page would not undo. */
const HARMLESS = new Set(['then', 'evaluate', 'screenshot', 'on', 'waitForEvent']);

/** @param shelf Holds the `spare` tab. Pools that serve the same library may share one. */
export function tabPool(browser, serve, shelf) {
  const taken = [];
  const close = ({ tab, server }) => tab.close().then(server.close);

  async function create(viewport) {
    const files = {};
    const [tab, server] = await Promise.all([browser.newPage({ viewport }), serve(files)]);
    return { tab, server, files };
  }

  /** Opens `/` of `files`. */
  async function open(files, viewport) {
    const reused = JSON.stringify(viewport) === shelf.spare?.size ? shelf.spare : undefined;
    if (reused) shelf.spare = undefined;
    const entry = reused ?? (await create(viewport));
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
    const clean = entries.find(({ spoilt }) => !spoilt);
    const done = entries.filter((entry) => entry !== clean);
    if (clean && shelf.spare) done.push(shelf.spare);
    shelf.spare = clean ?? shelf.spare;
    await Promise.all(done.map(close));
    for (const event of ['console', 'pageerror', 'request', 'response']) clean?.tab.removeAllListeners(event);
    await clean?.tab.evaluate(() => void (history.scrollRestoration = 'manual'));
  }

  return { open, release };
}
