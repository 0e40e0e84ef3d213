// A form control keeps its text where no range reaches. A stand-in with the same font and room is measured instead.
import { styleOf } from '../dom/styles';
import { type Color, faded, parseColor } from './css';
import type { Area } from './geometry';
import type { Box } from './box';
import { Look } from './look';
import { inkOf } from './runs';

const COPIED = (
  'font-family font-size font-weight font-style font-stretch font-variant font-kerning font-feature-settings ' +
  'font-variation-settings letter-spacing word-spacing text-transform text-align text-indent direction tab-size'
).split(' ');
const WRAPPING = ['line-height', 'white-space', 'overflow-wrap', 'word-break'];
const TEXTLESS = /^(checkbox|radio|range|color|image|hidden|file)$/;
const BUTTON_LABELS: Record<string, string> = { submit: 'Submit', reset: 'Reset' };
/** The room that a native drop-down leaves before its text. */
const MENU_INDENT = 4;

export const isListBox = (element: Element): boolean =>
  element.localName === 'select' &&
  ((element as HTMLSelectElement).multiple || (element as HTMLSelectElement).size > 1);

function dateText({ type, value }: HTMLInputElement): string {
  const day = { year: 'numeric', month: '2-digit', day: '2-digit' } as const;
  const time = { hour: '2-digit', minute: '2-digit', second: /:.*:/.test(value) ? '2-digit' : undefined } as const;
  if (type === 'date') return new Date(`${value}T12:00`).toLocaleDateString(undefined, day);
  if (type === 'time') return new Date(`2000-01-01T${value}`).toLocaleTimeString(undefined, time);
  if (type === 'month')
    return new Date(`${value}-01T12:00`).toLocaleDateString(undefined, { year: 'numeric', month: 'long' });
  return type === 'datetime-local' ? new Date(value).toLocaleString(undefined, { ...day, ...time }) : value;
}

function menuText(select: HTMLSelectElement): string {
  if (!isListBox(select)) return select.selectedOptions[0]?.label ?? '';
  // The options of a list have boxes of their own, except in WebKit.
  const options = [...select.options];
  return options.some((option) => option.getBoundingClientRect().height > 0)
    ? ''
    : options.map(({ label }) => label).join('\n');
}

function valueOf(element: Element): string {
  const input = element as HTMLInputElement;
  switch (element.localName) {
    case 'textarea':
      return input.value;
    case 'option':
      return (element as HTMLOptionElement).label;
    case 'select':
      return menuText(element as HTMLSelectElement);
    case 'input':
      if (TEXTLESS.test(input.type)) return '';
      if (input.type === 'password') return '\u2022'.repeat(input.value.length);
      return input.value ? dateText(input) : (BUTTON_LABELS[input.type] ?? '');
    default:
      return '';
  }
}

export const isControl = (element: Element): boolean => /^(input|textarea|select|option)$/.test(element.localName);

export interface StandIn {
  element: HTMLElement;
  /** The placeholder's colour, if that is what shows. */
  color?: Color;
  /** That of the text that shows. */
  look: Look;
}

/** An element, not yet attached, that lays the control's text out in a box of the size of `content`. */
export function createStandIn({ element, look: own }: Box, content: Area): StandIn | undefined {
  const value = valueOf(element);
  const text = value || (element.matches(':placeholder-shown') ? element.getAttribute('placeholder') : '');
  // An editor lays a clear field over the same text in colours.
  if (!text || (value && inkOf(own)[3] === 0)) return undefined;
  const look = value ? own : new Look(styleOf(element, '::placeholder'));
  const standIn = element.ownerDocument.createElement('h2pbox');
  const set = (property: string, to: string): void => standIn.style.setProperty(property, to, 'important');
  const multiline = element.localName === 'textarea';
  set('all', 'initial');
  for (const property of COPIED) set(property, look.get(property));
  if (multiline) for (const property of WRAPPING) set(property, own.get(property));
  Object.entries({ position: 'absolute', top: '0', left: '0', width: `${content.width}px` }).forEach(([p, to]) =>
    set(p, to),
  );
  if (!multiline) {
    set('white-space', 'pre');
    if (!isListBox(element)) set('line-height', `${content.height}px`);
  }
  if (element.localName === 'select' && look.has('appearance')) set('text-indent', `${MENU_INDENT}px`);
  standIn.textContent = text;
  if (value) return { element: standIn, look };
  const { color, opacity } = look.style;
  // WebKit answers with the style of the field itself, which takes the pointer.
  return {
    element: standIn,
    look,
    color: faded(
      parseColor(color),
      look.has('pointer-events') && color === own.get('color') && +opacity === 1 ? 0.5 : +opacity,
    ),
  };
}
