import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import * as library from '../../src/layout';

const examples = [...readFileSync('docs/layout.md', 'utf8').matchAll(/```js\n(.*?)```/gs)].map(([, code]) => code);

it.each(examples.map((code, i) => [i + 1, code]))('gives what example %d of the manual shows', (_, code) => {
  const checked = code
    .replace(/^import (.*) from .*$/m, 'const $1 = library;')
    .replace(/^(.*); \/\/ → (.*)$/gm, 'expect($1).toEqual($2);');
  expect.assertions(code.split('// →').length - 1);
  new Function('library', 'expect', checked)(library, expect);
});
