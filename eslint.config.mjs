import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const domGlobals = Object.keys(globals.browser).filter((name) => !(name in globals.builtin));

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
    // The core takes and gives plain numbers, so that it runs in Node and is tested without a browser.
    files: ['src/{node,elements,paginator,layout}/**'],
    rules: {
      'no-restricted-globals': ['error', ...domGlobals],
      'no-restricted-imports': [
        'error',
        { patterns: ['**/{worker,source,measure,pages,paint,pdf,editor,cli,job,dom}/**'] },
      ],
    },
  },
);
