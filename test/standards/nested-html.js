// Random HTML in which any element that has a meaning may stand in any other.
import fc from 'fast-check';
import { picture } from '../support/pages.js';

const ROLES =
  'heading paragraph list listitem table row cell columnheader caption article region figure blockquote code doc-footnote doc-noteref none';
const WRAPPERS = [
  ...'h1 h3 p div span q code article section blockquote fieldset li dd figure'
    .split(' ')
    .map((name) => `<${name}>|</${name}>`),
  ...ROLES.split(' ').map((role) => `<span style="display:block" role="${role}">|</span>`),
  ...[
    '<a href="https://example.com/">|</a>',
    '<a href="#end">|</a>',
    '<i lang="de">|</i>',
    '<span class="note">|</span>',
  ],
  ...[
    '<ul><li>|</ul>',
    '<ol style="list-style-type:lower-greek">|<li>b</ol>',
    '<dl><dt>|<dd>b</dl>',
    '<dl><dt>a<dd>|</dl>',
  ],
  ...[
    '<figure>a<figcaption>|</figcaption>b</figure>',
    '<figure>|<figcaption>c</figcaption><figcaption>d</figcaption></figure>',
  ],
  '<table><caption>|</caption><tr><td>a</table>',
  '<table><tr><th id="h">|<td rowspan="2" headers="h">a<tr></table>',
  '<table><tfoot><tr><td colspan="2">|</tfoot><tr><th rowspan="3">a<tr><tr><td>b</table>',
  '<span style="position:absolute;width:1px;height:1px;overflow:hidden">|</span>',
  '<abbr title="Long \ue001">|</abbr>',
];
const LEAVES = [
  ...['word', 'two words \ue001', picture(9, 9, 'alt="Red"'), '<math><mfrac><mn>1</mn><mi>x</mi></mfrac></math>'],
  ...['<input aria-label="Text" value="v">', '<input type="radio" name="r">', '<br>'],
];

const { some } = fc.letrec((tie) => ({
  some: fc.array(tie('one'), { minLength: 1, maxLength: 3 }).map((parts) => parts.join(' ')),
  one: fc.oneof({ maxDepth: 4 }, fc.constantFrom(...LEAVES), {
    weight: 5,
    arbitrary: fc.tuple(fc.constantFrom(...WRAPPERS), tie('some')).map(([around, inner]) => around.replace('|', inner)),
  }),
}));

export const nested = some.map((html) => `${html}<p id="end">end</p>`);
