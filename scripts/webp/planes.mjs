// The pixels of a VP8 frame: prediction, the inverse transforms, the loop filter and colour (RFC 6386).
const clamp = (value, limit) => Math.max(-limit, Math.min(limit - 1, value));

/** Down the columns of a 4 × 4 block, and then along its rows. */
function transformed(values, pass, rounding) {
  const columns = [0, 1, 2, 3].map((x) => pass(values[x], values[x + 4], values[x + 8], values[x + 12]));
  return [0, 1, 2, 3]
    .flatMap((y) => pass(columns[0][y] + rounding, columns[1][y], columns[2][y], columns[3][y]))
    .map((value) => value >> 3);
}

export const inverseWalsh = (values) =>
  transformed(values, (a, b, c, d) => [a + d + b + c, a - d + b - c, a + d - b - c, a - d - b + c], 3);

function inverseCosine(a, b, c, d) {
  const [cos, sin] = [(value) => value + ((value * 20091) >> 16), (value) => (value * 35468) >> 16];
  const [near, far] = [cos(b) + sin(d), sin(b) - cos(d)];
  return [a + c + near, a - c + far, a - c - far, a + c - near];
}

export class Plane {
  /** @param size Of a macroblock. */
  constructor(size, across, down) {
    this.size = size;
    this.width = size * across;
    this.data = new Uint8ClampedArray(this.width * size * down);
  }

  at(x, y) {
    return y < 0 ? 127 : x < 0 ? 129 : this.data[y * this.width + Math.min(x, this.width - 1)];
  }

  fill(left, top, size, valueAt) {
    for (let y = 0; y < size; y++)
      for (let x = 0; x < size; x++) this.data[(top + y) * this.width + left + x] = valueAt(x, y);
  }

  predictWhole(left, top, mode) {
    const { size } = this;
    const [above, beside] = [(x) => this.at(left + x, top - 1), (_, y) => this.at(left - 1, top + y)];
    let sum = 0;
    for (let i = 0; i < size; i++) sum += (top && above(i)) + (left && beside(0, i));
    const mean = left || top ? Math.round(sum / (left && top ? 2 * size : size)) : 128;
    this.fill(left, top, size, [() => mean, (x, y) => above(x) + beside(x, y) - above(-1), above, beside][mode]);
  }

  predictBlock(left, top, mode) {
    // Up the left side, round the corner at 4, and along the top. Beyond the macroblock that is the row above it.
    const edge = Array.from({ length: 13 }, (_, i) =>
      i < 4 ? this.at(left - 1, top + 3 - i) : this.at(left + i - 5, (i > 8 && left % 16 === 12 ? top & ~15 : top) - 1),
    );
    const two = (i) => (edge[i] + edge[i + 1] + 1) >> 1;
    const three = (i) => ((edge[i - 1] ?? edge[0]) + 2 * edge[i] + (edge[i + 1] ?? edge[12]) + 2) >> 2;
    const mean = [0, 1, 2, 3].reduce((sum, i) => sum + edge[i] + edge[5 + i], 4) >> 3;
    const modes = [
      () => mean,
      (x, y) => edge[3 - y] + edge[5 + x] - edge[4],
      (x) => three(5 + x),
      (x, y) => three(3 - y),
      (x, y) => three(4 + x - y),
      (x, y) => (2 * x - y < -1 ? three(5 - y) : (y & 1 ? three : two)(4 + x - (y >> 1))),
      (x, y) => three(6 + x + y),
      (x, y) => (x > 2 && y > 1 ? three(8 + y) : (y & 1 ? three : two)(5 + x + ((y + 1) >> 1))),
      (x, y) => (2 * y - x < -1 ? three(3 + x) : (x & 1 ? three : two)(3 - y + ((x + 1) >> 1))),
      (x, y) => (x + 2 * y > 5 ? edge[0] : (x & 1 ? three : two)(2 - y - (x >> 1))),
    ];
    this.fill(left, top, 4, modes[mode]);
  }

  addResidue(left, top, values) {
    const residue = values.some(Boolean) && transformed(values, inverseCosine, 4);
    if (residue) this.fill(left, top, 4, (x, y) => this.at(left + x, top + y) + residue[4 * y + x]);
  }

  /** Smooths the edges of a macroblock, and with `inner` those of its blocks. */
  filter(column, row, level, inner, sharpness, simple) {
    const { size, width, data } = this;
    const most = Math.max(1, sharpness ? Math.min(9 - sharpness, level >> (sharpness > 4 ? 2 : 1)) : level);
    const busyAbove = level >= 40 ? 2 : +(level >= 15);
    const smooth = (at, step, outer) => {
      const gap = (a, b = a + 1) => Math.abs(data[at + a * step] - data[at + b * step]);
      if (4 * gap(-1) + gap(-2, 1) > 2 * (2 * level + most + (outer ? 4 : 0)) + 1) return;
      if (!simple && Math.max(gap(-4), gap(-3), gap(-2), gap(0), gap(1), gap(2)) > most) return;
      const busy = simple || Math.max(gap(-2), gap(0)) > busyAbove;
      const leap =
        3 * (data[at] - data[at - step]) + (busy || outer ? clamp(data[at - 2 * step] - data[at + step], 128) : 0);
      const move = (i, before, after = before) => {
        data[at - (i + 1) * step] += before;
        data[at + i * step] -= after;
      };
      if (outer && !busy) return [27, 18, 9].forEach((share, i) => move(i, (share * clamp(leap, 128) + 63) >> 7));
      const after = clamp((leap + 4) >> 3, 16);
      move(0, clamp((leap + 3) >> 3, 16), after);
      if (!busy) move(1, (after + 1) >> 1);
    };
    for (const [step, along, index] of [
      [1, width, column],
      [width, 1, row],
    ])
      for (let edge = index ? 0 : 4; edge < (inner ? size : 1); edge += 4)
        for (let i = 0; i < size; i++) smooth(size * (row * width + column) + edge * step + i * along, step, !edge);
  }
}

/** Colour is stored at half the size, and taken from its four nearest samples, with libwebp's rounding. */
export function toRgba([luma, ...chroma], width, height) {
  const data = new Uint8ClampedArray(4 * width * height);
  const other = (at, length) => Math.max(0, Math.min((length - 1) >> 1, (at >> 1) + (at & 1 ? 1 : -1)));
  const sample = (plane, x, y) => {
    const [x2, y2] = [other(x, width), other(y, height)];
    const [own, beside, above] = [plane.at(x >> 1, y >> 1), plane.at(x2, y >> 1), plane.at(x >> 1, y2)];
    return x2 === x >> 1
      ? (3 * own + above + 2) >> 2
      : (((own + 3 * (beside + above) + plane.at(x2, y2) + 8) >> 3) + own) >> 1;
  };
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at++) {
      const [light, u, v] = [(19077 * luma.at(x, y)) >> 8, sample(chroma[0], x, y), sample(chroma[1], x, y)];
      data[at++] = (light + ((26149 * v) >> 8) - 14234) >> 6;
      data[at++] = (light - ((6419 * u) >> 8) - ((13320 * v) >> 8) + 8708) >> 6;
      data[at++] = (light + ((33050 * u) >> 8) - 17685) >> 6;
    }
  }
  return data;
}
