// Playwright follows every frame, request and worker of its tabs, which adds a tenth to a small export. It leaves alone
// the tabs of a context that it has not made, and most tests need no more of a tab than this.
import { evaluateAsJson, toJson } from './json-call.js';

/** What every test starts with, whatever the machine prefers. */
export const USUAL_MEDIA = [
  { option: 'colorScheme', name: 'prefers-color-scheme', value: 'light' },
  { option: 'reducedMotion', name: 'prefers-reduced-motion', value: 'no-preference' },
  { option: 'forcedColors', name: 'forced-colors', value: 'none' },
];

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

/** Its methods are Playwright's, but arguments and results pass as JSON. */
export async function bareTab(browser, viewport) {
  const root = await browser.newBrowserCDPSession();
  const { browserContextId } = await root.send('Target.createBrowserContext');
  const send = await connect(root, browserContextId);
  const features = USUAL_MEDIA.map(({ name, value }) => ({ name, value }));
  await Promise.all([
    send('Emulation.setFocusEmulationEnabled', { enabled: true }),
    send('Emulation.setEmulatedMedia', { features }),
    send('Emulation.setDeviceMetricsOverride', { ...viewport, deviceScaleFactor: 1, mobile: false }),
  ]);

  async function valueOf(expression) {
    const options = { expression, awaitPromise: true, userGesture: true };
    const { result, exceptionDetails } = await send('Runtime.evaluate', options);
    if (exceptionDetails) throw new Error(exceptionDetails.exception.description ?? exceptionDetails.text);
    return result.value;
  }
  const evaluate = (code, argument) =>
    evaluateAsJson(valueOf, typeof code === 'function' ? `(${code})(${toJson(argument)})` : code);

  return {
    evaluate,
    async goto(url) {
      const { errorText } = await send('Page.navigate', { url });
      if (errorText) throw new Error(`${url}: ${errorText}`);
      await evaluate(loaded);
    },
    /** Replaces the document, and keeps the window with its scripts. */
    setContent: (html) => evaluate(rewrite, html),
    /** Always as with `fullPage`. */
    async screenshot({ clip }) {
      const captureBeyondViewport = await evaluate(() => {
        const { scrollWidth, scrollHeight } = document.scrollingElement;
        return scrollWidth > innerWidth || scrollHeight > innerHeight;
      });
      const options = { clip: { ...clip, scale: 1 }, captureBeyondViewport, optimizeForSpeed: true };
      return Buffer.from((await send('Page.captureScreenshot', options)).data, 'base64');
    },
    close: () => root.send('Target.disposeBrowserContext', { browserContextId }).then(() => root.detach()),
  };
}
