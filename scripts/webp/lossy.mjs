// Reads a key frame of VP8 (RFC 6386). Modes are numbered as libwebp's tables have them.
import { Plane, inverseWalsh, toRgba } from './planes.mjs';

const [DC, TRUE_MOTION, VERTICAL, HORIZONTAL] = [0, 1, 2, 3];
const MODE_TREE = [0, 1, -1, 2, -2, 3, 4, 6, -3, 5, -4, -5, -6, 7, -7, 8, -8, -9];
const BANDS = [0, 1, 2, 3, 6, 4, 5, 6, 6, 6, 6, 6, 6, 6, 6, 7, 0];
const ZIGZAG = [0, 1, 4, 8, 5, 2, 3, 6, 9, 12, 13, 10, 7, 11, 14, 15];
const LARGE = [
  [173, 148, 140],
  [176, 155, 140, 135],
  [180, 157, 141, 134, 130],
  [254, 254, 243, 230, 196, 177, 153, 140, 133, 130, 129],
];

const times = (length, make) => Array.from({ length }, (_, i) => make(i));
const within = (value, most) => Math.max(0, Math.min(most, value));

/** Gives the function that reads one bit, from the odds in 256 that it is 0. */
function bitsOf(bytes) {
  let [value, range, count, at] = [(bytes[0] << 8) | bytes[1], 255, 0, 2];
  return (odds = 128) => {
    const split = 1 + (((range - 1) * odds) >> 8);
    const bit = +(value >= split << 8);
    range = bit ? range - split : split;
    value -= bit * (split << 8);
    for (; range < 128; range <<= 1) value = (value << 1) | (++count % 8 ? 0 : bytes[at++]);
    return bit;
  };
}

/** Reads a block's coefficients into `into`, from the one at `index` on. Gives the index after the last. */
function readBlock(bit, odds, context, steps, index, into) {
  for (let p = odds[BANDS[index]][context]; index < 16 && bit(p[0]); p = odds[BANDS[++index]][context]) {
    for (; !bit(p[1]); p = odds[BANDS[index]][0]) if (++index === 16) return 16;
    let value;
    if (!bit(p[2])) value = 1;
    else if (!bit(p[3])) value = bit(p[4]) ? 3 + bit(p[5]) : 2;
    else if (!bit(p[6])) value = bit(p[7]) ? 7 + 2 * bit(165) + bit(145) : 5 + bit(159);
    else {
      const high = bit(p[8]);
      const kind = 2 * high + bit(p[9 + high]);
      value = 3 + (8 << kind) + LARGE[kind].reduce((all, each) => 2 * all + bit(each), 0);
    }
    context = Math.min(2, value);
    into[ZIGZAG[index]] = (bit() ? -value : value) * steps[Math.min(1, index)];
  }
  return index;
}

