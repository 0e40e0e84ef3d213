// Which PDF each input becomes. All that can be checked without a browser is checked here, before any work.
import { statSync } from 'node:fs';
import { join, parse, resolve } from 'node:path';
import { isEncoding } from './decode';
import { Fatal } from './failure';
import type { Flags } from './flags';

/** Standard input, or standard output. */
export const STANDARD = '-';

export interface Task {
  input: string;
  output: string;
}

export function planTasks(given: string[], flags: Flags): Task[] {
  if (given.length === 0 && process.stdin.isTTY) throw new Fatal('Name a file to convert. See --help.');
  const inputs = given.length > 0 ? given : [STANDARD];
  if (flags.output && flags['out-dir']) throw new Fatal('Give --output or --out-dir, not both.');
  if (flags.output && inputs.length > 1) throw new Fatal('--output takes one input. For several, use --out-dir.');
  if (flags.encoding && !isEncoding(flags.encoding)) throw new Fatal(`--encoding "${flags.encoding}" is not known.`);
  if (flags.root && !statSync(flags.root, { throwIfNoEntry: false })?.isDirectory()) {
    throw new Fatal(`--root ${flags.root} is not a folder.`);
  }

  const taken = new Map(inputs.map((input) => [resolve(input), `it is an input`]));
  return inputs.map((input) => {
    const output = flags.output ?? defaultOutput(input, flags['out-dir']);
    if (output === STANDARD) {
      if (process.stdout.isTTY) throw new Fatal('A PDF is not for a terminal. Name a file with --output.');
      if (inputs.length > 1) throw new Fatal('With other inputs, standard input needs --out-dir.');
      return { input, output };
    }
    const clash = taken.get(resolve(output));
    if (clash) throw new Fatal(`${input} cannot be written to ${output}: ${clash}.`);
    taken.set(resolve(output), `${input} goes there`);
    return { input, output };
  });
}

function defaultOutput(input: string, folder: string | undefined): string {
  if (input === STANDARD) return folder ? join(folder, 'stdin.pdf') : STANDARD;
  const { dir, name } = parse(input);
  return join(folder ?? dir, `${name}.pdf`);
}
