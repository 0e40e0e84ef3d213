import { describe, expect, it } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { picture, prose, repeat } from '../support/pages.js';

const { open } = useBrowser({ entry: 'test/support/exactness.js', name: 'exactness' });

const RESET = 'html{box-sizing:border-box}*,::before,::after{box-sizing:inherit}';
const frame = (html, attributes = '') =>
  `<iframe ${attributes} srcdoc="${html.replaceAll('&', '&amp;').replaceAll('"', '&quot;')}"></iframe>`;

const PAGES = {
  'an inherited box model, with an island of the other': [
    repeat(3, (i) => `<div class="c${i}"><p>a<b>b</b></p></div>`),
    `${RESET}.c2{box-sizing:content-box}p,p::before{width:200px;padding:10px}p::before{content:"x";display:block}b{display:block;width:50%;padding:5px}`,
  ],
  'explicit inheritance': [
    '<section><div><p>a</p><p style="padding:inherit">b</p></div></section><section class="b"><div><p>c</p></div></section>',
    `section{display:flex;gap:20px;padding:7px;width:60%}.b{display:grid;padding:3px}div{display:inherit;gap:inherit;padding:inherit;width:inherit}`,
  ],
  'generated content and lists': [
    `<ol start="9"><li>${prose('a', 60)}<li><q>b</q><ul><li>c</ul></ol><p class="x">${prose('d', 9)}</p>`,
    '.x::after{content:" (" attr(class) ")";padding:4px}.x::before{content:"";float:left;width:40px;height:40px}li:last-child{margin-top:9px}',
  ],
  'a moved box in a shadow tree': [
    '<div><template shadowrootmode="open"><p style="transform:translate(10%,35px)">a</p></template></div>',
    '',
  ],
  'controls, and ticks drawn with pseudo-elements': [
    '<label><input type="checkbox" checked> a</label><label><input type="radio"> b</label><select><option>c</select><input value="d"><textarea style="width:90px">e</textarea><button>f</button>',
    '[type]{appearance:none;width:30px;height:16px;border:1px solid}[type]::before{content:"";display:block;width:9px;height:9px}:checked{margin:9px}',
  ],
  'scrolled, sticky, fixed and transformed boxes': [
    `<div id="s"><h2>a</h2>${repeat(20, (i) => `<p>b${i}</p>`)}</div><p style="position:fixed;right:5vw;bottom:10vh">c</p><p style="rotate:9deg">${picture(30, 20)}</p><script>s.scrollTop=90</script>`,
    '#s{height:100px;overflow:auto}h2{position:sticky;top:0}',
  ],
  'shadow trees': [
    '<x-a><template shadowrootmode="open"><style>:host{display:block}*{box-sizing:inherit}p{width:90px;padding:9px}</style><p><slot></slot></p></template><b>a</b></x-a>',
    RESET,
  ],
  'frames within frames': [
    `a ${frame(
      `<!doctype html><style>:root{--m:2rem;font-size:62.5%}p{margin:var(--m);width:50vw}@media (max-width:450px){p{padding:1rem}}</style><p>${prose('b', 30)}</p><div style="height:3rem">c</div>${frame('<!doctype html><h1>d</h1>', 'height="90"')}`,
      'width="400" height="300"',
    )} e`,
    `${RESET}p,h1{border:5px solid}`,
  ],
  'animations that script has run': [
    `<p id="a">a</p><p id="b">b</p><script>
      a.animate({ height: '70px', marginLeft: '10%', transform: 'translateX(30px)' }, { fill: 'forwards' });
      b.animate({ paddingLeft: ['0px', '90px'] }, 1e3).pause();
      b.getAnimations()[0].currentTime = 500;
    </script>`,
    '',
  ],
  'an animation in a shadow tree': [
    '<x-a><template shadowrootmode="open"><style>@keyframes k{to{margin-left:50px}}p{animation:k 0s forwards}</style><p>a</p></template></x-a>',
    '',
  ],
  'the fallback of an object': ['a <object data="/absent.svg" type="image/svg+xml">b <b>c</b></object> d', ''],
};

describe('at the screen’s width the copy has the live page’s geometry', () => {
  it.each(Object.keys(PAGES))('%s', async (name) => {
    const [html, css] = PAGES[name];
    const tab = await open(html, { css });
    const { compared, differences } = await tab.evaluate('exactness.compareCopy(root)');
    expect(differences).toEqual([]);
    expect(compared).toBeGreaterThan(3);
  });
});
