// Every CSS property has one class here. One that the table lacks is left to the browser, since browsers add some each
// year. Names are longhands, written as patterns that must match no name which does not exist yet.
import { type Box, isBox } from '../../scene/box';
import { bottomOf, grow, overlap, rightOf } from '../../scene/geometry';
import { isVertical } from '../../scene/runs';
import { shapeClip } from '../../scene/shapes';
import { IDEOGRAPHIC } from '../../scene/text/shaping';
import { isReplaced } from '../../scene/traits';
import { isSpecialLayer, layersOf } from './background';

/**
 * - `layout` only moves boxes, whose places we read, or does nothing on paper.
 * - `drawn` is drawn by our code.
 * - `own` needs the browser's picture of the element.
 * - `around` needs its picture of the box that the element is placed in.
 */
export type Class = 'layout' | 'drawn' | 'own' | 'around';

/** What follows from a value other than the initial one. */
export interface Property {
  class: Class;
  /** Whether it has any effect on this box. */
  acts?: (box: Box) => boolean;
  /** For `drawn`: the values that we draw, if not all. The rest count as `own`. */
  ours?: RegExp | ((box: Box) => boolean);
  /** Whether no picture can show it on this box either. */
  lost?: (box: Box) => boolean;
  /** The values that html2canvas is trusted with. */
  trusted?: RegExp | 'all';
  /** The elements inside an SVG on which it needs the browser's picture. */
  svg?: RegExp;
}

const SIDE = '(top|right|bottom|left|(block|inline)-(start|end))';
const CORNER = '((top|bottom)-(left|right)|(start|end)-(start|end))';
const AXIS = '(x|y|block|inline)';
const SIZE = '(width|height|(block|inline)-size)';
const ANY = /^/;
const TEXT = /^t(ext|span)/;

const hasText = ({ children, drawing }: Box): boolean => !drawing && children.some((child) => !isBox(child));
const says =
  (pattern: RegExp) =>
  ({ children, drawing }: Box): boolean =>
    !drawing && children.some((child) => !isBox(child) && child.words.some(({ text }) => pattern.test(text)));
const has =
  (property: string, initial?: string) =>
  ({ look }: Box): boolean =>
    look.has(property, initial);
const isPicture = ({ element }: Box): boolean => /^(img|canvas)$/.test(element.localName);
const isTransformed = ({ transform }: Box): boolean => !!transform;
const isMasked = has('mask-image');
const someOf = (keywords: string): RegExp => new RegExp(`^((${keywords})(, |$))+$`);

function leavesPlane(box: Box): boolean {
  const { m13 = 0, m23 = 0, m43 = 0 } = box.transform ?? {};
  const inside = box.look.get('transform-style') === 'preserve-3d' && holdsDepth(box);
  return inside || Math.hypot(m13, m23, m43) > 1e-4;
}

const holdsDepth = ({ children }: Box): boolean => children.some((child) => isBox(child) && leavesPlane(child));

/** Browsers differ on the order in which they paint reversed lines. */
function hasOverlappingItems({ children }: Box): boolean {
  const areas = children.filter(isBox).flatMap((child) => child.areas.map((area) => grow(area, -1)));
  return areas.some((area, i) => i > 0 && overlap(area, areas[i - 1]));
}

/** In a picture nothing can pass behind the box that holds it. */
function isPierced({ traits, children }: Box): boolean {
  const dips = ({ transform, areas }: Box): boolean =>
    areas.some((area) =>
      [area.x, rightOf(area)].some((x) =>
        [area.y, bottomOf(area)].some((y) => !!transform && transform.transformPoint({ x, y }).z < -1),
      ),
    );
  return traits.hasBackground && children.filter(isBox).some(dips);
}

/** WebKit has perspective only where it composites, which it does not in a picture. */
const picturesAreFlat = (): boolean => navigator.vendor.startsWith('Apple');

function hasNoPerspective({ transform }: Box): boolean {
  const { m14 = 0, m24 = 0, m44 = 1 } = transform ?? {};
  return Math.hypot(m14, m24, m44 - 1) < 1e-7;
}

