import { randomUUID } from 'node:crypto';
import { mkdirSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { causeOf } from './failure';
import { STANDARD } from './tasks';

export async function writePdf(output: string, bytes: Uint8Array): Promise<void> {
  try {
    if (output === STANDARD) await pipeline(Readable.from([bytes]), process.stdout, { end: false });
    else replaceFile(output, bytes);
  } catch (error) {
    throw new Error(`${output} cannot be written: ${causeOf(error)}.`, { cause: error });
  }
}

/** The file appears whole or not at all. This is synchronous, so that a signal's handler cannot exit in between. */
function replaceFile(path: string, bytes: Uint8Array): void {
  const existing = statSync(path, { throwIfNoEntry: false });
  // Renaming would replace a pipe or a device itself.
  if (existing && !existing.isFile()) return writeFileSync(path, bytes);
  const target = existing ? realpathSync(path) : path;
  const temporary = join(dirname(target), `.${randomUUID()}.part`);
  mkdirSync(dirname(target), { recursive: true });
  try {
    writeFileSync(temporary, bytes, { mode: existing?.mode, flush: true });
    renameSync(temporary, target);
  } finally {
    rmSync(temporary, { force: true });
  }
}
