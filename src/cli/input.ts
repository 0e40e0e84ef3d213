import { readFile, realpath } from 'node:fs/promises';
import { basename, dirname, extname, isAbsolute, relative, sep } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { declaredEncoding, decode } from './decode';
import type { Flags } from './flags';
import { markdownToHtml } from './markdown';
import { STANDARD } from './tasks';

export interface Input {
  html: string;
  isMarkdown: boolean;
  /** What the file was saved in, and so probably its stylesheets too. */
  encoding: string;
  /** The only folder that the document may read. Standard input has none unless one is given. */
  root?: string;
  /** The document's own path inside it, as segments. */
  path: string[];
}

const KINDS: Record<string, string> = {
  '.html': 'html',
  '.htm': 'html',
  '.md': 'markdown',
  '.markdown': 'markdown',
  '.mdown': 'markdown',
};

export async function readInput(file: string, flags: Flags): Promise<Input> {
  const piped = file === STANDARD;
  const bytes = await (piped ? buffer(process.stdin) : readFile(file));
  const named = flags.from ?? KINDS[extname(file).toLowerCase()];
  if (!named && !piped) throw new Error('its extension is not .html or .md. Say what it is with --from.');

  const { text, encoding } = decode(
    bytes,
    flags.encoding ?? (named === 'markdown' ? undefined : declaredEncoding(bytes)),
  );
  if (!text.trim()) throw new Error('it is empty.');
  const kind = named ?? (text.trimStart().startsWith('<') ? 'html' : 'markdown');
  const isMarkdown = kind !== 'html';
  const html = isMarkdown ? markdownToHtml(text) : text;
  if (piped)
    return { html, isMarkdown, encoding, root: flags.root && (await realpath(flags.root)), path: ['input.html'] };

  const folder = await realpath(dirname(file));
  const root = flags.root ? await realpath(flags.root) : folder;
  if (!isInside(root, folder)) throw new Error(`it is not inside --root ${flags.root}.`);
  return {
    html,
    isMarkdown,
    encoding,
    root,
    path: [...relative(root, folder).split(sep).filter(Boolean), basename(file)],
  };
}

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}
