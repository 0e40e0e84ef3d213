import { parseArgs } from 'node:util';
import { CONFORMANCES, LEVELS } from '../chain/standards';
import { Fatal, causeOf } from './failure';

const text = { type: 'string' } as const;
const flag = { type: 'boolean' } as const;

const OPTIONS = {
  output: { ...text, short: 'o' },
  'out-dir': { ...text, short: 'd' },
  from: text,
  encoding: text,
  format: text,
  landscape: flag,
  orientation: text,
  margin: text,
  media: text,
  header: text,
  footer: text,
  watermark: text,
  fit: text,
  letterhead: text,
  prepend: { ...text, multiple: true },
  append: { ...text, multiple: true },
  'pin-to-foot': text,
  documents: text,
  duplex: flag,
  title: text,
  select: text,
  css: text,
  render: text,
  scale: text,
  lang: text,
  tagged: flag,
  conformance: { ...text, multiple: true },
  attach: { ...text, multiple: true },
  'factur-x': text,
  'factur-x-level': text,
  forms: flag,
  options: text,
  root: text,
  'allow-scripts': flag,
  'allow-network': flag,
  'wait-for': text,
  browser: text,
  connect: text,
  'no-sandbox': flag,
  jobs: { ...text, short: 'j' },
  timeout: text,
  strict: flag,
  quiet: { ...flag, short: 'q' },
  help: { ...flag, short: 'h' },
  version: { ...flag, short: 'v' },
} as const;

export type Flags = ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>['values'];

const CHOICES = {
  from: ['html', 'markdown'],
  media: ['screen', 'print'],
  render: ['raster', 'vector'],
  fit: ['page', 'paper'],
  orientation: ['auto'],
  conformance: CONFORMANCES,
  'factur-x-level': LEVELS,
};

export function readFlags(args: string[]): { flags: Flags; inputs: string[] } {
  const { values: flags, positionals: inputs } = parse(args);
  flags.conformance &&= flags.conformance.flatMap((list) => list.split(/\s*,\s*/));
  for (const name of Object.keys(CHOICES) as (keyof typeof CHOICES)[]) {
    const value = [flags[name] ?? []].flat().find((each) => !CHOICES[name].includes(each));
    if (value === undefined) continue;
    throw new Fatal(`--${name} must be ${CHOICES[name].join(' or ')}, not "${value}".`);
  }
  for (const name of ['scale', 'jobs', 'timeout'] as const) {
    const value = Number(flags[name] ?? 1);
    if (!(Number.isFinite(value) && value > 0))
      throw new Fatal(`--${name} must be a number above 0, not "${flags[name]}".`);
  }
  return { flags, inputs };
}

function parse(args: string[]): { values: Flags; positionals: string[] } {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw new Fatal(`${causeOf(error).split('. ')[0]}. See --help.`);
  }
}
