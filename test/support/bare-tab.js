// Playwright follows every frame, request and worker of its tabs, which adds a tenth to a small export. It leaves alone
// the tabs of a context that it has not made, and most tests need no more of a tab than this.
import { isDeepStrictEqual } from 'node:util';

/** Gives a function that sends a command to a new tab. */
async function connect(root, browserContextId) {
  const { targetId } = await root.send('Target.createTarget', { url: 'about:blank', browserContextId });
  const { sessionId } = await root.send('Target.attachToTarget', { targetId, flatten: false });
  const waiting = new Map();
  const end = (message) => waiting.forEach((answer) => answer({ error: { message } }));
  root.on('Target.detachedFromTarget', () => end('The tab has closed.'));
  root.on('Target.receivedMessageFromTarget', ({ message }) => {
    const answer = JSON.parse(message);
    if (answer.method === 'Inspector.targetCrashed') end('The tab has crashed.');
    waiting.get(answer.id)?.(answer);
  });
  let sent = 0;
  return async (method, params) => {
    const id = ++sent;
    const answered = new Promise((resolve) => waiting.set(id, resolve));
    await root.send('Target.sendMessageToTarget', { sessionId, message: JSON.stringify({ id, method, params }) });
    const { result, error } = await answered;
    waiting.delete(id);
    if (error) throw new Error(`${method}: ${error.message}`);
    return result;
  };
}

// These two run in the page.
const loaded = () =>
  document.readyState === 'complete' || new Promise((done) => addEventListener('load', () => done()));
const rewrite = (html) =>
  new Promise((done) => {
    document.open();
    addEventListener('load', () => done());
    document.write(html);
    document.close();
  });

/** An argument that JSON changed would change the test without a word. */
function toJson(argument) {
  const json = JSON.stringify(argument);
  if (json !== undefined && !isDeepStrictEqual(JSON.parse(json), argument))
    throw new Error(`JSON cannot hold the argument ${json.slice(0, 200)}. Open the tab with \`driven\`.`);
  return json;
}

/** Its methods are Playwright's, but arguments and results pass as JSON. */
export async function bareTab(browser, viewport) {
  const root = await browser.newBrowserCDPSession();
  const { browserContextId } = await root.send('Target.createBrowserContext');
  const send = await connect(root, browserContextId);
  const features = Object.entries({
    'prefers-color-scheme': 'light',
    'prefers-reduced-motion': 'no-preference',
    'forced-colors': 'none',
  }).map(([name, value]) => ({ name, value }));
  await Promise.all([
    send('Emulation.setFocusEmulationEnabled', { enabled: true }),
    send('Emulation.setEmulatedMedia', { features }),
    send('Emulation.setDeviceMetricsOverride', { ...viewport, deviceScaleFactor: 1, mobile: false }),
  ]);

  /** Evaluates code that leaves nothing behind in the page. */
  async function inspect(code, argument) {
    const expression = typeof code === 'function' ? `(${code})(${toJson(argument)})` : code;
    const options = { expression, awaitPromise: true, returnByValue: true, userGesture: true };
    const { result, exceptionDetails } = await send('Runtime.evaluate', options);
    if (exceptionDetails) throw new Error(exceptionDetails.exception.description ?? exceptionDetails.text);
    return result.value;
  }

  const tab = {
    /** Whether a test has run code of its own since the page was loaded. */
    touched: true,
    inspect,
    evaluate: (code, argument) => ((tab.touched = true), inspect(code, argument)),
    async goto(url) {
      const { errorText } = await send('Page.navigate', { url });
      if (errorText) throw new Error(`${url}: ${errorText}`);
      await inspect(loaded);
      tab.touched = false;
    },
    /** Replaces the document, and keeps the window with its scripts. */
    setContent: (html) => inspect(rewrite, html),
    /** Always as with `fullPage`. */
    async screenshot({ clip }) {
      const captureBeyondViewport = await inspect(() => {
        const { scrollWidth, scrollHeight } = document.scrollingElement;
        return scrollWidth > innerWidth || scrollHeight > innerHeight;
      });
      const options = { clip: { ...clip, scale: 1 }, captureBeyondViewport, optimizeForSpeed: true };
      return Buffer.from((await send('Page.captureScreenshot', options)).data, 'base64');
    },
    close: () => root.send('Target.disposeBrowserContext', { browserContextId }).then(() => root.detach()),
  };
  return tab;
}

/** Evaluates code that leaves nothing behind, in a tab of either kind. */
export const inspect = (tab, code) => (tab.inspect ? tab.inspect(code) : tab.evaluate(code));
