// The files that go into the PDF. Bytes cannot be sent to the page, so they travel as Base64.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { lookup } from 'mrmime';
import { Fatal, causeOf } from './failure';
import type { Flags } from './flags';

export interface AttachedFiles {
  attachments: { name: string; mimeType?: string; base64: string }[];
  invoice?: { level: string; base64: string };
  /** By option, each file as Base64. */
  assembled: Record<'letterhead' | 'prepend' | 'append', string[]>;
}

function base64Of(flag: string, path: string): string {
  try {
    return readFileSync(path).toString('base64');
  } catch (error) {
    throw new Fatal(`--${flag} ${path} cannot be read: ${causeOf(error)}`);
  }
}

export function attachedFiles(flags: Flags): AttachedFiles {
  const { attach = [], 'factur-x': xml, 'factur-x-level': level } = flags;
  const filesOf = (flag: keyof AttachedFiles['assembled']): string[] =>
    [flags[flag] ?? []].flat().map((path) => base64Of(flag, path));
  if (!xml !== !level) throw new Fatal('Give --factur-x and --factur-x-level together.');
  return {
    attachments: attach.map((path) => ({
      name: basename(path),
      mimeType: lookup(path),
      base64: base64Of('attach', path),
    })),
    assembled: { letterhead: filesOf('letterhead'), prepend: filesOf('prepend'), append: filesOf('append') },
    invoice: xml && level ? { level, base64: base64Of('factur-x', xml) } : undefined,
  };
}
