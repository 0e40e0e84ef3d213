// Builds the command beside the library's bundle, as the package has them, and runs it in a scratch folder.
import { spawn } from 'node:child_process';
import {
  copyFileSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  readdirSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { buffer, text } from 'node:stream/consumers';
import { build } from 'esbuild';
import { afterAll, beforeAll } from 'vitest';
import { findBrowser } from '../../scripts/find-browser.mjs';
import { QUICK_ARGS, bundle } from '../support/browser.js';
import { readPdf } from '../support/pdf.js';

export function useCommand() {
  const home = mkdtempSync(join(tmpdir(), 'html2pdf-command-'));
  const program = join(home, 'dist/cli.mjs');
  // Each run would compile Playwright anew.
  const env = { ...process.env, NODE_COMPILE_CACHE: join(home, 'compiled') };
  afterAll(() => rmSync(home, { recursive: true, force: true }));
  beforeAll(async () => {
    const options = { bundle: true, packages: 'external', platform: 'node', format: 'esm' };
    await build({ ...options, entryPoints: ['src/cli/main.ts'], outfile: program });
    writeFileSync(join(home, 'dist/html2pdf.bundle.min.js'), await bundle('src/bundle.ts', 'html2pdf'));
    copyFileSync('package.json', join(home, 'package.json'));
    symlinkSync(resolve('node_modules'), join(home, 'node_modules'), 'junction');
    // The command takes no flags for its browser, so a script adds those of the other tests.
    const browser = findBrowser();
    if (!browser || process.platform === 'win32') return;
    const words = [browser, ...QUICK_ARGS].map((word) => `'${word.replaceAll("'", "'\\''")}'`);
    writeFileSync((env.CHROME_PATH = join(home, 'browser')), `#!/bin/sh\nexec ${words.join(' ')} "$@"\n`, {
      mode: 0o755,
    });
  });

  /** A new folder that holds `files`. With `usersBrowser` the command finds and starts its browser unaided. */
  return function folderWith(files = {}, { usersBrowser } = {}) {
    const cwd = mkdtempSync(join(home, 'case-'));
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(join(cwd, name)), { recursive: true });
      writeFileSync(join(cwd, name), content);
    }
    /** `args` is a list, or a string to split at spaces. */
    async function run(args, input = '', whileRunning) {
      const child = spawn(process.execPath, [program, '--no-sandbox', ...(args.split?.(' ') ?? args)], {
        cwd,
        env: usersBrowser ? process.env : env,
      });
      child.stdin.end(input);
      whileRunning?.(child);
      const closed = new Promise((done) => child.on('close', done));
      const [code, stdout, stderr] = await Promise.all([closed, buffer(child.stdout), text(child.stderr)]);
      return { code, stdout, stderr };
    }
    return { cwd, run, list: () => readdirSync(cwd).sort(), pdf: (name) => readPdf(readFileSync(join(cwd, name))) };
  };
}
