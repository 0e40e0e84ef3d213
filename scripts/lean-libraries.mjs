// Leaves out of the libraries that we bundle the parts that nothing can reach. Of html2canvas, those are for
// what src/paint/raster/weak-spots.ts keeps from it, or the copy no longer has: pseudo-elements, counters, shadow
// trees, frames and videos.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { JSPDF } from './lean-jspdf.mjs';

/** Declarations, and their stand-ins. */
const UNREACHED = {
  // It is handed every colour as `rgb()`.
  COLORS: '{ TRANSPARENT: 0 }',
  SUPPORTED_COLOR_FUNCTIONS: '{ rgb, rgba: rgb }',
  hash2rgb: 'undefined',
  BackgroundRenderer: 'class { renderBackgroundImage() {} }',
  BorderImageRenderer: 'class {}',
  CSSParsedCounterDeclaration: 'class {}',
  CounterState: 'class { parse() {} pop() {} }',
  BlendEffect: 'class {}',
  DOMNormalizer: 'class { static normalizeElement() {} }',
  FilterEffect: 'class {}',
  ForeignObjectRenderer: 'class {}',
  IFrameElementContainer: 'class {}',
  InputElementContainer: 'class extends ElementContainer {}',
  PerformanceMonitor: 'class { start() {} end() {} logSummary() {} }',
  PseudoContentResolver: 'class { resolvePseudoContent() {} }',
  SUPPORTED_IMAGE_FUNCTIONS: '{}',
  SVGElementContainer: 'class extends ElementContainer {}',
  SelectElementContainer: 'class extends ElementContainer {}',
  TextareaElementContainer: 'class extends ElementContainer {}',
  TextClipRenderer: 'class {}',
  TextDecorationRenderer: 'class { render() {} }',
  buildClipPathEffect: '() => {}',
  createCounterText: '() => ""',
  paintBoxShadow: '() => {}',
  paintMaskLayers: '() => {}',
  processListItems: '() => {}',
  renderFilterSurface: '() => {}',
  renderFormElements: '() => {}',
  renderListMarker: '() => {}',
};

/** The parsers of properties, and the one value that each would give for a box that html2canvas paints. */
const UNSET = {
  backgroundImage: '[]',
  backdropFilter: 'null',
  boxShadow: '[]',
  clipPath: '({ type: 0 })',
  filter: 'null',
  imageRendering: '0',
  maskImage: '[]',
  mixBlendMode: '"normal"',
  paintOrder: '[0]',
  rotate: 'null',
  textDecorationLine: '[]',
  textEmphasisStyle: 'null',
  textShadow: '[]',
  transform$1: 'null',
  webkitBoxReflect: 'null',
  writingMode: '0',
  zoom: '1',
};

/** The properties that only those parts read. */
const UNREAD = [
  ...['background(Origin|Position|Repeat|Size|BlendMode)', 'borderImage.*', 'boxDecorationBreak', 'accentColor'],
  ...['line(Break|Height)', 'listStyle.*', 'margin.*', 'mask(Position|Repeat|Size)', 'outline.*', 'overflowWrap'],
  ...['textDecoration(Style|Thickness)', 'textEmphasis(Color|Position)', 'textUnderlineOffset', 'fontVariantLigatures'],
  ...['webkitTextStroke.*', 'transformOrigin', 'animationDuration', 'wordBreak', 'whiteSpace'],
];

const IDLE_METHODS = [
  ...['canComposite', 'renderCompositedStack', 'drawReflection'],
  ...['applyMask', 'renderBackdropFilter', 'renderOutline', 'renderSurfaceBoxShadow'],
  ...['renderDashedDottedBorder', 'renderDoubleBorder'],
  ...['iterateVerticalGlyphs', 'renderStrokeText', 'renderTextStrokeWithStyle'],
  ...['renderTextEmphasis', 'renderTextBoundWithPaintOrder', 'consumeUnicodeRangeToken', 'restore'],
  ...['renderEllipsisText', 'renderLineClampedText', 'truncateTextWithEllipsis'],
  ...['createStyleClone', 'createVideoClone', 'cloneAssignedNodes', 'cloneSlotFallbackContent', 'cloneSlotElement'],
  ...['cloneShadowDOMChildren', 'cloneSlotElementAsLightDOM', 'cloneShadowDOMAsLightDOM'],
];

const declaration = (name) =>
  new RegExp(`^(var|const|async function|function) ${name.replace('$', '\\$')}[ (][^]*?^};?$`, 'm');

