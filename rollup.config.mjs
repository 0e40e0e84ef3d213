import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { dts } from 'rollup-plugin-dts';
import esbuild from 'rollup-plugin-esbuild';
import bundle from './rollup.bundle.mjs';
import { commonJsTypes } from './scripts/commonjs-types.mjs';
import { ENTRIES } from './scripts/entries.mjs';
import { leanLibraries } from './scripts/lean-libraries.mjs';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const packages = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
const external = (id) => id.startsWith('node:') || packages.some((name) => id === name || id.startsWith(`${name}/`));
const compile = () => [nodeResolve({ extensions: ['.ts'] }), esbuild({ target: 'es2022' })];
const output = (format, extension) => ({
  dir: 'dist',
  format,
  entryFileNames: `[name].${extension}`,
  chunkFileNames: `chunks/[name]-[hash].${extension}`,
  // Bundlers warn of a bare import from a package that declares no side effects.
  hoistTransitiveImports: false,
});
const isMain = (chunk) => chunk.isEntry && chunk.name === 'index';

const commonJs = {
  ...output('cjs', 'cjs'),
  exports: 'named',
  interop: 'auto',
  // As with html2pdf.js, `require` gives the function itself.
  footer: (chunk) => (isMain(chunk) ? 'module.exports = Object.assign(exports.default, exports);' : ''),
};

/** Merging declarations drops the qualifier from `type X = module.X` in a namespace, and so makes it name itself. */
const qualifyAliases = (entry) => ({
  name: 'qualify-aliases',
  renderChunk: (code) => code.replace(/\btype (\w+) = \1;/g, `type $1 = import('./${entry}').$1;`),
});

/** Node finds the named exports of a CommonJS file by reading it for this pattern. */
const namedExportsOfBundle = {
  name: 'named-exports-of-bundle',
  generateBundle(_, { 'html2pdf.bundle.min.js': file }) {
    if (file) file.code += '\n0&&(module.exports={Worker,paginate});\n';
  },
};

const declarations = { ...output('es', 'd.mts'), plugins: [qualifyAliases('index.mjs')] };

const commonJsDeclarations = {
  ...output('es', 'd.cts'),
  entryFileNames: (chunk) => (isMain(chunk) ? 'entry.d.cts' : '[name].d.cts'),
  plugins: [
    qualifyAliases('entry.cjs'),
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

/** Boxes nest, so the functions that measure and build them call one another across files. */
const onwarn = (warning, warn) => warning.code !== 'CIRCULAR_DEPENDENCY' && warn(warning);

export default [
  { input: ENTRIES, external, plugins: [leanLibraries, ...compile()], output: [output('es', 'mjs'), commonJs] },
  { input: ENTRIES, external, plugins: [dts()], output: [declarations, commonJsDeclarations] },
  { input: 'src/cli/main.ts', external, plugins: compile(), output: { file: 'dist/cli.mjs', format: 'es' } },
  ...bundle.map((config) => ({ ...config, plugins: [...config.plugins, namedExportsOfBundle] })),
].map((config) => ({ onwarn, ...config }));
