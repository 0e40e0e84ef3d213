import { describe, expect, it } from 'vitest';
import { foliosOf } from '../../src/paginator/folios';
import { isNth } from '../../src/paper/page-styles';
import { shareOut } from '../../src/paper/share-out';
import { withPagedCssKept } from '../../src/source/paged-css';

it('numbers pages from each restart, by their steps', () => {
  const folios = foliosOf([{}, {}, { restart: 1 }, {}, { step: 2 }, { restart: 0, step: 1 }]);
  expect(folios.map(({ number, length }) => `${number}/${length}`)).toEqual(['1/2', '2/2', '1/3', '2/3', '4/3', '1/1']);
});

it.each([
  ['3', [3]],
  ['2n+1', [1, 3, 5]],
  ['even', [2, 4, 6]],
  ['n+5', [5, 6]],
  ['-n+2', [1, 2]],
])(':nth(%s) matches %j', (formula, numbers) =>
  expect([1, 2, 3, 4, 5, 6].filter((n) => isNth(formula, n))).toEqual(numbers),
);

describe('margin boxes', () => {
  const claim = (min, max = min) => ({ min, max });
  it.each([
    ['give all to one alone', [claim(10)], [300, 0, 0]],
    ['share what is free by their longest lines', [claim(50), undefined, claim(100)], [100, 0, 200]],
    ['share what is short by how far each can wrap', [claim(50, 450), undefined, claim(50, 150)], [210, 0, 90]],
    ['shrink by their shortest lines', [claim(450), undefined, claim(150)], [225, 0, 75]],
    ['keep the middle one centred', [claim(25), claim(100)], [50, 200, 0]],
    ['keep a set width', [{ ...claim(40), set: true }, undefined, claim(10)], [40, 0, 260]],
  ])('%s', (_, claims, lengths) => expect(shareOut(300, claims)).toEqual(lengths));
});

describe('paged CSS', () => {
  const kept = (css) => {
    const ignored = [];
    return { css: withPagedCssKept(css, (what) => ignored.push(what)), ignored };
  };

  it('leaves comments, strings, addresses and selectors as they are', () => {
    const css =
      '/* string-set: a b; */ a{background:url(data:x;float:footnote);quotes:"; float: footnote"} marks:hover{color:red}';
    expect(kept(css)).toEqual({ css, ignored: [] });
  });

  it('mirrors page names', () =>
    expect(kept('a{page: wide;quotes:";page:x;"}').css).toBe('a{--h2p-page:wide;page:wide;quotes:";page:x;"}'));

  it('reads declarations around comments, nested rules, escapes and blocks in custom properties', () =>
    expect(kept('a{--x:{float:footnote};b\\{{/*}*/FLOAT/**/: footnote}color:red}').css).toBe(
      'a{--x:{float:footnote};b\\{{--h2p-float:footnote;float:none}color:red}',
    ));

  it('keeps !important', () =>
    expect(kept('a{string-set: t content() !important}').css).toBe('a{--h2p-string-set:t content() !important}'));

  it('names what has no effect', () =>
    expect(kept('h1{bookmark-level:1;float:top;-prince-x:y}').ignored).toEqual([
      'bookmark-level',
      'float: top',
      '-prince-x',
    ]));
});
