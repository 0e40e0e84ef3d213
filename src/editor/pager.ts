// Decides when a view's cycle runs.
import { NodeSelection, type EditorState, type PluginView } from 'prosemirror-state';
import type { EditorView } from 'prosemirror-view';
import { AFTER_COPY, type Tidying } from '../dom/copy-hook';
import { Cycle } from './cycle';
import { interceptEdits, joining } from './dispatch';
import { measureDrift, watchSizes } from './drift';
import { removeEditingMarks } from './editing-marks';
import { watchPrinting } from './print';
import { elementAt, hideGapsIn, scaleOf } from './reading';
import { restoreScrolls, scrollsAround, type Scrolls } from './surroundings';
import type { Span } from './seams';
import { asLayout, maySplit, paginationOf } from './state';
import { adoptStyles } from './styles';

/** Up to this many pixels on a page come from rounding the edges of lines. More means that content changed. */
const ROUNDING = 2;
const COMPOSITION_POLL = 50;

export const pagers = new WeakMap<EditorView, Pager>();

export class Pager implements PluginView {
  private readonly cycle: Cycle;
  private readonly stops: (() => void)[];
  private stopIntercepting?: () => void;
  private timer?: ReturnType<typeof setTimeout>;
  private frame?: number;
  private due = false;
  /** A page break is missing from the screen, so the cycle must come before the next paint. */
  private urgent = false;
  private running = false;
  private remeasured = false;
  private revealCursor = false;
  private beforeInput?: { state: EditorState; scrolls: Scrolls };

  constructor(private readonly view: EditorView) {
    this.cycle = new Cycle(view, () => pagers.get(view) === this && this.schedule(true));
    pagers.set(view, this);
    adoptStyles(view.dom);
    const { fonts } = view.dom.ownerDocument;
    const onFonts = (): void => this.forget();
    fonts?.addEventListener('loadingdone', onFonts);
    (view.dom as Tidying)[AFTER_COPY] = (copyOf) => removeEditingMarks(view, copyOf);
    this.stops = [
      () => this.stopIntercepting?.(),
      watchPrinting(view, () => this.flush()),
      () => fonts?.removeEventListener('loadingdone', onFonts),
      () => delete (view.dom as Tidying)[AFTER_COPY],
    ];
    this.interceptIfSplit();
    // A DOM without layout, as in unit tests, has no observer, and there the editor stays one page.
    if (typeof ResizeObserver !== 'undefined') this.stops.push(watchSizes(view.dom, () => this.requestFrame()));
    this.schedule(true);
  }

  update({ state }: EditorView, previous: EditorState): void {
    const [now, before] = [paginationOf(state), paginationOf(previous)];
    if (now.settings !== before.settings) this.forget();
    else if (this.running) return;
    else if (state.doc !== previous.doc)
      this.schedule(now.decorations.find().length < before.decorations.find().length);
    // A paragraph is not split while it is selected as a node.
    else if (!state.selection.eq(previous.selection) && [state, previous].some(selectsTextblock)) this.schedule(true);
  }

  destroy(): void {
    pagers.delete(this.view);
    clearTimeout(this.timer);
    if (this.frame !== undefined) cancelAnimationFrame(this.frame);
    this.stops.forEach((stop) => stop());
  }

  /** Has the next cycle measure everything. */
  forget(): void {
    this.cycle.forget();
    this.schedule(true);
  }

  /** Joins the paragraphs that an input event is about to act on, so that it does what it would do without pages. */
  joinForInput(spanOf: (view: EditorView) => Span | undefined): void {
    const { view } = this;
    this.readSelection();
    const span = spanOf(view);
    const join = span && joining(view.state, [span]);
    if (!join) return;
    const scrolls = scrollsAround(view.dom);
    view.dispatch(join);
    this.beforeInput ??= { state: view.state, scrolls };
  }

  /**
   * Likewise closes the gaps around the cursor until the next paint, since the browser takes one for a character.
   * @param remove Firefox would delete even a hidden one. To hide them is cheaper, and keeps the cursor's column.
   */
  closeGapsForInput(remove: boolean): void {
    const { view } = this;
    const { $head } = view.state.selection;
    const block = $head.parent.isTextblock && $head.depth > 0 && elementAt(view, $head.before());
    if (!block || !block.querySelector('.h2p-gap')) return;
    this.beforeInput ??= { state: view.state, scrolls: scrollsAround(view.dom) };
    if (remove) {
      const { decorations } = paginationOf(view.state);
      const gaps = decorations.find($head.start(), $head.end(), (spec) => spec.gap);
      view.dispatch(asLayout(view.state.tr, view.state, { decorations: decorations.remove(gaps) }));
    } else hideGapsIn(block);
    this.schedule(true);
  }

