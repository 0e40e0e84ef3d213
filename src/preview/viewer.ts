import type { StyledElement } from '../dom/nodes';
import { pin } from '../dom/styles';
import { cloneWithPixels } from '../pages/cloner';
import { fragmentsOf, indexTargets } from '../pages/navigation';
import type { Pages } from '../pages/pages';
import { withFixedViewport } from '../source/css-text';
import { HIDDEN, createFrame, type Frame } from '../source/frame';
import { settled } from '../source/resources';
import { constructSheet } from '../source/style-set';
import { mirrorRoot } from '../source/surroundings';
import { DEBUG_STYLES, annotate } from './debug';
import type { PageEnd } from './ends';

/** The space around each sheet in a preview, in pixels. */
const GAP = 16;

let mounts = 0;
const turnsOfFrames = new WeakMap<Node, number>();

/** Shows copies of the sheets in frames of their own, where the page's styles apply as they did in the layout. */
export class Viewer {
  private readonly cleanUps = new Map<Element, () => void>();
  private printing?: Promise<Frame>;
  private disposed = false;

  private turns: Promise<unknown> = Promise.resolve();
  private waiting = 0;

  /** @param ends Given for a preview that explains its pages. */
  constructor(
    private readonly pages: Pages,
    private readonly ends?: PageEnd[],
  ) {}

  /** Painting has the sheets to itself. What was asked for before `dispose` is still done. */
  async inTurn<T>(work: () => Promise<T>): Promise<T> {
    if (this.disposed) throw new Error('These pages were disposed of. Call paginate() again.');
    const done = this.turns.then(work);
    this.turns = done.catch(() => {});
    this.waiting++;
    return done.finally(() => --this.waiting === 0 && this.disposed && this.pages.stage.dispose());
  }

  async mount(given: Element | string): Promise<HTMLIFrameElement> {
    const target = typeof given === 'string' ? document.querySelector(given) : given;
    if (!target?.isConnected) throw new Error('mount() needs an element that is on the page, or the selector of one.');
    const { sheets } = this.pages;
    const width = sheets.reduce((widest, sheet) => Math.max(widest, sheet.width), 0) + 2 * GAP;
    const height = sheets.reduce((sum, sheet) => sum + Math.ceil(sheet.height) + GAP, GAP);

    const turn = ++mounts;
    // It loads unseen beside what the target shows, since moving a frame would empty it.
    const frame = await this.open((element) => {
      element.title = 'Page preview';
      turnsOfFrames.set(element, turn);
      target.append(pin(element, { display: 'block', width: '100%', height: 0, visibility: 'hidden' }));
    });
    const { element } = frame;
    if (element.parentNode !== target || this.disposed) return element;
    const desk = frame.document.querySelector('h2pdesk') as HTMLElement;
    const fit = (): void => {
      const scale = Math.min(1, frame.element.clientWidth / width) || 1;
      desk.style.setProperty(
        '--h2p-desk',
        `translateX(${(frame.element.clientWidth - width * scale) / 2}px) scale(${scale})`,
      );
      pin(frame.element, { height: height * scale });
    };
    desk.style.setProperty('--h2p-width', `${width}px`);
    // Setting the height from inside the observer's own turn would make it report a loop.
    const observer = new ResizeObserver(() => setTimeout(fit));
    observer.observe(frame.element);
    this.cleanUps.set(frame.element, () => observer.disconnect());
    fit();
    // Only now, or the target would be scrolled to its top. A later mount that is still loading stays.
    for (const child of [...target.childNodes]) if ((turnsOfFrames.get(child) ?? 0) < turn) child.remove();
    element.style.removeProperty('visibility');
    frame.document.addEventListener('click', (event) => this.follow(event, desk));
    return frame.element;
  }

  async print(): Promise<void> {
    const hide = (element: HTMLIFrameElement): void =>
      document.documentElement.append(pin(element, { ...HIDDEN, ...this.pages.stage.viewport }));
    const frame = await (this.printing ??= this.open(hide));
    frame.window.print();
  }

  dispose(): void {
    this.disposed = true;
    for (const [element, cleanUp] of this.cleanUps) {
      cleanUp();
      element.remove();
    }
    this.cleanUps.clear();
    if (this.waiting === 0) this.pages.stage.dispose();
  }

