import type { Browser, BrowserContext, JSHandle } from 'playwright-core';
import type { Progress } from '../job/events';
import type { ExportSettings } from './export-settings';
import type { Flags } from './flags';
import { base64Of, exportPage, hasScripts, removeWebRtc, reportRefusals, type PageEvent } from './in-page';
import type { Input } from './input';
import { NOTES } from './markdown-rules';
import { LIBRARY_URL, NETWORK_OFF, Site } from './site';

export interface Conversion {
  input: Input;
  flags: Flags;
  settings: ExportSettings;
  warn(message: string): void;
  progress(progress: Progress): void;
}

const DEFAULT_TIMEOUT_S = 300;
/** A timer overflows above this. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;
/** One message to or from a browser is limited in size. */
const CHUNK_BYTES = 8 << 20;

/** Exports one document in a context of its own, so that it shares nothing with the next. */
export async function convert(browser: Browser, conversion: Conversion): Promise<Buffer> {
  const { flags } = conversion;
  const context = await browser.newContext({
    serviceWorkers: 'block',
    acceptDownloads: false,
    offline: !flags['allow-network'],
  });
  const seconds = Number(flags.timeout ?? DEFAULT_TIMEOUT_S);
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_, reject) => {
    const waiting = flags['wait-for'] ? ', or check --wait-for' : '';
    const error = new Error(`it was not done after ${seconds} s. Allow more with --timeout${waiting}.`);
    timer = setTimeout(() => reject(error), Math.min(seconds * 1000, LONGEST_TIMER_MS));
  });
  try {
    return await Promise.race([exportIn(context, conversion), late]);
  } finally {
    clearTimeout(timer);
    // It fails only if the browser has gone, and then the export's own error says more.
    await context.close().catch(() => undefined);
  }
}

async function exportIn(
  context: BrowserContext,
  { input, flags, settings, warn, progress }: Conversion,
): Promise<Buffer> {
  const site = new Site(input, flags, warn);
  context.setDefaultTimeout(0);
  // A request may outlive its page, and then there is nobody to answer.
  await context.route('**/*', (route) => site.answer(route).catch(() => undefined));
  if (!flags['allow-network']) for (const script of [removeWebRtc, reportRefusals]) await context.addInitScript(script);

  const page = await context.newPage();
  page.on('pageerror', (error) => warn(`A script failed: ${error.message}`));
  await page.exposeFunction('reportToCommand', (event: PageEvent) => {
    if ('refused' in event) return warn(`${event.refused} was not loaded: ${NETWORK_OFF}.`);
    return 'warning' in event ? warn(event.warning) : progress(event.progress);
  });
  await page.goto(site.url);
  if (flags['allow-scripts']) await page.waitForLoadState('networkidle');
  else if (await page.evaluate(hasScripts)) warn('Its scripts were not run. Run them with --allow-scripts.');
  if (flags['wait-for'] && flags['wait-for'] !== 'still')
    await page.waitForSelector(flags['wait-for'], { state: 'attached' });
  const footnotes = [settings.options.footnotes ?? [], input.isMarkdown ? NOTES : []].flat();
  const options = { ...settings.options, ...(input.isMarkdown && { footnotes }) };
  return download(await page.evaluateHandle(exportPage, { ...settings, options, libraryUrl: LIBRARY_URL }));
}

async function download(pdf: JSHandle<Blob>): Promise<Buffer> {
  const size = await pdf.evaluate((blob) => blob.size);
  const chunks: Buffer[] = [];
  for (let start = 0; start < size; start += CHUNK_BYTES) {
    chunks.push(Buffer.from(await pdf.evaluate(base64Of, [start, start + CHUNK_BYTES]), 'base64'));
  }
  return Buffer.concat(chunks);
}
