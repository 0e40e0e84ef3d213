// Bundles a screen. The libraries are large, so a bundle is kept until something that it is made of changes.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';

const here = (...path) => join(import.meta.dirname, ...path);
const CACHE = here('node_modules/.cache/screens');

function cachePath(file) {
  const shared = readdirSync(here('screens/shared')).map((name) => `screens/shared/${name}`);
  const hash = createHash('sha256');
  for (const input of ['build.js', 'package-lock.json', `screens/${file}`, ...shared])
    hash.update(readFileSync(here(input)));
  return join(CACHE, `${file}-${hash.digest('hex').slice(0, 16)}.json`);
}

/** Gives the `script` and the `css` of a file in `screens/`. */
export async function buildScreen(file) {
  const path = cachePath(file);
  if (existsSync(path)) return JSON.parse(readFileSync(path, 'utf8'));
  const { outputFiles } = await build({
    entryPoints: [here('screens', file)],
    outdir: CACHE,
    write: false,
    bundle: true,
    minify: true,
    jsx: 'automatic',
    loader: { '.png': 'dataurl' },
    logLevel: 'error',
  });
  const text = (ending) => outputFiles.find(({ path }) => path.endsWith(ending))?.text ?? '';
  const built = { script: text('.js'), css: text('.css') };
  // Renamed into place, because another check may be reading the cache.
  mkdirSync(CACHE, { recursive: true });
  writeFileSync(`${path}.${process.pid}`, JSON.stringify(built));
  renameSync(`${path}.${process.pid}`, path);
  return built;
}
