// Numbers come from the caller's own measuring, so each is checked where it is read, under the name it has there.
import type { Margins } from './blocks';

function refuse(name: string, wanted: string, value: unknown): never {
  const shown = typeof value === 'object' || typeof value === 'string' ? JSON.stringify(value) : String(value);
  throw new RangeError(`${name} must be ${wanted}, but is ${shown}.`);
}

export function finite(value: number, name: string): number {
  return Number.isFinite(value) ? value : refuse(name, 'a finite number', value);
}

export function length(value: number, name: string): number {
  return Number.isFinite(value) && value >= 0 ? value : refuse(name, 'a finite number, 0 or more', value);
}

export function positive(value: number, name: string): number {
  return Number.isFinite(value) && value > 0 ? value : refuse(name, 'a finite number above 0', value);
}

export function count(value: number, name: string, least = 1): number {
  return Number.isInteger(value) && value >= least ? value : refuse(name, `a whole number, ${least} or more`, value);
}

export function list<T>(value: readonly T[], name: string): readonly T[] {
  return Array.isArray(value) ? value : refuse(name, 'an array', value);
}

export function object<T>(value: T, name: string, wanted = 'an object'): T {
  return typeof value === 'object' && value !== null ? value : refuse(name, wanted, value);
}

export function id<T>(value: T, name: string): T {
  return typeof value === 'string' || Number.isFinite(value) ? value : refuse(name, 'a string or a number', value);
}

export function optionalFunction<T>(value: T, name: string): T {
  const allowed = value === undefined || value === null || typeof value === 'function';
  return allowed ? value : refuse(name, 'a function, or left out', value);
}

/** One length for all four sides, or one for each. */
export function sides(value: number | Partial<Margins> = 0, name: string): Margins {
  if (value === null) refuse(name, 'a number or { top, right, bottom, left }, or left out', value);
  const side = (key: keyof Margins): number =>
    length(typeof value === 'object' ? (value[key] ?? 0) : value, `${name}.${key}`);
  return { top: side('top'), right: side('right'), bottom: side('bottom'), left: side('left') };
}

export function oneOf<T extends string | undefined>(value: T, name: string, allowed: readonly T[]): T {
  return allowed.includes(value) ? value : refuse(name, `one of ${allowed.filter(Boolean).join(', ')}`, value);
}
