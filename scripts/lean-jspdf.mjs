// Changes to jsPDF's source that leave what it does as it is, and make the one-script bundle smaller.
import ts from 'typescript';

/** jsPDF stores a GIF, a BMP or a WebP as a JPEG, which a canvas makes as well. */
function JpegEncoder() {
  this.encode = ({ data, width, height }, quality) => {
    const canvas = Object.assign(globalThis.document.createElement('canvas'), { width, height });
    const context = canvas.getContext('2d');
    const pixels = context.createImageData(width, height);
    pixels.data.forEach((_, i) => (pixels.data[i] = i % 4 === 3 ? 255 : data[i]));
    context.putImageData(pixels, 0, 0);
    return Uint8Array.from(atob(canvas.toDataURL('image/jpeg', quality / 100).split(',')[1]), (byte) =>
      byte.charCodeAt(0),
    );
  };
}

/** A canvas knows the names of colours, but for those in which jsPDF differs from CSS. */
function colourNamed(name) {
  const own = {
    feldspar: 'd19275',
    lightslateblue: '8470ff',
    violetred: 'd02090',
    mediumpurple: '9370d8',
    palevioletred: 'd87093',
  };
  if (Object.hasOwn(own, name) || !/^[a-z]+$/.test(name)) return own[name];
  const context = globalThis.document.createElement('canvas').getContext('2d');
  for (const colour of ['#0000', name]) context.fillStyle = colour;
  return /^#(.{6})$/.exec(context.fillStyle)?.[1];
}

/** MD5's 64 steps as a loop. */
function md5cycle(state, words) {
  let [a, b, c, d] = state;
  for (let i = 0; i < 64; i++) {
    const round = i >> 4;
    const mixed = [(b & c) | (~b & d), (b & d) | (c & ~d), b ^ c ^ d, c ^ (b | ~d)][round];
    const word = words[[i, 5 * i + 1, 3 * i + 5, 7 * i][round] & 15];
    const shift = [7, 12, 17, 22, 5, 9, 14, 20, 4, 11, 16, 23, 6, 10, 15, 21][4 * round + (i & 3)];
    const sum = (a + mixed + word + Math.floor(Math.abs(Math.sin(i + 1)) * 2 ** 32)) | 0;
    [a, d, c, b] = [d, c, b, (b + ((sum << shift) | (sum >>> (32 - shift)))) | 0];
  }
  [a, b, c, d].forEach((value, i) => (state[i] = (state[i] + value) | 0));
}

/**
 * Its WebP decoder is all of libwebp's. jsPDF asks it for one frame's RGBA at full size, and then drops the opacities.
 * These are the bodies that its functions need for that.
 */
const WEBP_BODIES = {
  // Other pixel formats, flipping and scaling
  ...Object.fromEntries('Md Od Pd Qd fb Tb sd td ud vd la Vd Bd bc'.split(' ').map((name) => [name, ''])),
  // The plane of opacities
  ...{ Le: 'a.mb = [];', Xd: '', Aa: '' },
  // The area to decode, and the memory for it
  hc: 'b.Da = b.da = b.ob = b.v = b.j = 0; b.va = b.U = b.width; b.o = b.T = b.height; return b.Kb = 1;',
  Cd: 'd.width = a; d.height = b; d.f.RGBA = { eb: V(4 * a * b), fb: 0, A: 4 * a }; return 0;',
};

/** It is handed a frame without the file's headers, and the only output is RGBA. */
const WEBP_TESTS = [
  [/!fa\((a, t\[0\], "RIFF"|w, v\[0\], "VP8X")\)/g, 'false'],
  [/switch \(d\) \{\s+case Ca:[^]*?default:[^]*?\}/, 'Gb(q, t, v, p, u);'],
  [/^ +if \(d && !jc\) \{$[^]*?jc = 1;\s+\}/m, ''],
  [/^ {6}P\[(?!Ua)\w+\] = \w+;$/gm, ''],
  [/^ +(la|va)\("(YuvTo|Upsample(?!RgbaLine)).*$/gm, ''],
  [/^ +ec\("VP8LColorIndexInverseTransformAlpha"[^]*?^ {4}\}\);$/m, ''],
];

export function leanWebp(source) {
  const file = ts.createSourceFile('webp.js', source, ts.ScriptTarget.Latest, true);
  const edits = [];
  const visit = (node) => {
    const name = ts.isFunctionDeclaration(node) && node.name.text;
    const isAssertion = ts.isCallExpression(node) && node.expression.getText() === 'x';
    if (Object.hasOwn(WEBP_BODIES, name)) edits.unshift([node.body, `{${WEBP_BODIES[name]}}`]);
    else if (isAssertion) edits.unshift([node, 'void 0']);
    else ts.forEachChild(node, visit);
  };
  visit(file);
  const edited = edits.reduce(
    (code, [node, text]) => code.slice(0, node.getStart()) + text + code.slice(node.end),
    source,
  );
  return WEBP_TESTS.reduce((code, [from, to]) => {
    if (code.search(from) < 0) throw new Error(`jsPDF's WebP decoder has changed: it has no ${from}.`);
    return code.replace(from, to);
  }, edited);
}

const functionNamed = (name) => new RegExp(`^function ${name}\\([^]*?^}$`, 'm');

export const JSPDF = [
  [/^ {2}var simple_colors = \{$[^]*?^ {2}\};$/m, ''],
  [/simple_colors\[color_string\]/, `(${colourNamed})(color_string)`],
  [functionNamed('JPEGEncoder'), `${JpegEncoder}`.replace('JpegEncoder', 'JPEGEncoder')],
  [functionNamed('md5cycle'), `${md5cycle}`],
  [functionNamed('WebPDecoder'), leanWebp],
  [/^ {2}this\.decodeAndBlitFrameBGRA = [^]*?^ {2}\};$/m, ''],
  // It only asks whether a language is among them.
  [
    /(?<=var langCodes = )\{[^]*?\}(?=;)/,
    (names) => `"${[...names.matchAll(/([\w-]+)"?: "/g)].map(([, code]) => code)}".split(",")`,
  ],
  [/langCodes\[langCode\] !== undefined/, 'langCodes.includes(langCode)'],
];
