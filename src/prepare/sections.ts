import { hasContent } from '../dom/ink';
import { describe, hasText, isElement } from '../dom/nodes';
import { isPainted, styleOf } from '../dom/styles';
import type { Job } from '../job/job';
import { adjoin, isDivisible, isolate } from './divide';

/** A run of the document whose pages have one name, in a container of its own so that it has its own width. */
export interface Flow {
  container: HTMLElement;
  /** The name of its `@page` rule; empty for the unnamed one. */
  name: string;
  /** Counted from 1. It rises with each change of name. */
  section: number;
  /** It is the rest of the flow before, whose one page has another width. */
  continued?: boolean;
}

const NAME = 'data-h2p-page';

const isDecorated = (container: Element): boolean =>
  [...container.querySelectorAll('*')].some((box) => !box.firstElementChild && isPainted(styleOf(box)));

/** @param startsGroup Whether a named element starts a flow even if the one before has the same name. */
export function divideIntoFlows(
  container: HTMLElement,
  named: Map<Element, string>,
  startsGroup: (element: Element) => boolean,
  job: Job,
): Flow[] {
  for (const [element, name] of named) {
    if (isDivisible(element, container)) element.setAttribute(NAME, name);
    else
      job.warn(
        'unsupported',
        `${describe(element)} stands in a table, a grid or a row, so page: ${name} is ignored.`,
        element,
      );
  }
  const elements = [...container.querySelectorAll(`[${NAME}]`)];
  if (elements.length === 0) return [{ container, name: '', section: 1 }];
  // A box around neighbours of one name stays whole between them.
  const joined = elements.map(
    (element, i) =>
      named.get(element) === named.get(elements[i - 1]) && !startsGroup(element) && adjoin(elements[i - 1], element),
  );
  elements.forEach((element, i) => isolate(element, container, { before: !joined[i], after: !joined[i + 1] }));

  const flows: Flow[] = [];
  for (const node of [...container.childNodes]) {
    // After the cuts, the innermost name in a piece holds for all of it.
    const own = isElement(node) ? [node, ...node.querySelectorAll(`[${NAME}]`)] : [];
    const innermost = own.findLast((element) => !joined[elements.indexOf(element)]) ?? own.at(-1);
    const name = innermost || hasText(node) ? (innermost?.getAttribute(NAME) ?? '') : (flows.at(-1)?.name ?? '');
    const last = flows.at(-1);
    if (last?.name !== name || (innermost && startsGroup(innermost))) {
      flows.push({
        container: container.parentNode?.insertBefore(container.cloneNode(false), container) as HTMLElement,
        name,
        section: (last?.section ?? 0) + Number(last?.name !== name),
      });
    }
    flows[flows.length - 1].container.append(node);
  }
  container.remove();
  // Before the first name there may be only the places of running elements, which make no page.
  const [first, second] = flows;
  if (second && !first.name && !hasContent(first.container) && !isDecorated(first.container)) {
    second.container.prepend(...first.container.childNodes);
    first.container.remove();
    return flows.slice(1).map((flow) => ({ ...flow, section: flow.section - 1 }));
  }
  return flows;
}
