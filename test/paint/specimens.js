// What each CSS property is tried on, and with which values.
import { createRequire } from 'node:module';
import { createCanvas } from '@napi-rs/canvas';
import { definitionSyntax } from 'css-tree';

const { properties, syntaxes } = createRequire(import.meta.url)('mdn-data').css;

function flag() {
  const canvas = createCanvas(40, 24);
  const context = canvas.getContext('2d');
  ['#e22', '#fd0', '#14c', '#0a5'].forEach((fillStyle, i) =>
    Object.assign(context, { fillStyle }).fillRect(20 * (i % 2), 12 * (i >> 1), 20, 12),
  );
  return canvas.toBuffer('image/png');
}

export const FILES = { '/flag.png': ['image/png', flag()] };

const FADE = 'linear-gradient(#000,#0000)';
const IMAGES = [
  'url(/flag.png)',
  'linear-gradient(#e22,#14c)',
  'radial-gradient(#000,#0000)',
  'conic-gradient(#e22,#0000)',
];

/** They stand for the types whose keywords are too many, or that have none. */
const SAMPLES = {
  color: ['#c0c'],
  length: ['9px'],
  percentage: ['30%'],
  'length-percentage': ['9px', '30%'],
  'line-width': ['9px'],
  number: ['0.5', '2'],
  integer: ['2', '-1'],
  'opacity-value': ['0.4'],
  angle: ['30deg', 'y 50deg'],
  string: ['"*"'],
  image: IMAGES,
  position: ['right 4px bottom 6px', 'center'],
  shadow: ['6px 6px 3px #000', 'inset 6px 6px #000'],
  'shadow-t': ['4px 4px #e22'],
  'basic-shape': [
    'circle(40%)',
    'inset(9px round 9px)',
    'polygon(0 0,100% 0,0 100%)',
    'xywh(0 0 50% 50%)',
    'path("M0 0L50 9L9 40z")',
  ],
  'basic-shape-rect': ['inset(0 50% 50% 0)'],
  shape: ['rect(4px,40px,30px,4px)'],
  'filter-value-list': ['blur(3px)', 'invert(1)', 'hue-rotate(90deg)', 'drop-shadow(5px 5px #000)', 'opacity(.4)'],
  'transform-list': ['rotate(20deg)', 'skewX(20deg)', 'rotateY(50deg)', 'perspective(90px) rotateX(40deg)'],
  dasharray: ['20 9'],
  'family-name': [],
  'generic-family': ['monospace'],
  'absolute-size': ['x-large'],
  'feature-tag-value': ['"tnum"'],
  'counter-style': [],
};

/** Every keyword of the property's grammar, and samples of its types. The browser may not take them all. */
export function valuesOf(name) {
  const values = new Set();
  const seen = new Set();
  const read = (syntax) => {
    if (!syntax || seen.has(syntax)) return;
    seen.add(syntax);
    definitionSyntax.walk(definitionSyntax.parse(syntax), ({ type, name }) => {
      if (type === 'Keyword') values.add(name);
      else if (type === 'Property') read(properties[name]?.syntax);
      else if (type === 'Type' && SAMPLES[name]) SAMPLES[name].forEach((sample) => values.add(sample));
      else if (type === 'Type' && !name.endsWith('()')) read(syntaxes[name]?.syntax);
    });
  };
  const grammar = (properties[name] ?? properties[name.replace('-webkit-', '')])?.syntax;
  read(grammar ?? '<length> | <color> | <image> | <basic-shape> | <line-style> | all | grow | below');
  return [...values];
}

const BOX = 'width:44px;height:28px;padding:4px;border:4px solid #036;border-radius:14px;background:#fb0';
const box = (more = '', content = 'Ag') => ({
  html: (style) => `<div style='${BOX};${more};${style}'>${content}</div>`,
});
const text = (more = '', content = 'Afi 10g') => ({
  html: (style) => `<div style='font:20px/22px Test;height:48px;${more};${style}'>${content}</div>`,
});
const within = (before, after) => ({ html: (style) => `${before}${style}${after}` });
const svg = (before, after) => within(`<svg width="76" height="52">${before}`, `${after}</svg>`);
const square = (style) => `<div style='flex:none;width:30px;height:30px;${style}'></div>`;
const PEN = 'fill:#fb0;stroke:#036;stroke-width:8px;stroke-dasharray:70 14';

