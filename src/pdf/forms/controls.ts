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

export function kindOf(element: Element): ControlKind | undefined {
  const { type } = element as HTMLInputElement;
  const { multiple, size } = element as HTMLSelectElement;
  if (element.localName === 'textarea') return 'textarea';
  if (element.localName === 'select') return multiple || size > 1 ? 'list' : 'menu';
  if (element.localName !== 'input' || NO_FIELD.test(type)) return undefined;
  return type === 'password' || type === 'checkbox' || type === 'radio' ? type : 'text';
}

export function controlOf(source: Source, kind: ControlKind): Control {
  const { element, live } = source;
  const { name, id, value, required, readOnly, maxLength } = element as HTMLInputElement;
  const select = element.localName === 'select' ? (element as HTMLSelectElement) : undefined;
  const group = live.closest('fieldset,[role=radiogroup]');
  return {
    kind,
    name: name || element.getAttribute(GROUP) || id,
    label: givenName(element, live),
    groupLabel: group ? givenName(group) || spokenText(group.querySelector('legend')) : '',
    value: kind === 'password' ? '' : value,
    checked: isChecked(source),
    options: [...(select?.options ?? [])].map(({ value, label, selected }) => ({ value, label, selected })),
    multiple: !!select?.multiple,
    required: required || element.getAttribute('aria-required') === 'true',
    readOnly: (readOnly && !/checkbox|radio/.test(kind)) || element.matches(':disabled'),
    maxLength: maxLength > 0 ? maxLength : undefined,
  };
}
