import { fitsIn } from '../node/rules';
import type { Frame } from '../pages/frames';
import { heightOfNotes } from '../paginator/footnotes';
import { layPages, type LaidPage, type Section } from '../paginator/page-loop';
import type { PageStyles } from '../paper/page-styles';
import type { LayoutSettings } from '../paper/settings';
import type { Reshaping } from '../prepare/reshape';

/** Longer than any content, and short enough for exact sums. */
const ENDLESS = 1e9;

/** The `fit` option: the content shrinks to one page, or the paper grows to the content. */
export class OnePage {
  /** The room that the page's frame left when the content was last laid. */
  private room = 0;

  constructor(
    private readonly settings: LayoutSettings,
    private readonly shape: Reshaping,
    private readonly index: number,
  ) {}

  lay(section: Section): LaidPage {
    this.room = section.heightOf(this.index, { document: 0, start: this.index });
    // Empty space at the end is no reason to shrink, and a page of the paper's own height trims it.
    const pages = this.settings.fit === 'page' ? layPages([section], this.index) : undefined;
    const first = pages?.next().value;
    if (first && pages?.next().done) return first;
    const [endless] = layPages([{ ...section, heightOf: () => ENDLESS }], this.index);
    const body = endless.parts[0]?.fragment.height ?? 0;
    const { notes, pinned } = endless;
    const separator = notes.length > 0 ? (section.footnotes?.separator ?? 0) : 0;
    return { ...endless, height: body + separator + heightOfNotes([...notes, ...pinned]) };
  }

  /** Gives whether it had to shrink the flow, which must then be measured again. */
  shrinks([page]: LaidPage[]): boolean {
    if (this.settings.fit !== 'page' || fitsIn(page.height, this.room)) return false;
    const body = page.parts[0].fragment.height;
    this.shape.shrinkTo(Math.max(0.01, (this.room - (page.height - body) - 1) / body));
    return true;
  }

  /** What the frames must agree with. */
  get rooms(): number[] {
    return [this.room];
  }

  sizePaper(frames: Frame[], [page]: LaidPage[], styles: PageStyles): void {
    if (this.settings.fit !== 'paper') return;
    const frame = frames[this.index];
    const height = Math.ceil(frame.insets.top + Math.max(1, page.height) + frame.insets.bottom);
    frame.style = styles.checked({ ...frame.style, height }, frame.kind);
    if (frame.watermark) frame.watermark.element.style.setProperty('height', `${height}px`, 'important');
  }
}
