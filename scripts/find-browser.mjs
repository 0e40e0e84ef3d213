// The command's way of finding a browser, for scripts that run without a build.
import { readFileSync } from 'node:fs';
import { transformSync } from 'esbuild';

const source = readFileSync(new URL('../src/cli/find-browser.ts', import.meta.url), 'utf8');
const { code } = transformSync(source, { loader: 'ts' });

export const { findBrowser } = await import(`data:text/javascript;base64,${Buffer.from(code).toString('base64')}`);