  /** @returns Whether scrolling to the cursor waits for the cycle, because the cursor is not yet where it will be. */
  deferScroll(): boolean {
    if (!this.due || this.view.composing) return false;
    this.revealCursor = true;
    return this.urgent;
  }

  /** Runs the cycle now, if it can run. */
  flush(): void {
    const { view } = this;
    if (this.running) return;
    clearTimeout(this.timer);
    if (view.composing) return void (this.timer = setTimeout(() => this.flush(), COMPOSITION_POLL));
    adoptStyles(view.dom);
    // The cycle then runs in the frame in which the observer sees the editor appear.
    if (scaleOf(view.dom) === 0) return void (this.due = this.urgent = true);
    this.readSelection();
    const { beforeInput } = this;
    const { doc, selection } = view.state;
    const moved = beforeInput && (doc !== beforeInput.state.doc || !selection.eq(beforeInput.state.selection));
    const reveal = this.revealCursor || moved;
    const owed = reveal && this.urgent;
    this.due = this.urgent = this.revealCursor = false;
    this.beforeInput = undefined;

    this.running = true;
    try {
      const tr = this.cycle.run() ?? (owed ? asLayout(view.state.tr, view.state) : undefined);
      // The browser scrolled to where the cursor stood in the joined paragraph.
      restoreScrolls(beforeInput?.scrolls ?? []);
      if (tr) view.dispatch(reveal ? tr.scrollIntoView() : tr);
      if (tr?.docChanged && !view.isDestroyed && view.state.doc !== tr.doc) this.cycle.adoptAttributes();
    } finally {
      this.running = false;
    }
    if (pagers.get(view) !== this) return;
    this.interceptIfSplit();
    if (view.state.doc !== doc && view.state.doc !== this.cycle.laid?.doc) this.schedule(true);
    else this.requestFrame();
  }

  /** Where paragraphs stay whole, the editor's `dispatch` is left as it is. */
  private interceptIfSplit(): void {
    if (maySplit(this.view.state) || this.cycle.laid?.leaves.some(({ parts }) => parts.length > 1)) {
      this.stopIntercepting ??= interceptEdits(this.view);
    } else {
      this.stopIntercepting?.();
      this.stopIntercepting = undefined;
    }
  }

  private schedule(urgent: boolean): void {
    this.due = true;
    this.urgent ||= urgent;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.flush(), paginationOf(this.view.state).settings.debounce);
    if (this.urgent) this.requestFrame();
  }

  private requestFrame(): void {
    this.frame ??= requestAnimationFrame(() => {
      this.frame = undefined;
      if (!this.due) this.confirm();
      else if (this.urgent) this.flush();
    });
  }

  /** Pages that are off on screen are measured again. What is still off then is made up between the sheets. */
  private confirm(): void {
    const { view, cycle } = this;
    const { laid } = cycle;
    if (!laid || laid.doc !== view.state.doc || scaleOf(view.dom) === 0) return;
    const drifts = measureDrift(view, laid);
    const changed = [...drifts.keys()].filter((i) => drifts[i] && Math.abs(laid.pages[i].drift + drifts[i]) > ROUNDING);
    this.remeasured = changed.length > 0 && !this.remeasured;
    if (this.remeasured) {
      for (const i of changed) {
        const last = laid.pages[i + 1]?.box ?? laid.leaves.length - 1;
        for (let leaf = laid.pages[i].box; leaf <= last; leaf++) cycle.stale.add(leaf);
      }
    } else if (drifts.some(Boolean)) {
      cycle.laid = { ...laid, pages: laid.pages.map((page, i) => ({ ...page, drift: page.drift + drifts[i] })) };
    } else return;
    this.flush();
  }

  /** The browser reports a moved cursor late, and a transaction in the meantime would put it back. */
  private readSelection(): void {
    if (this.view.hasFocus()) this.view.dom.ownerDocument.dispatchEvent(new Event('selectionchange'));
  }
}

function selectsTextblock({ selection }: EditorState): boolean {
  return selection instanceof NodeSelection && selection.node.isTextblock;
}