/** The first whose pattern fits the property's name. Each sets what the property needs in order to show. */
const SPECIMENS = [
  [/^(-webkit-)?mask-box/, box(`-webkit-mask-box-image:url(/flag.png) 8 / 8px`)],
  [/mask-composite/, box(`mask:${FADE} 0 0 / 30px 30px,linear-gradient(90deg,#000,#0000)`)],
  [/mask/, box(`mask:${FADE} 0 0 / 30px 30px`)],
  [/zoom/, box('width:9px;height:9px', '')],
  [/border-image/, box('border-image:url(/flag.png) 8 / 8px')],
  [/^background/, box('background-image:url(/flag.png);background-size:22px;border-color:#0366;color:#0004')],
  [/^outline/, box('outline:4px solid #e22')],
  [/^(object|image)-/, within(`<img src="/flag.png" style='width:60px;height:50px;object-fit:contain;`, `'>`)],
  [
    /^(perspective|transform-style)|perspective-origin/,
    box('perspective:70px', square('background:#14c;transform:rotateY(50deg)')),
  ],
  [/^(-webkit-)?(transform|backface)/, box('transform:rotate(15deg) rotateY(160deg)', '')],
  [/^offset/, box('width:20px;height:10px;offset:path("M20 20L50 40") 50%', '')],
  // Only the corners cut it, so the box does not scroll, and is not opened.
  [
    /^(overflow|contain|content-vis|clip$)/,
    box('position:absolute;border-radius:50%', square('margin:-4px;width:52px;height:36px;background:#14c')),
  ],
  [
    /backdrop|blend|^isolation/,
    within(
      `<div style="height:50px;background:url(/flag.png)"><div style='width:50px;height:40px;background:#fb08;`,
      `'></div></div>`,
    ),
  ],
  [
    /^(order|z-index|will-change|position|float)$/,
    within(
      `<div style="display:flex"><div style='flex:none;width:40px;height:40px;background:#fb0;`,
      `'></div>${square('margin-left:-20px;background:#14c')}</div>`,
    ),
  ],
  [
    /^flex-direction/,
    box('display:flex', square('background:#e22;margin:-6px') + square('background:#14c;margin:-6px')),
  ],
  [/^(column|row)-rule|^rule/, text('columns:2;font-size:12px;column-rule:6px solid #e22', 'a b c d e f g h i j')],
  [
    /^(empty-cells|border-collapse)/,
    within(`<table style='`, `'><tr><td style="${BOX};width:12px"></td><td style="${BOX};width:12px">A</td></table>`),
  ],
  [
    /box-decoration-break/,
    within(
      `<p style="line-height:26px"><span style='padding:0 9px;border:3px solid;background:linear-gradient(90deg,#fb0,#14c);`,
      `'>Words that</span></p>`,
    ),
  ],
  [
    /^(accent-color|appearance|color-scheme)/,
    within(`<input type=checkbox checked style='width:40px;height:40px;`, `'>`),
  ],
  [
    /^(stop|flood|lighting)/,
    svg(
      `<linearGradient id="@"><stop stop-color="#e22" style='`,
      `'/><stop offset="1" stop-color="#14c"/></linearGradient><rect width="70" height="50" fill="url(#@)"/>`,
    ),
  ],
  [/^([cr][xy]|r)$/, svg(`<ellipse cx="36" cy="26" rx="26" ry="18" style='${PEN};`, `'/>`)],
  [/^[xy]$/, svg(`<rect x="4" y="4" width="40" height="30" style='${PEN};`, `'/>`)],
  [
    /^(fill|stroke|marker|vector|paint-order|clip-rule|color-interp|d$)/,
    svg(`<path transform="scale(.8)" d="M10 10L80 20L20 54L45 6L70 54z" style='${PEN};`, `'/>`),
  ],
  [/^text-(decoration|underline)/, text('text-decoration:underline 3px #e22')],
  [/^text-emphasis/, text('text-emphasis:dot #e22;line-height:40px')],
  [/text-stroke/, text('-webkit-text-stroke:2px #e22')],
  [/text-(orientation|combine)/, text('writing-mode:vertical-rl', 'A1')],
  [/text-overflow|line-clamp/, text('overflow:hidden;white-space:nowrap', 'Afi 10g and on')],
  [/font|text|letter|writing|hyphen|^(color|direction)$/, text()],
  [/^/, box()],
];

export const specimenFor = (name) => SPECIMENS.find(([pattern]) => pattern.test(name))[1];
