import { box, pin, styleOf } from '../dom/styles';
import { Counters } from './counters';
import type { DressedStage } from './dressed-stage';
import { flattenShadows } from './flatten-shadows';
import { leaveGroup } from './groups';
import { freezeSelectors } from './freeze-selectors';
import { realiseGeneratedContent, type CounterWatcher } from './generated-content';
import { realiseHighlights } from './highlights';
import { Inheritance } from './inheritance';
import { lostLonghands } from './live-styles';
import { PseudoIndex } from './pseudo-index';
import { loadImages } from './resources';
import { dressShadows, type ShadowCopy } from './shadow-styles';
import { emptyClosedDetails, replaceDrawnTicks, replaceEmbedded } from './stand-ins';
import { walkRules } from './style-set';
import { mirrorRoot, standAlone } from './surroundings';
import { localiseSvgReferences } from './svg-references';
import type { Taken } from './take';

/** The source's copy on the stage. Until it is settled, it may be edited like any DOM. */
export interface Copy {
  stage: DressedStage;
  /** The live element, or the sanitised one that holds an HTML string. */
  source: Element;
  container: HTMLElement;
  taken: Taken;
}

/** Takes part in settling a copy. */
export interface GeneratingHooks extends CounterWatcher {
  /** The styles are decided, and the copy still has the shape that its selectors were written for. */
  beforeFreezing(): Promise<void>;
}

/** Puts what was taken onto the stage. */
export async function stageCopy(taken: Taken, stage: DressedStage): Promise<Copy> {
  const { source, content, roots, containerPins } = taken;
  const { document, copier } = stage;
  mirrorRoot(roots.html, document.documentElement);
  mirrorRoot(roots.body, document.body);
  const container = box(
    document,
    { display: 'flow-root', position: 'relative', 'box-sizing': 'border-box' },
    'h2pflow',
  );
  container.className = 'html2pdf__container';
  pin(container, containerPins).append(content);
  // The frame's body gives this font already, to headers too, and a relative size must not count twice.
  if (source === stage.live.body) pin(content, { font: 'inherit' });
  document.body.append(container);
  stage.job.originalOf = (copy) => copier.originals.get(copy);
  restoreLostLonghands([{ live: stage.live, sheets: taken.sheets }], stage);
  await stage.adoptStraySheets();
  await stage.addOwnRules();
  return { stage, source, container, taken };
}

/** Where a rule has no text to take them from, its elements get the values that their originals have. */
function restoreLostLonghands(trees: Pick<ShadowCopy, 'live' | 'sheets'>[], { capture, copier }: DressedStage): void {
  for (const rule of walkRules(capture.lossy.splice(0))) {
    const { style, selectorText } = rule as Partial<CSSStyleRule>;
    const names = style && selectorText ? lostLonghands(style) : [];
    if (!selectorText || names.length === 0 || /[&|]/.test(selectorText)) continue;
    const own = trees.filter(
      ({ live, sheets }) => !('host' in live) || sheets.includes(rule.parentStyleSheet as CSSStyleSheet),
    );
    const hosts = /^:host(\(.*\))?$/.test(selectorText)
      ? own.flatMap(({ live }) => ('host' in live ? [live.host] : []))
      : [];
    for (const element of [...hosts, ...own.flatMap(({ live }) => [...live.querySelectorAll(selectorText)])]) {
      const copy = copier.copies.get(element) as Partial<HTMLElement> | undefined;
      for (const name of names) copy?.style?.setProperty(name, styleOf(element).getPropertyValue(name));
    }
  }
}

/**
 * Fixes how the copy looks, so that it may be cut anywhere, and resolves to the index of its pseudo-elements.
 * It hides the container, so that computed lengths read as they were specified and nothing is laid out yet.
 */
export async function settleCopy(
  { stage, source, container, taken }: Copy,
  hooks?: GeneratingHooks,
): Promise<PseudoIndex> {
  pin(container, { display: 'none' });
  await stage.job.pause();
  for (const ignored of container.querySelectorAll('[data-html2canvas-ignore]:not([data-h2p-shell])')) {
    if (ignored !== stage.copier.copies.get(source)) ignored.remove();
  }
  await stage.adoptStraySheets();
  stage.styles.settle(stage.settings.media);
  await hooks?.beforeFreezing();
  const inheritance = new Inheritance(container, stage.document.documentElement, stage.styles);
  await freezeSelectors(stage.styles, container, stage.job);
  realiseHighlights(taken.highlights);
  return makeReal(container, stage, source, inheritance, undefined, hooks);
}

/** The same for a header, a footer or a cover, which is never cut. `holder` must be on the stage. */
export async function settleFurniture(
  holder: HTMLElement,
  stage: DressedStage,
  index: PseudoIndex,
  source: Element,
): Promise<void> {
  const restyled = !!holder.querySelector('style,link');
  if (restyled) {
    await stage.adoptStraySheets();
    stage.styles.settle(stage.settings.media);
  }
  const inheritance = new Inheritance(pin(holder, { display: 'none' }), holder, stage.styles);
  await makeReal(holder, stage, source, inheritance, restyled ? undefined : index);
  pin(holder, { display: 'flow-root' });
}

async function makeReal(
  root: HTMLElement,
  stage: DressedStage,
  source: Element,
  inheritance: Inheritance,
  known?: PseudoIndex,
  watcher?: CounterWatcher,
): Promise<PseudoIndex> {
  const { styles, settings, job, copier } = stage;
  const shadows = copier.shadows.splice(0);
  root.querySelectorAll('details[name],input[type=radio][name]').forEach(leaveGroup);
  if (shadows.length > 0) {
    await dressShadows(shadows, stage);
    restoreLostLonghands(shadows, stage);
    await flattenShadows(root, stage);
    styles.settle(settings.media);
    known = undefined;
  }
  // A header's selectors still run as written, so its stubs stay.
  if (root.localName !== 'h2pfree') for (const stub of root.querySelectorAll('[data-h2p-shell=stub]')) stub.remove();
  const copy = copier.copies.get(source);
  if (copy) standAlone(copy as HTMLElement, source);
  emptyClosedDetails(root);
  replaceEmbedded(root, stage);
  const index = known ?? new PseudoIndex(styles);
  const notesByPage = (): boolean =>
    styles.rules.some(({ selector, style }) => style.counterReset.includes('footnote') && selector.includes('h2ppage'));
  const late = settings.paged ? ['page', 'pages', ...(notesByPage() ? ['footnote'] : [])] : [];
  const counters = new Counters(styles.counterStyles, (name) => late.includes(name));
  counters.enter(stage.document.body, styleOf(stage.document.body));
  await realiseGeneratedContent(root, index, counters, job, watcher);
  replaceDrawnTicks(root, stage);
  inheritance.resolve();
  await localiseSvgReferences(root, stage);
  await loadImages(root, stage);
  return index;
}
