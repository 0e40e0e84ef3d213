import { readFileSync, rmSync } from 'node:fs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { dts } from 'rollup-plugin-dts';
import esbuild from 'rollup-plugin-esbuild';
import bundle from './rollup.bundle.mjs';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const packages = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
const external = (id) => id.startsWith('node:') || packages.some((name) => id === name || id.startsWith(`${name}/`));
const entries = { index: 'src/index.ts' };
const compile = () => esbuild({ target: 'es2022' });

rmSync('dist', { recursive: true, force: true });

export default [
  {
    input: entries,
    external,
    plugins: [nodeResolve({ extensions: ['.ts'] }), compile()],
    output: [
      { dir: 'dist', format: 'es', chunkFileNames: 'chunks/[name]-[hash].js' },
      { dir: 'dist', format: 'cjs', entryFileNames: '[name].cjs', chunkFileNames: 'chunks/[name]-[hash].cjs' },
    ],
  },
  { input: entries, external, plugins: [dts()], output: { dir: 'dist', format: 'es' } },
  ...bundle,
];
