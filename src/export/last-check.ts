// Counts at the end: all that the screen showed, or could scroll to, is on some page, and is neither clipped nor covered.
import { showsContent } from '../dom/ink';
import { nameOf, usersElement } from '../dom/names';
import { hasText, isElement, isReplaced, isText } from '../dom/nodes';
import { box, styleOf } from '../dom/styles';
import type { Prepared } from '../prepare/prepare';
import { ancestorsOf } from '../prepare/reshape';
import type { DressedStage } from '../source/dressed-stage';
import type { Cloner } from '../pages/cloner';
import { obscuredOn, seenShare, type Loss } from '../pages/obscured';
import { confirmFit, type BuiltSheet } from '../pages/sheets';

/** Sheets that are laid out at a time. */
const BATCH = 4;
const MOST_WARNINGS = 20;

const HOW: Record<Loss['how'], string> = { absent: 'is on no page', clipped: 'is cut off', covered: 'is covered' };

export class LastCheck {
  private mended = false;

  constructor(
    private readonly prepared: Prepared,
    private readonly stage: DressedStage,
  ) {}

  /**
   * Gives whether it has changed the flow, which must then be laid out again. It does so once, and after that warns.
   * The flow must still be laid out.
   */
  async mends(sheets: readonly BuiltSheet[], cloner: Cloner): Promise<boolean> {
    const { flows } = this.prepared;
    const risks = flows.flatMap(({ shape }) => shape.risks());
    const { absent, risky } = takeStock(
      sheets,
      flows.map(({ container }) => container),
      cloner,
      risks,
    );
    const losses = [...this.seenAmong(absent), ...this.vanished(), ...(await this.obscured(risky, cloner))];
    if (losses.length === 0) return false;
    if (!this.mended) {
      this.mended = true;
      const places = losses.filter(({ hopeless }) => !hopeless).map(({ place }) => place);
      if (flows.map(({ shape }) => shape.keepAsOnScreen(places)).includes(true)) return true;
    }
    const told = new Set<Element>();
    for (const { element, place, how } of losses) {
      if (told.has(place) || told.add(place).size > MOST_WARNINGS) continue;
      const message = `${nameOf(element)} showed on screen, but ${HOW[how]} in the PDF. Try layoutWidth: 'screen', or wider paper.`;
      this.stage.job.warn('content-lost', message, usersElement(element));
    }
    return false;
  }

  private seenAmong(absent: Element[]): Loss[] {
    const { screen } = this.prepared;
    return absent
      .filter((element) => (seenShare(element, screen) ?? 1) > 0.1)
      .map((element) => ({ element, place: element, how: 'absent' }));
  }

  /** What has a box on screen and none in the copy, as when a container query hides it at the paper's width. */
  private vanished(): Loss[] {
    const { screen, hidden } = this.prepared;
    if (!screen.live) return [];
    return hidden.flatMap((element): Loss[] => {
      const twin = element.isConnected && screen.twinOf(element);
      if (!twin || styleOf(element).display !== 'none' || styleOf(twin).opacity === '0' || !showsContent(twin))
        return [];
      // What shows only under the pointer, or while it has the focus, is not meant to be exported.
      const transient =
        twin.matches('[popover],:is(:hover,:focus-within) > *,:is(:hover,:focus) ~ *') &&
        styleOf(twin).position !== 'static';
      return transient ? [] : [{ element, place: queryContainerOf(element), how: 'absent' }];
    });
  }

  private async obscured(sheets: BuiltSheet[], cloner: Cloner): Promise<Loss[]> {
    const { document, job } = this.stage;
    const losses: Loss[] = [];
    for (let from = 0; from < sheets.length; from += BATCH) {
      const batch = sheets.slice(from, from + BATCH);
      const holder = box(document, { position: 'absolute', top: 0, left: 0, direction: 'ltr' });
      document.body.appendChild(holder).append(...batch.map(({ element }) => element));
      confirmFit(batch);
      for (const sheet of batch) losses.push(...obscuredOn(sheet, cloner, this.prepared.screen));
      holder.remove();
      await job.pause();
    }
    return losses;
  }
}

function queryContainerOf(element: Element): Element {
  let container = element.parentElement as Element;
  while (container.parentElement && !/size/.test(styleOf(container).containerType)) container = container.parentElement;
  return container.parentElement ? container : (element.parentElement as Element);
}

/**
 * Finds the elements whose text or picture is on no sheet, and the sheets that hold any of `risks`. It lays nothing
 * out, and looks only at what a break went through.
 */
function takeStock(
  sheets: readonly BuiltSheet[],
  flows: Element[],
  cloner: Cloner,
  risks: Element[],
): { absent: Element[]; risky: BuiltSheet[] } {
  const [risked, holdsRisk] = [new Set<Node>(risks), ancestorsOf(risks) as Set<Node>];
  const whole = new Set<Node>();
  const letters = new Map<Node, number>();
  const count = (text: Text): number => text.data.replace(/[\s\u00ad]+/g, '').length;

  const note = (node: Node): boolean => {
    const origin = cloner.recordOf(node);
    let risky = !!origin && (risked.has(origin.node) || (origin.whole && holdsRisk.has(origin.node)));
    if (origin?.whole) whole.add(origin.node);
    else if (origin && isText(node)) letters.set(origin.node, (letters.get(origin.node) ?? 0) + count(node));
    else for (let child = node.firstChild; child; child = child.nextSibling) risky = note(child) || risky;
    return risky;
  };
  const risky = sheets.filter(({ body }) => note(body));

  const absent = new Set<Element>();
  const look = (node: Node): void => {
    if (whole.has(node)) return;
    if (isText(node) && hasText(node) && (letters.get(node) ?? 0) < count(node))
      absent.add(node.parentElement as Element);
    if (!isElement(node) || styleOf(node).display === 'none') return;
    if (isReplaced(node)) absent.add(node);
    else for (let child = node.firstChild; child; child = child.nextSibling) look(child);
  };
  for (const root of [...flows, ...cloner.withdrawn]) look(root);
  return { absent: [...absent], risky };
}
