import { describe, expect, it } from 'vitest';
import { PAPER_SIZES } from '../../src/paper/paper-sizes';
import { formatCounter, predefinedStyles } from '../../src/source/counter-styles';
import { withAbsoluteUrls, withFixedViewport, withoutImports, withoutPageRules } from '../../src/source/css-text';
import { isStructural, splitPseudo, splitSelectors, withParent } from '../../src/source/selectors';

describe('selectors', () => {
  it('split only at commas of the list itself', () => {
    expect(splitSelectors('a:is(b, c), [d=","], .e\\,f')).toEqual(['a:is(b, c)', '[d=","]', '.e\\,f']);
  });

  it('part from their pseudo-element', () => {
    expect(['a > ::before', '.a\\:\\:b::after'].map(splitPseudo)).toEqual([
      { subject: 'a > *', pseudo: '::before' },
      { subject: '.a\\:\\:b', pseudo: '::after' },
    ]);
  });

  it('are written out when nested', () =>
    expect(withParent('& > .a\\&b &', 'x, y')).toBe(':is(x, y) > .a\\&b :is(x, y)'));

  it('are structural by their combinators and pseudo-classes, not by their escapes', () => {
    expect(['a > b', ':not(:last-child)', 'a b:hover', '[a~="b"]', '.\\[\\&\\>p\\]\\:x'].map(isStructural)).toEqual([
      true,
      true,
      false,
      false,
      false,
    ]);
  });
});

describe('style sheet text', () => {
  it('gets absolute URLs, except in strings and fragments', () => {
    const css = withAbsoluteUrls(`a{b:url( 'c d.png' ) url(#e);content:"url(f)"}`, 'https://example.com/x/y.css');
    expect(css).toBe('a{b:url("https://example.com/x/c%20d.png") url(#e);content:"url(f)"}');
  });

  it('gives up its imports', () => {
    expect(withoutImports('@import url("a;b.css") layer(x) print;p{}')).toEqual({
      css: 'p{}',
      imports: [{ url: 'a;b.css', media: 'print' }],
    });
  });

  it('switches page rules off', () => {
    expect(withoutPageRules('@page{margin:0}a{content:"@page"}')).toBe('@h2p-none{margin:0}a{content:"@page"}');
  });

  it('gets pixels for viewport units, but keeps class names', () => {
    const css = withFixedViewport('.h-\\[50vh\\],.w-100vw{height:calc(50dvh - 1vw);top:-2vmin}', {
      width: 1000,
      height: 500,
    });
    expect(css).toBe('.h-\\[50vh\\],.w-100vw{height:calc(250px - 10px);top:-10px}');
  });
});

it.each([
  ['decimal', -12, '-12'],
  ['decimal-leading-zero', 7, '07'],
  ['lower-alpha', 28, 'ab'],
  ['lower-alpha', 0, '0'],
  ['upper-roman', 1994, 'MCMXCIV'],
  ['upper-roman', 4000, '4000'],
  ['hebrew', 15, 'טו'],
  ['arabic-indic', 20, '٢٠'],
  ['cjk-ideographic', 21, '二十一'],
])('writes the %s counter %i as %s', (style, value, text) =>
  expect(formatCounter(value, predefinedStyles().get(style))).toBe(text),
);

it('knows the paper sizes that jsPDF does', async () => {
  const { jsPDF } = await import('jspdf');
  for (const [format, sides] of PAPER_SIZES) {
    const { pageSize } = new jsPDF({ unit: 'pt', format }).internal;
    expect([format, pageSize.getWidth(), pageSize.getHeight()]).toEqual([format, ...[...sides].sort((a, b) => a - b)]);
  }
});