  private open(attach: (element: HTMLIFrameElement) => void): Promise<Frame> {
    return this.inTurn(() => this.fill(attach));
  }

  private async fill(attach: (element: HTMLIFrameElement) => void): Promise<Frame> {
    const { stage, sheets } = this.pages;
    const { element, ready } = createFrame(stage.live);
    this.cleanUps.set(element, () => undefined);
    attach(element);
    const frame = await ready;
    const { document } = frame;
    mirrorRoot(stage.document.documentElement, document.documentElement);
    mirrorRoot(stage.document.body, document.body);
    document.title = stage.live.title;
    await stage.dress(document, true);
    document.adoptedStyleSheets = [...document.adoptedStyleSheets, constructSheet(document, this.paperStyles())];
    // A frame whose colour scheme differs from its page's gets an opaque backdrop.
    pin(element, { 'color-scheme': frame.window.getComputedStyle(document.documentElement).colorScheme });

    const desk = document.createElement('h2pdesk');
    sheets.forEach((sheet, i) => {
      const paper = desk.appendChild(document.createElement('h2ppaper'));
      paper.style.cssText = `page: h2p${this.sizeOf(i)}; --h2p-height: ${sheet.height}px; width: ${sheet.width}px`;
      paper.append(cloneWithPixels(sheet.element));
      if (this.ends) annotate(paper, sheet.element, this.ends[i], this.pages);
    });
    for (const { style } of desk.querySelectorAll<StyledElement>('[style*=v]')) {
      const fixed = withFixedViewport(style.cssText, stage.viewport);
      if (fixed !== style.cssText) style.cssText = fixed;
    }
    document.body.appendChild(document.createElement('h2pclip')).append(desk);
    await stage.job.within(stage.settings.timeout, Promise.all([...document.images].map(settled)));
    return frame;
  }

  /** The index of the first sheet with the same size. */
  private sizeOf(index: number): number {
    const { width, height } = this.pages.sheets[index];
    return this.pages.sheets.findIndex((sheet) => sheet.width === width && sheet.height === height);
  }

  private paperStyles(): string {
    const { zoom } = this.pages.stage;
    const sizes = this.pages.sheets.map(({ width, height }, i) =>
      this.sizeOf(i) === i ? `@page ${i ? `h2p${i}` : ''} { size: ${width}px ${height}px; margin: 0 }` : '',
    );
    return `${sizes.join('')}${this.ends ? DEBUG_STYLES : ''}
      h2pclip, h2pdesk, h2ppaper { display: block; direction: ltr; margin: 0; padding: 0; border: 0; box-sizing: content-box }
      @media screen {
        h2pclip { height: 100vh; overflow: clip; position: relative }
        h2pdesk { position: absolute; top: 0; left: 0; width: var(--h2p-width); transform-origin: 0 0 }
        /* Borders and lines must round as they did on the stage. */
        h2pdesk { zoom: ${zoom}; transform: scale(${1 / zoom}) var(--h2p-desk) }
        h2ppaper { margin: ${GAP}px auto; height: round(up, var(--h2p-height), 1px); box-shadow: 0 1px 3px #0004, 0 3px 12px #0002 }
      }
      @media print {
        * { print-color-adjust: exact !important; -webkit-print-color-adjust: exact !important }
        /* A printer's page may round down, and the least overflow would add a blank sheet. */
        h2ppaper { height: calc(var(--h2p-height) - 1px); overflow: hidden; contain: strict; break-inside: avoid }
        h2ppaper + h2ppaper { break-before: page }
      }`;
  }

  /** A link must not load another page into the frame. */
  private follow(event: MouseEvent, desk: Element): void {
    const link = (event.target as Element).closest<HTMLAnchorElement>('a[href],button,input[type=submit]');
    if (!link) return;
    event.preventDefault();
    const targets = indexTargets([desk]);
    const target = fragmentsOf(link.getAttribute('href') ?? '', this.pages.stage.live)
      .map((name) => targets.get(name))
      .find(Boolean);
    if (target) target.element.scrollIntoView();
    else if (/^(https?|mailto|tel):/.test(link.href)) window.open(link.href, '_blank', 'noopener');
  }
}