export function decodeLossy(bytes, { dcSteps, acSteps, usualOdds, updateOdds, modeOdds }) {
  const numberAt = (at) => bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16);
  const [width, height] = [numberAt(6) & 0x3fff, numberAt(8) & 0x3fff];
  let at = 10 + (numberAt(0) >> 5);
  const bit = bitsOf(bytes.subarray(10, at));
  const read = (count) => (count ? 2 * read(count - 1) + bit() : 0);
  const optional = (count) => bit() && read(count) * (bit() ? -1 : 1);

  read(2);
  const segmented = bit();
  const [mapped, described] = [segmented && bit(), segmented && bit()];
  const absolute = described && bit();
  const [ownSteps, ownLevels] = [7, 6].map((count) => times(4, () => described && optional(count)));
  const segmentOdds = mapped && times(3, () => (bit() ? read(8) : 255));
  const [simple, usualLevel, sharpness] = [bit(), read(6), read(3)];
  const levelChanges = bit() && bit() ? times(8, () => optional(6)) : [0, 0, 0, 0, 0];
  const [sizes, count] = [at, 1 << read(2)];
  at += 3 * (count - 1);
  const partitions = times(count, (i) =>
    bitsOf(bytes.subarray(at, (at += i < count - 1 ? numberAt(sizes + 3 * i) : bytes.length))),
  );
  const [usualStep, lumaDc, secondDc, secondAc, chromaDc, chromaAc] = times(6, (i) => (i ? optional(4) : read(7)));
  bit();
  const updated = (usual, odds) => usual.map?.((each, i) => updated(each, odds[i])) ?? (bit(odds) ? read(8) : usual);
  const odds = updated(usualOdds, updateOdds);
  const skipOdds = bit() ? read(8) : -1;

  const [across, down] = [(width + 15) >> 4, (height + 15) >> 4];
  const planes = [16, 8, 8].map((size) => new Plane(size, across, down));
  /** Of the neighbours, for each of the three planes and the second-order block: which blocks had coefficients. */
  const newSide = () => ({ modes: [DC, DC, DC, DC], filled: times(4, () => [0, 0, 0, 0]) });
  const [tops, filterings] = [times(across, newSide), []];
  for (let row = 0; row < down; row++) {
    const left = newSide();
    tops.forEach((top, column) => {
      const segment = mapped && (bit(segmentOdds[0]) ? 2 + bit(segmentOdds[2]) : bit(segmentOdds[1]));
      const skipped = skipOdds >= 0 && bit(skipOdds);
      const whole = bit(145);
      const lumaMode = whole && (bit(156) ? (bit() ? TRUE_MOTION : HORIZONTAL) : bit(163) ? VERTICAL : DC);
      const modes = times(16, (i) => {
        const p = modeOdds[top.modes[i & 3]][left.modes[i >> 2]];
        let node = whole ? -lumaMode : MODE_TREE[bit(p[0])];
        while (node > 0) node = MODE_TREE[2 * node + bit(p[node])];
        return (top.modes[i & 3] = left.modes[i >> 2] = Math.abs(node));
      });
      const chromaMode = bit(142) ? (bit(114) ? (bit(183) ? TRUE_MOTION : HORIZONTAL) : VERTICAL) : DC;

      const step = (table, change, most = 127) =>
        table[within(ownSteps[segment] + (absolute ? 0 : usualStep) + change, most)];
      let inner = !whole;
      const block = (side, x, y, kind, steps, dc = 0) => {
        const [values, first] = [new Int16Array(16).fill(dc, 0, 1), +(kind === 0)];
        const context = top.filled[side][x] + left.filled[side][y];
        const end = skipped ? 0 : readBlock(partitions[row % count], odds[kind], context, steps, first, values);
        top.filled[side][x] = left.filled[side][y] = +(end > first);
        inner ||= side < 3 && (end > 1 || values[0] !== 0);
        return values;
      };
      const secondSteps = [2 * step(dcSteps, secondDc), Math.max(8, ((step(acSteps, secondAc) * 155) / 100) | 0)];
      const dcs = whole ? inverseWalsh(block(3, 0, 0, 1, secondSteps)) : [];
      planes.forEach((plane, side) => {
        const steps = side
          ? [step(dcSteps, chromaDc, 117), step(acSteps, chromaAc)]
          : [step(dcSteps, lumaDc), step(acSteps, 0)];
        const { size } = plane;
        if (side || whole) plane.predictWhole(column * size, row * size, side ? chromaMode : lumaMode);
        for (let y = 0, i = 0; y < size / 4; y++) {
          for (let x = 0; x < size / 4; x++, i++) {
            const place = [column * size + 4 * x, row * size + 4 * y];
            if (!side && !whole) plane.predictBlock(...place, modes[i]);
            plane.addResidue(
              ...place,
              side ? block(side, x, y, 2, steps) : block(0, x, y, whole ? 0 : 3, steps, dcs[i]),
            );
          }
        }
      });
      const level = ownLevels[segment] + (absolute ? 0 : usualLevel) + levelChanges[0] + (whole ? 0 : levelChanges[4]);
      if (usualLevel > 0 && level > 0) filterings.push([column, row, Math.min(63, level), inner]);
    });
  }
  // Prediction works from the pixels as they were before.
  for (const plane of planes.slice(0, simple ? 1 : 3))
    for (const each of filterings) plane.filter(...each, sharpness, simple);
  return { data: toRgba(planes, width, height), width, height };
}
