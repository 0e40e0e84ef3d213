// A form control as plain data.
import { givenName, spokenText } from '../../dom/accessible-name';
import { GROUP } from '../../source/groups';
import type { Source } from '../tags/roles';
import { isChecked } from '../tags/sources';

export type ControlKind = 'text' | 'textarea' | 'password' | 'checkbox' | 'radio' | 'menu' | 'list';

export interface Control {
  kind: ControlKind;
  name: string;
  label: string;
  /** What the radio buttons of one name are called together. */
  groupLabel: string;
  /** A button's is what it exports when it is on. */
  value: string;
  checked: boolean;
  options: { value: string; label: string; selected: boolean }[];
  multiple: boolean;
  required: boolean;
  readOnly: boolean;
  maxLength?: number;
}

/** PDF has no field for these. They are painted as they are without `forms`. */
const NO_FIELD = /^(hidden|file|range|color|image|button|submit|reset)$/;

/** HTML ignores `maxlength` on all others. */
const HAS_LENGTH = /^(text|search|url|tel|email|password|textarea)$/;

/** PDF cannot bar one choice among several, so it is not offered. A disabled select is barred as a whole. */
const isBarred = (option: HTMLOptionElement): boolean =>
  option.disabled || !!option.hidden || !!option.closest('optgroup[disabled]');

export function kindOf(element: Element): ControlKind | undefined {
  const { type } = element as HTMLInputElement;
  const { multiple, size } = element as HTMLSelectElement;
  if (element.localName === 'textarea') return 'textarea';
  if (element.localName === 'select') return multiple || size > 1 ? 'list' : 'menu';
  if (element.localName !== 'input' || NO_FIELD.test(type)) return undefined;
  return type === 'password' || type === 'checkbox' || type === 'radio' ? type : 'text';
}

export function controlOf(source: Source, kind: ControlKind): Control {
  const { element, live, veiled } = source;
  const { name, id, type, value, required, readOnly, maxLength } = element as HTMLInputElement;
  const select = element.localName === 'select' ? (element as HTMLSelectElement) : undefined;
  const group = live.closest('fieldset,[role=radiogroup]');
  return {
    kind,
    name: name || element.getAttribute(GROUP) || id,
    label: givenName(element, live, veiled),
    groupLabel: group ? givenName(group, group, veiled) || spokenText(group.querySelector('legend'), veiled) : '',
    value: kind === 'password' ? '' : value,
    checked: isChecked(source),
    options: [...(select?.options ?? [])]
      .filter((option) => option.selected || !isBarred(option))
      .map(({ value, label, selected }) => ({ value, label, selected })),
    multiple: !!select?.multiple,
    required: required || element.getAttribute('aria-required') === 'true',
    readOnly: (readOnly && !/checkbox|radio/.test(kind)) || element.matches(':disabled'),
    maxLength: maxLength > 0 && HAS_LENGTH.test(type) ? Math.max(maxLength, value.length) : undefined,
  };
}