const TABLE: [names: string, Property][] = [
  [
    `all (min-|max-|contain-intrinsic-)?${SIZE} contain-intrinsic-size aspect-ratio box-sizing (inset-)?${SIDE}
    (scroll-)?(margin|padding)-${SIDE} margin-trim clear (align|justify)-(content|items|self) (row|column)-gap
    flex-(basis|grow|shrink|line-count) grid-auto-(columns|flow|rows) grid-(column|row)-(start|end)
    grid-template-(areas|columns|rows) -(webkit|moz)-box-(align|direction|flex|flex-group|lines|ordinal-group|orient|pack)
    column-(count|fill|height|span|width|wrap) table-layout caption-side (-webkit-)?border-((horizontal|vertical)-)?spacing
    anchor-(name|scope) position-(anchor|area|try-fallbacks|try-order|visibility) container-(name|type) overlay
    shape-(image-threshold|margin|outside|rendering) (field|frame)-sizing interpolate-size math-(depth|shift|style)
    break-(after|before|inside) orphans widows page page-(margin-safety|orientation) size
    counter-(increment|reset|set) quotes list-style-(image|position|type) (-webkit-)?initial-letter
    line-height vertical-align baseline-(shift|source) (alignment|dominant)-baseline tab-size word-(break|spacing)
    (-webkit-)?(line-break|hyphens|ruby-position|locale|rtl-ordering|nbsp-mode) hyphenate-limit-chars overflow-wrap
    white-space(-collapse)? unicode-bidi ruby-(align|overhang) hanging-punctuation (-webkit-|-moz-)?text-size-adjust
    text-(align|align-last|anchor|autospace|box-edge|box-trim|indent|justify|rendering|spacing-trim|wrap-mode|wrap-style)
    animation-(composition|delay|direction|duration|fill-mode|iteration-count|name|play-state|range-(start|end)|timeline|timing-function|trigger)
    transition-(behavior|delay|duration|property|timing-function) (timeline|trigger)-scope
    timeline-trigger-((activation|active)-range-(start|end)|name|source) (scroll|view)-timeline-(axis|inset|name)
    view-transition-(class|group|name|scope) overscroll-behavior-${AXIS} overflow-anchor scrollbar-(color|gutter|width)
    scroll-(axis-lock|behavior|initial-target|(marker|target)-group|snap-(align|stop|type)) resize
    cursor caret-(animation|color|shape) pointer-events touch-action interactivity interest-delay-(start|end) ime-mode
    (-webkit-)?user-(select|drag|modify) app-region window-drag reading-(flow|order) speak(-as)?
    -webkit-(tap-highlight-color|touch-callout|overflow-scrolling|text-decorations-in-effect)
    -(webkit|moz-osx)-font-smoothing (buffered|color)-rendering dynamic-range-limit (-webkit-)?(forced|print)-color-adjust
    -webkit-(column-(axis|progression)|cursor-visibility|hyphenate-limit-(after|before|lines)|line-(align|box-contain|grid|snap)|text-zoom)
    -moz-(float-edge|force-broken-image-icon|orient)`,
    { class: 'layout' },
  ],
  [
    // Most of these only modify another property, which then decides.
    `color visibility position float direction overflow-${AXIS} object-(fit|position) -webkit-text-fill-color
    font-(family|size|style|weight) letter-spacing text-overflow -webkit-line-clamp (-webkit-)?hyphenate-character
    background-(color|blend-mode|origin|position(-[xy])?|repeat|size) (-webkit-)?box-decoration-break
    border-${SIDE}-(color|width) border-${CORNER}-radius border-collapse outline-(color|offset|width)
    ((border|-webkit-mask-box)-image|mask-border)-(outset|repeat|slice|width) (-webkit-)?mask-(position(-[xy])?|repeat|size|type)
    (column|row)-rule-(break|color|inset-(cap|junction)-(start|end)|visibility-items|width) rule-overlap
    (-webkit-)?(transform|perspective)-origin(-[xyz])? backface-visibility offset-(anchor|distance|position|rotate)
    text-decoration(-(color|skip-ink|style|thickness))? text-underline-(offset|position) text-emphasis-(color|position)
    -webkit-text-stroke-color paint-order appearance accent-color color-scheme
    fill fill-(opacity|rule) stroke stroke-(dasharray|dashoffset|linecap|linejoin|miterlimit|opacity|width) clip-rule
    (stop|flood)-(color|opacity) lighting-color color-interpolation-filters vector-effect [cr]?[xy] r d`,
    { class: 'drawn', trusted: 'all' },
  ],
  ['opacity isolation order contain will-change clip box-shadow zoom content-visibility', { class: 'drawn' }],
  ['translate rotate scale background-image border-image-source -webkit-border-image', { class: 'drawn' }],
  ['display', { class: 'drawn', trusted: /^(?!-webkit-inline|.*math)/ }],
  ['flex-wrap', { class: 'own', trusted: /^wrap$/, acts: hasOverlappingItems }],
  ['z-index', { class: 'drawn', trusted: /^0$/ }],
  ['flex-direction', { class: 'drawn', trusted: /^column$/ }],
  [`border-${SIDE}-style`, { class: 'drawn', trusted: /solid|hidden/, acts: ({ traits }) => traits.paints }],
  ['empty-cells', { class: 'drawn', acts: ({ traits }) => traits.display === 'table-cell' }],
  ['image-rendering', { class: 'drawn', acts: isPicture }],
  ['mix-blend-mode outline-style', { class: 'drawn', svg: ANY }],
  ['filter', { class: 'drawn', ours: /^(?!.*url\()/, svg: ANY }],
  ['(-webkit-)?backdrop-filter', { class: 'drawn' }],
  ['transform', { class: 'drawn', ours: hasNoPerspective, lost: (box) => picturesAreFlat() && !hasNoPerspective(box) }],
  [
    'clip-path',
    { class: 'drawn', ours: ({ look, areas }) => areas.length < 2 && areas.every((area) => shapeClip(look, area)) },
  ],
  ['background-clip', { class: 'drawn', ours: someOf('\\w+-box|text'), trusted: someOf('\\w+-box') }],
  ['column-rule-style', { class: 'drawn', ours: ({ traits }) => !/flex|grid/.test(traits.display) }],
  ['mask-image', { class: 'drawn', ours: ({ look }) => !layersOf(look, 'mask').some(isSpecialLayer), svg: ANY }],
  ['mask-(clip|origin)', { class: 'drawn', acts: isMasked, ours: someOf('(border|padding|content)-box') }],
  ['mask-composite', { class: 'drawn', acts: isMasked, ours: someOf('add') }],
  ['mask-mode', { class: 'drawn', acts: isMasked, ours: someOf('match-source|alpha') }],
  ['content', { class: 'drawn', ours: /^(none|")/, trusted: /^(none|")/ }],

  [
    `font-(feature-settings|variation-settings|optical-sizing|size-adjust|palette|kerning|stretch|width|variant)
    font-variant-(alternates|caps|east-asian|ligatures|position) font-synthesis-(style|weight) -webkit-text-security`,
    { class: 'drawn', acts: hasText },
  ],
  ['font-variant-numeric', { class: 'drawn', acts: says(/\d/) }],
  ['text-shadow -webkit-text-stroke-width', { class: 'drawn', acts: hasText, svg: TEXT }],
  ['text-transform', { class: 'drawn', acts: hasText, ours: /case$|^capitalize$/, trusted: /case$/ }],
  ['text-decoration-line', { class: 'drawn', ours: /^(?!.*error)/, svg: TEXT }],
  ['(-webkit-)?writing-mode', { class: 'drawn', acts: hasText, ours: (box) => !says(IDEOGRAPHIC)(box), svg: TEXT }],
  [
    '(-webkit-)?text-(orientation|combine|combine-upright)',
    { class: 'drawn', acts: (box) => hasText(box) && isVertical(box.look), ours: /^(sideways|vertical-right)/ },
  ],

  [
    'text-emphasis-style font-language-override text-fit stroke-color glyph-orientation-(horizontal|vertical)',
    { class: 'own', acts: hasText, svg: TEXT },
  ],
  ['font-variant-emoji', { class: 'own', acts: says(/\p{ExtPict}/u), svg: TEXT }],
  [
    'font-synthesis-small-caps',
    { class: 'own', acts: (box) => hasText(box) && box.look.has('font-variant-caps', 'normal') },
  ],
  [
    'font-synthesis-position',
    { class: 'own', acts: (box) => hasText(box) && box.look.has('font-variant-position', 'normal') },
  ],
  ['text-decoration-inset', { class: 'own', acts: has('text-decoration-line') }],
  ['object-view-box image-orientation', { class: 'own', acts: isPicture }],
  [`corner-${CORNER}-shape`, { class: 'own', acts: has('border-radius', '0px') }],
  [
    'overflow-clip-margin',
    {
      class: 'own',
      acts: ({ look, element }) =>
        !isReplaced(element) && /clip|paint/.test(look.get('overflow') + look.get('contain')),
    },
  ],
  [
    'transform-box',
    { class: 'own', acts: (box) => isTransformed(box) && /content|fill/.test(box.look.get('transform-box')) },
  ],
  [
    'border-shape row-rule-style -webkit-box-reflect -webkit-mask-box-image(-source)? mask-border-source',
    { class: 'own', svg: ANY },
  ],
  ['perspective', { class: 'own', acts: holdsDepth, lost: picturesAreFlat }],
  ['transform-style', { class: 'own', acts: holdsDepth, lost: (box) => picturesAreFlat() || isPierced(box) }],
  ['marker-(start|mid|end)', { class: 'own', acts: () => false, svg: /^(path|line|poly)/ }],
  ['color-interpolation', { class: 'own', acts: () => false, svg: ANY }],
  ['offset-path', { class: 'around', svg: ANY }],
  // Paper has no window for it to stand still in.
  [
    'background-attachment',
    {
      class: 'drawn',
      acts: has('background-image'),
      lost: ({ look }) => /fixed/.test(look.get('background-attachment')),
    },
  ],
];

let patterns: RegExp[] | undefined;

export function propertyNamed(name: string): Property | undefined {
  patterns ??= TABLE.map(([names]) => new RegExp(`^(${names.replace(/\s+/g, '|')})$`));
  return TABLE[patterns.findIndex((pattern) => pattern.test(name))]?.[1];
}