const RASTERIZER = [
  ...Object.entries(UNREACHED).map(([name, standIn]) => [declaration(name), `const ${name} = ${standIn};`]),
  ...Object.entries(UNSET).map(([name, value]) => [
    declaration(name),
    `const ${name} = { initialValue: "none", type: 1, parse: () => ${value} };`,
  ]),
  ...IDLE_METHODS.map((name) => [new RegExp(`^\t(async )?${name}\\(.*\\{$[^]*?^\t}$`, 'm'), `${name}() {}`]),
  [new RegExp(`^\t\\[\n\t\t"(${UNREAD.join('|')})",$[^]*?^\t\\],?$`, 'gm'), ''],
  [/^\tget (border|background|font|layout)\(\) \{$[^]*?^\t}$/gm, ''],
  [/^\tget SUPPORT_(RANGE_BOUNDS|WORD_BREAKING|FOREIGNOBJECT_DRAWING)\(\) \{$[^]*?^\t},$/gm, ''],
  [/FEATURES\.SUPPORT_RANGE_BOUNDS/g, 'true'],
  // What is transformed, faded, blended or filtered is hidden from it, as are shadows.
  [/^\t\tif \(this\.container\.styles\.(rotate|transform|zoom|clipPath\.type) !== \w+\) \{$[^]*?^\t\t}$/gm, ''],
  [/^\t\tif \(this\.container\.styles\.(opacity|mixBlendMode|filter) .*;$/gm, ''],
  [/is(Transform|ClipPath|Opacity|Blend|Filter)Effect\((e|effect)\)/g, 'false'],
  [/(textShadows|styles\.boxShadow)\.length/g, '0'],
  [/^\t+this\.ctx\.(shadow\w+|filter|globalAlpha|globalCompositeOperation) = [\w"(), -]+;$/gm, ''],
  [/(?<!const )isDebugging\(element, \d\)/g, 'false'],
  [/parseSimpleFilter\(styles\.filter\)/g, 'null'],
  [/isRelativeTransform\(tokens\)/g, 'false'],
  // It asks every 50 ms whether its frame has loaded, and first when that is so already.
  [/^\t\t\t}, 50\);$/m, '}, 4);'],
  [/^\t\tif \(styles\.borderImageSource\) \{$[^]*?^\t\t}$/m, ''],
  [/^\t+((this\.)?context\.logger\.debug|perfMonitor\.(start|end))\(.*\);$/gm, ';'],
  // Its Unicode tables are for browsers without Intl.Segmenter. There it throws, and we draw the pages ourselves.
  [/createTrieFromBase64(\$1)?\(base64(\$1)?\)/g, 'undefined'],
  [/FEATURES\.SUPPORT_NATIVE_TEXT_SEGMENTATION/g, 'true'],
  [/!opts\.skipValidation/, 'false'],
  [/^export \{.*\};$/m, 'export { html2canvas };'],
];

/** We only read paths: we neither transform nor write them. */
const PATHS = [
  [
    /^SvgPath\.(from|prototype\.(__matrix|toString|translate|scale|rotate|skew.|matrix|transform|round|rel)) =[^]*?^}$/gm,
    '',
  ],
  [/^SvgPath\.prototype\.__evaluateStack =[^]*?^}$/m, 'SvgPath.prototype.__evaluateStack = function () {};'],
  [/^var (transformParse|matrix|ellipse) = require.*/gm, ''],
];

/** jsPDF reads no animations. */
const PNG = [[/^ {4}(decodeApng\w*|decode(ACTL|FCTL|FDAT)|disposeFrame|addFrameDataToCanvas)\([^]*?^ {4}}$/gm, '']];

/** What the PNG decoder does not call. */
const BUFFER = [
  [
    /^ {4}(is\w+Endian|setLittleEndian|back|\w+Mark|rewind|ensureAvailable|read(Boolean|Int\d\d|Float\d+|Big\w+|Utf8)|decodeText|write\w+|toArray|getWrittenByteLength)\([^]*?^ {4}}$/gm,
    '',
  ],
  [/^import .*text.*$/m, ''],
];

/** We only encrypt. */
const AES = [[/^ {8}decrypt\(ciphertext, dst\) \{$[^]*?^ {8}\},$/gm, '']];

const CHANGES = {
  'html2canvas-pro.esm.js': RASTERIZER,
  'svgpath.js': PATHS,
  'PngDecoder.js': PNG,
  'IOBuffer.js': BUFFER,
  'jspdf.es.min.js': JSPDF,
  'aes.js': AES,
};

export const leanLibraries = {
  name: 'lean-libraries',
  load(id) {
    const changes = !id.startsWith('\0') && CHANGES[basename(id)];
    if (!changes) return null;
    return changes.reduce(
      (code, [from, to]) =>
        code.search(from) >= 0
          ? code.replace(from, typeof to === 'string' ? () => to : to)
          : this.error(`${id} has changed: it has no ${from}.`),
      readFileSync(id.replace('jspdf.es.min', 'jspdf.es'), 'utf8'),
    );
  },
};
