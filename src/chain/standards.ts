// Checks the options for tags, conformance, attachments and fields.
import type { Attachment, Conformance, FacturX, Standards } from '../paint/settings';
import type { Options } from './options';

export const CONFORMANCES = 'pdfua-1 pdfua-2 pdfa-2b pdfa-2u pdfa-2a pdfa-3b pdfa-3u pdfa-3a pdfa-4 pdfa-4f'.split(' ');
const RELATIONSHIPS = ['Unspecified', 'Source', 'Data', 'Alternative', 'Supplement'];
export const LEVELS = ['MINIMUM', 'BASIC WL', 'BASIC', 'EN 16931', 'EXTENDED', 'XRECHNUNG'];

export function refuse(name: string, wanted: string, value: unknown): never {
  throw new Error(`The option ${name} takes ${wanted}, not '${String(value).slice(0, 60)}'.`);
}

function requireOneOf(name: string, value: unknown, words: readonly unknown[]): void {
  if (!words.includes(value)) refuse(name, words.map((word) => `'${word}'`).join(' or '), value);
}

export function switchOf(name: string, value: unknown): boolean {
  return value == null || typeof value === 'boolean' ? !!value : refuse(name, 'true or false', value);
}

/** By their tags, since bytes from another frame fail `instanceof`. */
export const isBinary = (data: unknown): boolean =>
  ArrayBuffer.isView(data) || /ArrayBuffer|Blob|File/.test(Object.prototype.toString.call(data));

function requireData(name: string, data: unknown): void {
  if (typeof data !== 'string' && !isBinary(data)) refuse(name, 'a string, bytes or a Blob', data);
}

function attachmentsOf(given: Options['attachments']): readonly Attachment[] {
  if (!given) return [];
  if (!Array.isArray(given)) refuse('attachments', 'a list of { name, data }', given);
  const names = new Set<string>();
  given.forEach((attachment: Attachment | undefined, i) => {
    const { name, data, mimeType, description, relationship }: Partial<Attachment> = { ...attachment };
    const option = `attachments[${i}]`;
    if (!name || typeof name !== 'string' || names.has(name)) refuse(`${option}.name`, 'a file name of its own', name);
    names.add(name);
    requireData(`${option}.data`, data);
    if (mimeType && !/^[-\w+.]{1,24}\/[-\w+.]{1,99}\s*(;|$)/.test(mimeType))
      refuse(`${option}.mimeType`, "a type such as 'text/csv'", mimeType);
    if (description != null && typeof description !== 'string') refuse(`${option}.description`, 'text', description);
    if (relationship != null) requireOneOf(`${option}.relationship`, relationship, RELATIONSHIPS);
  });
  return given;
}

function facturXOf(given: Options['facturX']): FacturX | undefined {
  if (!given) return undefined;
  requireData('facturX.xml', given.xml || undefined);
  requireOneOf('facturX.level', given.level, LEVELS);
  return given;
}

/** Gives nothing if none is asked for. */
export function standardsOf(options: Options): Standards | undefined {
  const conformance = [options.conformance || []].flat() as Conformance[];
  for (const each of conformance) requireOneOf('conformance', each, CONFORMANCES);
  const facturX = facturXOf(options.facturX);
  if (facturX && !conformance.some((each) => each.startsWith('pdfa')))
    conformance.push(conformance.includes('pdfua-2') ? 'pdfa-4f' : 'pdfa-3b');
  const tagged = switchOf('tagged', options.tagged) || conformance.some((each) => /ua|a$/.test(each));
  const forms = switchOf('forms', options.forms);
  const attachments = attachmentsOf(options.attachments);
  const any = tagged || forms || conformance.length + attachments.length > 0;
  return any ? { tagged, forms, conformance, attachments, facturX } : undefined;
}

/** Whether the pages must be able to tell which element of the source each of theirs comes from. */
export function needsSerials(options: Options): boolean {
  const standards = standardsOf(options);
  return !!standards && (standards.tagged || standards.forms);
}
