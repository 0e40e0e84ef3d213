// Serves the demo on loopback. demo/dist/NAME.js is bundled on request from demo/NAME.js and the library's source.
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { ENTRIES } from './entries.mjs';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const DEMO = join(ROOT, 'demo');
const TYPES = {
  '.html': 'text/html; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.md': 'text/markdown; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
};
const alias = Object.fromEntries(
  Object.entries(ENTRIES).map(([name, file]) => [`html2pdf-paged${name === 'index' ? '' : `/${name}`}`, `./${file}`]),
);

/** Bundles one script with its lazy chunks, and keeps them all in `built` by path. */
async function bundle(entry, built) {
  const { outputFiles } = await build({
    absWorkingDir: ROOT,
    entryPoints: [entry],
    outdir: join(DEMO, 'dist'),
    chunkNames: 'chunks/[name]-[hash]',
    bundle: true,
    splitting: true,
    format: 'esm',
    write: false,
    alias,
    logLevel: 'error',
  });
  for (const { path, contents } of outputFiles) built.set(path, contents);
}

async function contentOf(path, built, rebuilds) {
  const [, font, family] = /^\/fonts\/(([a-z\d-]+)-latin-[\w-]+\.woff2)$/.exec(path) ?? [];
  if (font) return readFile(join(ROOT, 'node_modules/@fontsource', family, 'files', font));
  const script = /^\/dist\/([\w-]+\.js)$/.exec(path)?.[1];
  const file = join(DEMO, path);
  if (script && existsSync(join(DEMO, script)) && (rebuilds || !built.has(file)))
    await bundle(join(DEMO, script), built);
  return file.startsWith(DEMO + sep) ? (built.get(file) ?? readFile(file)) : undefined;
}

/** Starts the server. Port 0 takes any that is free. With `rebuilds`, a reload shows changes to the source. */
export async function serveDemo(port = 0, rebuilds = false) {
  const built = new Map();
  const server = createServer(async (request, response) => {
    try {
      const path = new URL(request.url, 'http://localhost').pathname.replace(/\/$/, '/index.html');
      const content = await contentOf(path, built, rebuilds);
      const type = TYPES[extname(path)] ?? 'application/octet-stream';
      const caching = rebuilds ? 'no-cache' : 'max-age=3600';
      response.writeHead(content ? 200 : 404, { 'content-type': type, 'cache-control': caching }).end(content);
    } catch (error) {
      const missing = error.code === 'ENOENT' || error.code === 'EISDIR';
      response.writeHead(missing ? 404 : 500).end(missing ? 'Not found' : error.message);
    }
  });
  await new Promise((ready, fail) => server.once('error', fail).listen(port, '127.0.0.1', ready));
  const close = () => {
    server.closeAllConnections();
    server.close();
  };
  return { origin: `http://127.0.0.1:${server.address().port}`, close };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { origin } = await serveDemo(Number(process.env.PORT ?? 5173), true).catch((error) => {
    if (error.code === 'EADDRINUSE' && !process.env.PORT) return serveDemo(0, true);
    throw error;
  });
  console.log(`The demo is at ${origin}/`);
}
