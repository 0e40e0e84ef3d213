// Changes to jsPDF's source that leave what it does as it is, and make the one-script bundle smaller.
import { fileURLToPath } from 'node:url';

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

/** The constants of WebP, from the source of jsPDF's decoder. */
export function webpTables(source) {
  const names = { dcSteps: 'Lb', acSteps: 'Mb', usualOdds: 'Fe', updateOdds: 'Ee', modeOdds: 'Ke', nearPlaces: 'de' };
  const tableNamed = (name) => JSON.parse(new RegExp(`^ +${name} = (\\[.*\\]),$`, 'm').exec(source)[1]);
  return Object.fromEntries(Object.entries(names).map(([name, own]) => [name, tableNamed(own)]));
}

const withOurWebp = (source) => `
import { decodeWebp } from ${JSON.stringify(fileURLToPath(new URL('webp/decode.mjs', import.meta.url)))};
function WebPDecoder(bytes) {
  Object.assign(this, decodeWebp(bytes, ${JSON.stringify(webpTables(source)).replaceAll('"', '')}));
}`;

const functionNamed = (name) => new RegExp(`^function ${name}\\([^]*?^}$`, 'm');

export const JSPDF = [
  [/^ {2}var simple_colors = \{$[^]*?^ {2}\};$/m, ''],
  [/simple_colors\[color_string\]/, `(${colourNamed})(color_string)`],
  [functionNamed('JPEGEncoder'), `${JpegEncoder}`.replace('JpegEncoder', 'JPEGEncoder')],
  // Its RC4. Only we make documents with this copy, and src/pdf/lock encrypts those.
  [/^var md5Check = .*$/m, ''],
  [/^PDFSecurity\.prototype\.\w+ = [^]*?^};$/gm, ''],
  [/encryption = new PDFSecurity\(.*/, 'throw new Error("This copy of jsPDF has no encryption.");'],
  [functionNamed('WebPDecoder'), withOurWebp],
  [/^ {2}this\.decodeAndBlitFrameBGRA = [^]*?^ {2}\};$/m, ''],
  // It only asks whether a language is among them.
  [
    /(?<=var langCodes = )\{[^]*?\}(?=;)/,
    (names) => `"${[...names.matchAll(/([\w-]+)"?: "/g)].map(([, code]) => code)}".split(",")`,
  ],
  [/langCodes\[langCode\] !== undefined/, 'langCodes.includes(langCode)'],
];
