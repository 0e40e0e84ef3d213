import { box, pin, styleOf, type Pins } from '../dom/styles';
import { Counters } from './counters';
import type { DressedStage } from './dressed-stage';
import { flattenShadows } from './flatten-shadows';
import { freezeSelectors } from './freeze-selectors';
import { realiseGeneratedContent } from './generated-content';
import { PseudoIndex } from './pseudo-index';
import { loadImages } from './resources';
import { sanitise } from './sanitise';
import { emptyClosedDetails, replaceEmbedded } from './stand-ins';
import { ancestorsOf, backgroundBehind, containerPins, inShells, mirrorRoots, standAlone } from './surroundings';
import { localiseSvgReferences } from './svg-references';

/** The source's copy on the stage. Until it is settled, it may be edited like any DOM. */
export interface Copy {
  stage: DressedStage;
  /** The live element, or the sanitised one that holds an HTML string. */
  source: Element;
  container: HTMLElement;
}

/** The document whose styles apply to a source. */
export function pageOf(source: Element | string): Document {
  return typeof source !== 'string' && source.ownerDocument.defaultView ? source.ownerDocument : document;
}

/** A copy of an element, inside shells of its ancestors if it is on a page. */
export function copyInContext(element: Element, stage: DressedStage): Element {
  const copy = stage.copier.copy(element);
  return element.isConnected ? inShells(element, copy, stage.copier) : copy;
}

export async function copySource(given: Element | string, stage: DressedStage): Promise<Copy> {
  const element = typeof given === 'string' ? await sanitise(given) : given;
  const source = element === stage.live.documentElement ? stage.live.body : element;
  mirrorRoots(stage.live, stage.document, source === stage.live.body);
  const container = box(
    stage.document,
    { display: 'flow-root', position: 'relative', 'box-sizing': 'border-box' },
    'h2pflow',
  );
  container.className = 'html2pdf__container';
  if (source.isConnected) pin(container, containerPins(source));
  container.append(copyInContext(source, stage));
  stage.document.body.append(container);
  stage.job.originalOf = (copy) => stage.copier.originals.get(copy);
  await stage.adoptStraySheets();
  return { stage, source, container };
}

/** Runs `work` with the root hidden, so that computed lengths read as they were specified and nothing is laid out. */
async function whileHidden(root: HTMLElement, work: () => Promise<void>): Promise<void> {
  const display = root.style.display;
  pin(root, { display: 'none' });
  await work();
  pin(root, { display });
}

/** Fixes how the copy looks, so that it may be cut anywhere. Resolves to the index of its pseudo-elements. */
export async function settleCopy({ stage, source, container }: Copy): Promise<PseudoIndex> {
  const { styles, settings, job } = stage;
  await stage.adoptStraySheets();
  styles.settle(settings.media);
  let index: PseudoIndex | undefined;
  await whileHidden(container, async () => {
    await freezeSelectors(styles, container, job);
    index = await makeReal(container, stage, source);
  });
  return index as PseudoIndex;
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
  await whileHidden(holder, async () => void (await makeReal(holder, stage, source, restyled ? undefined : index)));
}

async function makeReal(
  root: HTMLElement,
  stage: DressedStage,
  source: Element,
  known?: PseudoIndex,
): Promise<PseudoIndex> {
  const { styles, settings, job, copier } = stage;
  if (await copier.dressShadows()) {
    await flattenShadows(root, stage);
    styles.settle(settings.media);
    known = undefined;
  }
  // A header's selectors still run as written, so its stubs stay.
  if (root.localName !== 'h2pfree') for (const stub of root.querySelectorAll('[data-h2p-shell=stub]')) stub.remove();
  const copy = copier.copies.get(source);
  if (copy) standAlone(copy as HTMLElement);
  emptyClosedDetails(root);
  replaceEmbedded(root, stage);
  const index = known ?? new PseudoIndex(styles);
  const counters = new Counters(styles.counterStyles);
  counters.enter(stage.document.body, styleOf(stage.document.body));
  await realiseGeneratedContent(root, index, counters, job);
  await localiseSvgReferences(root, stage);
  await loadImages(root, stage);
  return index;
}

/** The background for the paper, from what the source stands on. */
export function paperBackground({ stage, source }: Copy): Pins {
  if (!source.isConnected) return {};
  const { copier, document } = stage;
  const chain = [source, ...ancestorsOf(source)];
  if (stage.settings.media === 'screen') return backgroundBehind(chain, styleOf);
  // The frame's own roots are kept bare, so a second body tells what print styles make of the first.
  const probe = box(document, { display: 'none' });
  const body = probe.appendChild(document.body.cloneNode(false)) as Element;
  document.body.append(probe);
  const styleIn = (element: Element): CSSStyleDeclaration =>
    styleOf(element.localName === 'body' ? body : (copier.copies.get(element) ?? probe));
  const background = backgroundBehind(chain, styleIn);
  probe.remove();
  return background;
}
