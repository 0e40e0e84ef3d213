import { createRequire } from 'node:module';
import type { Browser, BrowserType } from 'playwright-core';
import { findBrowser } from './find-browser';
import { EXIT, Fatal, causeOf } from './failure';
import type { Flags } from './flags';

const CONNECT_TIMEOUT_MS = 30_000;

/** Requests are refused one by one elsewhere. These also stop what is no request: preconnects, look-ups and WebRTC. */
const NO_NETWORK = ['--host-resolver-rules=MAP * ~NOTFOUND', '--webrtc-ip-handling-policy=disable_non_proxied_udp'];

/** The one browser of a run. It starts when first needed, and again if a document has brought it down. */
export class SharedBrowser {
  private current?: Promise<Browser>;

  constructor(private readonly flags: Flags) {}

  get(): Promise<Browser> {
    this.current ??= this.open().then((browser) => browser.on('disconnected', () => (this.current = undefined)));
    return this.current;
  }

  /** Leaves a remote browser running. */
  async close(): Promise<void> {
    const browser = await this.current?.catch(() => undefined);
    await browser?.close();
  }

  private async open(): Promise<Browser> {
    const chromium = loadChromium();
    return this.flags.connect ? connect(chromium, this.flags.connect) : launch(chromium, this.flags);
  }
}

/** An `import` would first search all of Playwright's code for its exports, which is a tenth of a short run. */
function loadChromium(): BrowserType {
  try {
    return (createRequire(import.meta.url)('playwright-core') as { chromium: BrowserType }).chromium;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND') throw error;
    const remedies =
      '  npm install playwright-core\nor run:\n  npx -p playwright-core -p html2pdf-paged html2pdf-paged';
    throw new Fatal(`The command needs the package playwright-core. Install it:\n${remedies} ...`, EXIT.noBrowser);
  }
}

async function launch(chromium: BrowserType, flags: Flags): Promise<Browser> {
  try {
    return await chromium.launch({
      executablePath: flags.browser ?? findBrowser(),
      // Chromium does not start as root with its sandbox.
      chromiumSandbox: !flags['no-sandbox'] && process.getuid?.() !== 0,
      args: ['--font-render-hinting=none', ...(flags['allow-network'] ? [] : NO_NETWORK)],
    });
  } catch (error) {
    const remedy = /sandboxing failed|No usable sandbox/.test(String(error))
      ? 'Its sandbox cannot run here. For documents that you trust, pass --no-sandbox.'
      : 'Install Chrome or Chromium, or name its program with --browser or CHROME_PATH.';
    throw new Fatal(`The browser did not start: ${causeOf(error)}\n${remedy}`, EXIT.noBrowser);
  }
}

async function connect(chromium: BrowserType, address: string): Promise<Browser> {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (!url || !/^(ws|http)s?:$/.test(url.protocol)) throw new Fatal('--connect takes a ws:// or http:// address.');
  const options = { timeout: CONNECT_TIMEOUT_MS };
  const overDevTools = (): Promise<Browser> => chromium.connectOverCDP(address, options);
  const isDevTools = url.protocol.startsWith('http') || url.pathname.includes('/devtools/');
  try {
    if (isDevTools) return await overDevTools();
    // A pool's address does not show which protocol it speaks.
    return await chromium.connect(address, options).catch((error) => overDevTools().catch(() => Promise.reject(error)));
  } catch (error) {
    // The rest of the address often holds a token.
    const cause = causeOf(error).replace(/\b(ws|http)s?:\/\/\S+/g, url.origin);
    throw new Fatal(`No browser answers at ${url.origin}: ${cause}`, EXIT.noBrowser);
  }
}
