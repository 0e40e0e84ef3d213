import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { dts } from 'rollup-plugin-dts';
import esbuild from 'rollup-plugin-esbuild';
import bundle from './rollup.bundle.mjs';
import { commonJsTypes } from './scripts/commonjs-types.mjs';
import { ENTRIES } from './scripts/entries.mjs';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const packages = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
const external = (id) => id.startsWith('node:') || packages.some((name) => id === name || id.startsWith(`${name}/`));
const compile = () => [nodeResolve({ extensions: ['.ts'] }), esbuild({ target: 'es2022' })];
const output = (format, extension) => ({
  dir: 'dist',
  format,
  entryFileNames: `[name].${extension}`,
  chunkFileNames: `chunks/[name]-[hash].${extension}`,
});
const isMain = (chunk) => chunk.isEntry && chunk.name === 'index';

const commonJs = {
  ...output('cjs', 'cjs'),
  exports: 'named',
  interop: 'auto',
  // As with html2pdf.js, `require` gives the function itself.
  footer: (chunk) => (isMain(chunk) ? 'module.exports = Object.assign(exports.default, exports);' : ''),
};

const commonJsDeclarations = {
  ...output('es', 'd.cts'),
  entryFileNames: (chunk) => (isMain(chunk) ? 'entry.d.cts' : '[name].d.cts'),
  plugins: [
    {
      name: 'commonjs-types',
      writeBundle() {
        const types = (type) => commonJsTypes('dist/entry.d.cts', './entry.cjs', type);
        writeFileSync('dist/index.d.cts', types('entry.Html2PdfStatic & typeof entry'));
        writeFileSync(
          'dist/html2pdf.bundle.min.d.ts',
          `${types('entry.Html2PdfStatic')}export as namespace html2pdf;\n`,
        );
        // Otherwise bundlers would take the one-script bundle for an ES module, and find no export in it.
        writeFileSync('dist/package.json', '{ "type": "commonjs", "sideEffects": ["*.min.js"] }\n');
      },
    },
  ],
};

rmSync('dist', { recursive: true, force: true });

export default [
  { input: ENTRIES, external, plugins: compile(), output: [output('es', 'mjs'), commonJs] },
  { input: ENTRIES, external, plugins: [dts()], output: [output('es', 'd.mts'), commonJsDeclarations] },
  { input: 'src/cli/main.ts', external, plugins: compile(), output: { file: 'dist/cli.mjs', format: 'es' } },
  ...bundle,
];
