import { readFileSync, rmSync } from 'node:fs';
import commonjs from '@rollup/plugin-commonjs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { dts } from 'rollup-plugin-dts';
import esbuild, { minify } from 'rollup-plugin-esbuild';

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
  {
    input: 'src/bundle.ts',
    external: ['canvg', 'html2canvas', 'fontkit', 'svg2pdf.js'],
    plugins: [nodeResolve({ browser: true, extensions: ['.ts', '.mjs', '.js'] }), commonjs(), compile(), minify()],
    output: { file: 'dist/html2pdf.bundle.min.js', format: 'umd', name: 'html2pdf', inlineDynamicImports: true },
  },
];
