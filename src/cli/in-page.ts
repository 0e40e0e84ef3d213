// These functions run in the browser. They are sent as text, so each may use only its arguments and the page's globals.
import type { Progress, Warning } from '../job/events';
import type { ExportSettings } from './export-settings';

export type PageEvent = { progress: Progress } | { warning: string } | { refused: string };

interface Chain {
  set(options: object): Chain;
  from(source: Element): Chain;
  outputPdf(type: 'blob'): Promise<Blob>;
}

interface PageGlobals {
  html2pdf(): Chain;
  reportToCommand(event: PageEvent): Promise<void>;
}

export async function exportPage(settings: ExportSettings & { libraryUrl: string }): Promise<Blob> {
  const globals = window as unknown as PageGlobals;
  const source = document.querySelector(settings.selector);
  if (!source) throw new Error(`nothing matches --select "${settings.selector}".`);

  // An AMD loader on the page would take the library for one of its modules.
  const loader: unknown = Reflect.get(window, 'define');
  Reflect.set(window, 'define', undefined);
  await new Promise((onload, fail) => {
    const onerror = (): void => fail(new Error('the library did not load.'));
    document.head.append(
      Object.assign(document.createElement('script'), { src: settings.libraryUrl, onload, onerror }),
    );
  });
  Reflect.set(window, 'define', loader);

  const style = (textContent: string): Element => Object.assign(document.createElement('style'), { textContent });
  document.head.prepend(style(settings.defaultCss));
  document.documentElement.append(style(settings.css));
  // A link to another local file leads nowhere from a PDF. It keeps its look, and gets no annotation.
  for (const link of document.links) {
    if (link.origin === location.origin && link.pathname !== location.pathname) link.href = 'about:blank';
  }

  const { options, invoice } = settings;
  const bytesOf = (base64: string): Uint8Array => Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0));
  const files = settings.attachments.map(({ base64, ...rest }) => ({ ...rest, data: bytesOf(base64) }));
  if (files.length > 0) options.attachments = [options.attachments ?? [], files].flat();
  for (const [name, list] of Object.entries(settings.assembled))
    if (list.length > 0) options[name] = name === 'letterhead' ? bytesOf(list[0]) : list.map(bytesOf);
  if (invoice) options.facturX = { xml: bytesOf(invoice.base64), level: invoice.level };

  const reports: Promise<void>[] = [];
  const onProgress = (progress: Progress): unknown => reports.push(globals.reportToCommand({ progress }));
  const onWarning = ({ message }: Warning): unknown => reports.push(globals.reportToCommand({ warning: message }));
  const pdf = await globals
    .html2pdf()
    .set({ ...options, onProgress, onWarning })
    .from(source)
    .outputPdf('blob');
  await Promise.all(reports);
  return pdf;
}

export function hasScripts(): boolean {
  return [...document.scripts].some(({ type }) => /^$|^module$|script$/i.test(type));
}

export function base64Of(blob: Blob, [start, end]: number[]): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split(',')[1]);
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(blob.slice(start, end));
  });
}

/** A connection that the policy refuses never becomes a request, so the site cannot tell of it. */
export function reportRefusals(): void {
  addEventListener('securitypolicyviolation', ({ effectiveDirective, blockedURI }) => {
    if (effectiveDirective === 'connect-src')
      void (window as unknown as PageGlobals).reportToCommand({ refused: blockedURI });
  });
}

/** WebRTC obeys neither routes nor a policy, and a remote browser was not started with our flags. */
export function removeWebRtc(): void {
  for (const name of ['RTCPeerConnection', 'webkitRTCPeerConnection']) Reflect.deleteProperty(window, name);
}
