// Turns flags into what the page needs for the export.
import { readFileSync } from 'node:fs';
import { type AttachedFiles, attachedFiles } from './attached-files';
import { decode } from './decode';
import { Fatal, causeOf } from './failure';
import type { Flags } from './flags';

type Json = Record<string, unknown>;

export interface ExportSettings extends AttachedFiles {
  options: Json;
  selector: string;
  /** Styles that the document's own may override, and styles that override them. */
  defaultCss: string;
  css: string;
}

const DEFAULT_MARGIN = '15mm';
const POINTS: Record<string, number> = { mm: 72 / 25.4, cm: 72 / 2.54, in: 72, pt: 1, px: 0.75 };

export function exportSettings(flags: Flags): ExportSettings {
  const options = flags.options ? readFile('options', flags.options, parseOptions) : {};
  const merge = (key: string, more: Json): void => void (options[key] = { ...(options[key] as Json), ...more });
  const unit = String((options.jsPDF as Json | undefined)?.unit ?? 'mm');

  for (const key of [
    'media',
    'render',
    'header',
    'footer',
    'watermark',
    'fit',
    'orientation',
    'tagged',
    'conformance',
    'forms',
    'documents',
    'duplex',
  ] as const)
    options[key] = flags[key] ?? options[key];
  if (flags['pin-to-foot']) options.pinToFoot = flags['pin-to-foot'];
  if (flags['wait-for'] === 'still') options.waitFor = 'still';
  if (flags.title) merge('metadata', { title: flags.title });
  if (flags.lang) merge('metadata', { lang: flags.lang });
  if (flags.scale) merge('html2canvas', { scale: Number(flags.scale) });
  if (flags.format) merge('jsPDF', paper(flags.format, unit));
  if (flags.landscape) merge('jsPDF', { orientation: 'landscape' });
  // A margin given outright would win over the document's own @page rule.
  const print = options.media === 'print';
  if (flags.margin || (!print && options.margin === undefined))
    options.margin = margins(flags.margin ?? DEFAULT_MARGIN, unit);

  return {
    ...attachedFiles(flags),
    options: JSON.parse(JSON.stringify(options)),
    selector: flags.select ?? 'body',
    defaultCss: print ? `@page { margin: ${DEFAULT_MARGIN} }` : '',
    css: flags.css ? readFile('css', flags.css, (css) => css) : '',
  };
}

function readFile<T>(flag: string, path: string, parse: (text: string) => T): T {
  try {
    return parse(decode(readFileSync(path)).text);
  } catch (error) {
    throw new Fatal(`--${flag} ${path} cannot be read: ${causeOf(error)}`);
  }
}

function parseOptions(text: string): Json {
  const value: unknown = JSON.parse(text);
  if (typeof value === 'object' && value && !Array.isArray(value)) return value as Json;
  throw new Error('it must hold a JSON object.');
}

function paper(format: string, unit: string): Json {
  const size = /^([\d.]+)([a-z]*)x([\d.]+)([a-z]*)$/i.exec(format);
  if (!size) return { format };
  const [width, height] = [size[1] + (size[2] || size[4]), size[3] + size[4]].map((side) =>
    lengthIn(unit, side, 'format'),
  );
  return { format: [width, height], orientation: width > height ? 'landscape' : 'portrait' };
}

/** From CSS order to html2pdf.js's. */
function margins(given: string, unit: string): number[] {
  const lengths = given
    .trim()
    .split(/\s+/)
    .map((side) => lengthIn(unit, side, 'margin'));
  if (lengths.length > 4) throw new Fatal(`--margin takes one to four lengths, not "${given}".`);
  const [top, right = top, bottom = top, left = right] = lengths;
  return [top, left, bottom, right];
}

function lengthIn(unit: string, given: string, flag: string): number {
  const [, number, name] = /^(\d*\.?\d+)([a-z]*)$/.exec(given.toLowerCase()) ?? [];
  const points = Number(number) * POINTS[name || 'mm'];
  if (Number.isNaN(points)) throw new Fatal(`--${flag} takes lengths in mm, cm, in, pt or px, not "${given}".`);
  // jsPDF's pixel depends on its hotfixes, and its other units are rare.
  if (unit === 'px' || !POINTS[unit]) throw new Fatal(`With a jsPDF.unit of "${unit}", set the ${flag} in --options.`);
  return points / POINTS[unit];
}
