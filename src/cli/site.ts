// The browser sees a document as a site whose every request is answered from here. So a remote browser needs no
// access to our files, and nothing reaches the disk or the network unasked.
import { isUtf8 } from 'node:buffer';
import { readFile, realpath, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { lookup } from 'mrmime';
import type { Route } from 'playwright-core';
import { causeOf } from './failure';
import type { Flags } from './flags';
import { isInside, type Input } from './input';

/** A name under `.localhost` makes a secure context without https, which would block a document's http:// images. */
const ORIGIN = 'http://document.localhost';
const OURS = `${ORIGIN}/.html2pdf/`;
/** The folder stands this deep, so that an address that climbs out of it differs from one that starts with a slash. */
const FOLDER = `${OURS}${'up/'.repeat(16)}folder/`;
const LIBRARY = `${OURS}library/`;
const POLICY = 'content-security-policy';
export const NETWORK_OFF = 'the network is off; turn it on with --allow-network';
export const LIBRARY_URL = `${LIBRARY}html2pdf.bundle.min.js`;

/** Names our addresses as the document's author wrote them. */
export function withoutOrigin(message: string): string {
  let short = message.replaceAll(FOLDER, '');
  for (let up = '../'; new URL(up, FOLDER).href.startsWith(OURS); up += '../')
    short = short.replaceAll(new URL(up, FOLDER).href, up);
  return short.replaceAll(ORIGIN, '');
}

export class Site {
  readonly url: string;
  private opened = false;

  constructor(
    private readonly input: Input,
    private readonly flags: Flags,
    private readonly warn: (message: string) => void,
  ) {
    this.url = FOLDER + input.path.map(encodeURIComponent).join('/');
  }

  async answer(route: Route): Promise<void> {
    const request = route.request();
    const url = request.url();
    if (request.isNavigationRequest() && !request.frame().parentFrame()) return this.navigate(route);
    try {
      if (url.startsWith(LIBRARY)) await this.sendLibrary(route, url.slice(LIBRARY.length));
      else if (new URL(url).origin === ORIGIN) await this.sendFile(route, url);
      else await this.sendRemote(route);
    } catch (error) {
      if (!url.endsWith('/favicon.ico')) this.warn(`${url} was not loaded: ${causeOf(error)}.`);
      await route.abort();
    }
  }

  /** After the document itself, "no content" keeps a refresh or a script from leaving it. */
  private navigate(route: Route): Promise<void> {
    if (this.opened) return route.fulfill({ status: 204 });
    this.opened = true;
    // The document's own policy is for its own site, and would shut the library out.
    let body = this.input.html.replace(
      /(<meta\b[^>]*)http-equiv(?=\s*=\s*["']?content-security-policy)/gi,
      '$1data-was',
    );
    // A policy keeps scripts from running, but the browser would still hide what stands in for them.
    if (!this.flags['allow-scripts']) body = body.replace(/<\/?noscript\b[^>]*>/gi, '');
    return route.fulfill({ body, contentType: 'text/html; charset=utf-8', headers: { [POLICY]: this.policy() } });
  }

  private policy(): string {
    const rules = ["object-src 'none'"];
    if (!this.flags['allow-scripts']) rules.push(`script-src ${LIBRARY} 'wasm-unsafe-eval'`, 'worker-src blob:');
    // WebSockets and WebTransport pass no route.
    if (!this.flags['allow-network']) rules.push(`connect-src ${ORIGIN} data: blob:`);
    return rules.join('; ');
  }

  private async sendLibrary(route: Route, name: string): Promise<void> {
    if (!/^html2pdf[\w.-]*\.js$/.test(name)) throw new Error('it lies outside the folder that the document may read');
    const body = await readFile(new URL(name, import.meta.url));
    await route.fulfill({ body, contentType: 'text/javascript; charset=utf-8' });
  }

  private async sendFile(route: Route, url: string): Promise<void> {
    const { root, encoding } = this.input;
    if (!root) throw new Error('standard input has no folder; give it one with --root');
    const outside = new Error("it lies outside the document's folder; allow a wider one with --root");
    const base = url.startsWith(OURS) ? FOLDER : ORIGIN;
    if (!url.startsWith(base)) throw outside;
    const named = join(root, decodeURIComponent(url.slice(base.length).replace(/[?#].*/, '')));
    // Before the disk is asked, and again once links are followed.
    const path = isInside(root, named) && (await realpath(named));
    if (!path || !isInside(root, path)) throw outside;
    if (!(await stat(path)).isFile()) throw new Error('it is not a file');

    const body = await readFile(path);
    const type = lookup(named) ?? 'application/octet-stream';
    const likeDocument = /^text\/(css|javascript)/.test(type) && !isUtf8(body) && !body.includes('@charset');
    const contentType = likeDocument ? `${type}; charset=${encoding}` : type;
    await route.fulfill({ body, contentType, headers: { [POLICY]: this.policy() } });
  }

  private async sendRemote(route: Route): Promise<void> {
    if (!this.flags['allow-network']) throw new Error(NETWORK_OFF);
    const response = await route.fetch();
    if (response.status() >= 400)
      this.warn(`${response.url()} was not loaded: the server answered ${response.status()}.`);
    const headers = response.headers();
    // A frame from elsewhere inherits no policy. Of several in one header, each must be met.
    if (!this.flags['allow-scripts']) headers[POLICY] = [headers[POLICY], this.policy()].filter(Boolean).join(', ');
    // The library has to read what the browser would only show. Other answers keep the server's own terms.
    const shown =
      /^(image\/|font\/|text\/css)/.test(headers['content-type'] ?? '') || route.request().resourceType() === 'font';
    await route.fulfill({ response, headers: shown ? { ...headers, 'access-control-allow-origin': '*' } : headers });
  }
}
