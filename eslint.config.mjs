import { dirname, join, relative, resolve, sep } from 'node:path';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const domGlobals = Object.keys(globals.browser).filter((name) => !(name in globals.builtin));

/** A folder of src/ imports only from those after it in this list. See docs/architecture.md. */
const LAYERS = [
  ...['cli', 'editor', 'layout', 'preview', 'chain', 'export', 'pdf', 'paint', 'scene', 'pages', 'floats', 'prepare'],
  ...['screen', 'measure', 'paper', 'source', 'elements', 'paginator', 'node', 'dom', 'job'],
];
/** These take and give plain numbers, so that they run in Node and are tested without a browser. */
const CORE = ['layout', 'elements', 'paginator', 'node'];

/** Covers `import()` and types too, which `no-restricted-imports` does not. */
const oneWay = {
  create(context) {
    const folderOf = (path) => relative(join(import.meta.dirname, 'src'), path).split(sep)[0];
    const own = folderOf(context.filename);
    const below = LAYERS.slice(LAYERS.indexOf(own)).filter((name) => !CORE.includes(own) || CORE.includes(name));
    const check = ({ source }) => {
      if (!source?.value?.startsWith('.')) return;
      const target = folderOf(resolve(dirname(context.filename), source.value));
      if (!LAYERS.includes(own)) context.report({ node: source, message: `Give ${own}/ its place in LAYERS.` });
      // The command and the editor are programs on top of the public entry.
      else if (!below.includes(target) && !(target === 'index' && /cli|editor/.test(own)))
        context.report({ node: source, message: `${own}/ may not import from ${target}/, which is not below it.` });
    };
    const kinds = [
      'ImportDeclaration',
      'ImportExpression',
      'ExportNamedDeclaration',
      'ExportAllDeclaration',
      'TSImportType',
    ];
    return Object.fromEntries(kinds.map((kind) => [kind, check]));
  },
};

export default defineConfig(
  { ignores: ['dist/', 'demo/dist/'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  {
    files: ['src/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['test/**', 'bench/**', 'scripts/**'],
    languageOptions: { globals: { html2pdf: 'readonly', root: 'readonly' } },
  },
  { files: ['test/apps/**/*.jsx'] },
  {
    files: ['src/*/**/*.ts'],
    plugins: { layers: { rules: { 'one-way': oneWay } } },
    rules: { 'layers/one-way': 'error' },
  },
  { files: [`src/{${CORE}}/**`], rules: { 'no-restricted-globals': ['error', ...domGlobals] } },
);
