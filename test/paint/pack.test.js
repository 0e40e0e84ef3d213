import fc from 'fast-check';
import { expect, it } from 'vitest';
import { createPacker } from '../../src/paint/image/pack.ts';
import { runLengthCoder } from '../../src/paint/image/run-length.ts';

// Made from its source alone, as the worker makes it.
const pack = new Function(`return (${createPacker})(${runLengthCoder})`)();

function expandRuns(code) {
  const bytes = [];
  for (let at = 0; code[at] !== 128; at += code[at] > 128 ? 2 : code[at] + 2)
    bytes.push(
      ...(code[at] > 128 ? Array(257 - code[at]).fill(code[at + 1]) : code.subarray(at + 1, at + code[at] + 2)),
    );
  return Uint8Array.from(bytes);
}

/** Decodes as a PDF reader does, to [r, g, b] for each pixel. */
function unpack({ rows: coded, palette }, width, height) {
  const rows = palette ? expandRuns(coded) : coded;
  const stride = rows.length / height;
  return Array.from({ length: height }, (_, y) => {
    const row = [...rows.subarray(y * stride, (y + 1) * stride)];
    if (!palette && row.shift() === 1) row.forEach((value, i) => (row[i] = (value + (row[i - 3] ?? 0)) & 255));
    return Array.from({ length: width }, (_, x) => {
      const index = palette?.length <= 48 ? (row[x >> 1] >> (x % 2 ? 0 : 4)) & 15 : row[x];
      return palette ? [...palette.subarray(3 * index, 3 * index + 3)] : row.slice(3 * x, 3 * x + 3);
    });
  }).flat();
}

const packed = (colours, width, mode) => {
  const height = colours.length / width;
  return unpack(
    pack(new Uint8ClampedArray(colours.flatMap((rgb) => [...rgb, 255])), width, height, mode),
    width,
    height,
  );
};

it('loses nothing when asked not to, with any number of colours', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 41 }),
      fc.integer({ min: 1, max: 20 }),
      fc.constantFrom(2, 16, 17, 256, 257, 800),
      (width, height, count) => {
        const colours = Array.from({ length: width * height }, (_, i) => [
          ((i % count) * 7) & 255,
          (i % count) >> 3,
          9,
        ]);
        expect(packed(colours, width, 'lossless')).toEqual(colours);
      },
    ),
  );
});

it('codes runs of any length, also with blue first', () => {
  fc.assert(
    fc.property(
      fc.array(fc.tuple(fc.nat(24), fc.constantFrom(1, 2, 3, 127, 128, 129, 130, 300)), { minLength: 1 }),
      (runs) => {
        const colours = runs.flatMap(([red, length]) => Array(length).fill([red, 7, 200]));
        const bgra = new Uint8ClampedArray(colours.flatMap((rgb) => [...rgb.toReversed(), 255]));
        expect(unpack(pack(bgra, colours.length, 1, 'lossless', 'bgra'), colours.length, 1)).toEqual(colours);
      },
    ),
  );
});

it('rounds the shades at a sharp edge, and keeps backgrounds, lines and soft shading exactly', () => {
  const grey = (value) => [value, value, value];
  const row = [...Array(40).fill(251), 130, 0, ...Array(40).fill(187), 186, 185, 184, ...Array(40).fill(183)].map(grey);
  expect(packed(row, row.length, 'page')).toEqual(row.with(40, grey(139)));
});

it('takes opacity out, and leaves no black under clear pixels', () => {
  const result = pack(Uint8ClampedArray.of(0, 0, 0, 0, 200, 10, 10, 128, 0, 0, 0, 0), 3, 1, 'image');
  expect([...result.alpha]).toEqual([0, 128, 0]);
  expect(unpack(result, 3, 1)).toEqual(Array(3).fill([200, 10, 10]));
});
