// Decides the page ends among floats before the flow is measured for good. It loads only for a flow that has floats.
import { nameOf, usersElement } from '../dom/names';
import { pin, styleOf } from '../dom/styles';
import type { Job } from '../job/job';
import type { LaidPage, Section } from '../paginator/page-loop';
import type { TableSettings } from '../paper/settings';
import { cutAfterFirstPage } from '../prepare/first-page';
import type { PreparedFlow } from '../prepare/prepare';
import { Edits } from './edits';
import { pagesOf } from './places';
import { ENDS_PAGE, Setter } from './setter';
import { textFloatsIn } from './text-floats';

export class Floats {
  private readonly edits = new Edits();
  private markers: [PreparedFlow, Element[]][] = [];
  private shrunk = new Map<Element, number>();

  constructor(
    private readonly flows: PreparedFlow[],
    private readonly table: TableSettings,
    private readonly job: Job,
  ) {}

  /** Whether the flows hold page ends, which are right only for the pages that they were set for. */
  get any(): boolean {
    return this.markers.length > 0;
  }

  undo(): void {
    this.edits.undo();
    this.shrunk.clear();
    for (const [{ shape }, markers] of this.markers.splice(0))
      for (const each of markers) shape.found.rules.delete(each);
    for (const { shape } of this.flows) shape.setFloats.clear();
  }

  /** @param lay Lays all flows out as they now are, which tells where each stack starts. */
  async set(lay: () => Promise<{ sections: Section[]; laid: LaidPage[] }>): Promise<void> {
    const { edits, job } = this;
    let current: Awaited<ReturnType<typeof lay>> | undefined;
    for (const [i, flow] of this.flows.entries()) {
      const { container, shape } = flow;
      if (shape.found.floats.length === 0) continue;
      const all = shape.found.floats.map((float) => shape.fits.standInFor(float));
      const stacks = textFloatsIn(
        container,
        all.filter((float) => float.getClientRects().length > 0),
        shape.context(),
      );
      for (const [root, floats] of stacks) {
        const { sections, laid } = (current ??= await lay());
        const [first, second] = pagesOf(root, laid);
        if (!second) continue;
        current = undefined;
        // Its width must not follow what is shown of it.
        const { width } = root.getBoundingClientRect();
        edits.changes.pin(root, { 'box-sizing': 'border-box', width, 'min-width': width, 'max-width': width });
        const { index, start, run } = first.page;
        const setter = new Setter(
          root,
          floats,
          { index, queue: start?.queue, floats: 0 },
          {
            ...{ context: shape.context(), edits, pause: () => job.pause() },
            heightOf: (page) =>
              (sections[i].heightOf(page, run) - (page === index ? first : second).above - first.below) / first.scale,
            footnotes: first.scale === 1 ? sections[i].footnotes : undefined,
            shorten: (float, height, mayCut) => (mayCut && this.cut(flow, float, height)) || this.shrink(float, height),
          },
        );
        const set = await setter.run();
        for (const marker of setter.markers) shape.found.rules.set(marker, ENDS_PAGE);
        for (const float of set) shape.setFloats.add(float);
        this.markers.push([flow, setter.markers]);
      }
    }
  }

  report(): void {
    for (const [float, scale] of this.shrunk) {
      const message = `${nameOf(float)} is too tall and was shrunk to ${Math.round(scale * 100)}%. Make it shorter.`;
      if (scale <= 0.98) this.job.warn('shrunk', message, usersElement(float), { scale });
    }
  }

  /** The two parts stay two floats. */
  private cut({ shape }: PreparedFlow, float: Element, height: number): Element | undefined {
    const { width } = styleOf(float);
    const rest = cutAfterFirstPage(float as HTMLElement, { width: parseFloat(width), height }, shape.found, this.table);
    if (!rest || rest === 'whole') return undefined;
    shape.found.floats.splice(shape.found.floats.indexOf(float as HTMLElement) + 1, 0, rest);
    return pin(rest, { clear: 'both' });
  }

  private shrink(float: Element, height: number): undefined {
    const { width, height: own, zoom } = styleOf(float);
    const scale = (+zoom || 1) * Math.min(0.99, Math.max(1, height) / float.getBoundingClientRect().height);
    this.edits.changes.pin(float, { width, height: own, 'max-width': 'none', zoom: `${scale}` });
    this.shrunk.set(float, scale);
    return undefined;
  }
}
