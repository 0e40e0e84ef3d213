// The lossless format of RFC 9649. A pixel is one integer, ARGB.
const LENGTH_ORDER = [17, 18, 0, 1, 2, 3, 4, 5, 16, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];
const [PREDICTOR, COLOUR, GREEN] = [0, 1, 2];

const blocksIn = (length, bits) => (length + (1 << bits) - 1) >> bits;
const signed = (byte) => (byte << 24) >> 24;
const clamp = (value) => Math.max(0, Math.min(255, value));
const byChannel = (combine, a, b, c) =>
  [0, 8, 16, 24].reduce(
    (all, by) => all | ((combine((a >> by) & 255, (b >> by) & 255, (c >> by) & 255) & 255) << by),
    0,
  );
const sum = (a, b) => byChannel((x, y) => x + y, a, b);
const mean = (a, b) => byChannel((x, y) => (x + y) >> 1, a, b);
const distance = (a, b) => [0, 8, 16, 24].reduce((all, by) => all + Math.abs(((a >> by) & 255) - ((b >> by) & 255)), 0);

const PREDICTORS = [
  () => 0xff000000,
  (left) => left,
  (left, top) => top,
  (left, top, topLeft, topRight) => topRight,
  (left, top, topLeft) => topLeft,
  (left, top, topLeft, topRight) => mean(mean(left, topRight), top),
  (left, top, topLeft) => mean(left, topLeft),
  (left, top) => mean(left, top),
  (left, top, topLeft) => mean(topLeft, top),
  (left, top, topLeft, topRight) => mean(top, topRight),
  (left, top, topLeft, topRight) => mean(mean(left, topLeft), mean(top, topRight)),
  (left, top, topLeft) => (distance(top, topLeft) < distance(left, topLeft) ? left : top),
  (left, top, topLeft) => byChannel((a, b, c) => clamp(a + b - c), left, top, topLeft),
  (left, top, topLeft) => byChannel((a, b) => clamp(a + (((a - b) / 2) | 0)), mean(left, top), topLeft),
];

export function decodeLossless(bytes, { nearPlaces }) {
  let position = 8;
  const read = (count) => {
    let value = 0;
    for (let i = 0; i < count; i++, position++) value |= ((bytes[position >> 3] >> (position & 7)) & 1) << i;
    if (position > 8 * bytes.length) throw new Error('The WebP picture is broken.');
    return value;
  };

  /** Gives the function that reads one symbol of a canonical prefix code. */
  function codeOf(lengths) {
    const symbols = [...lengths.keys()].filter((i) => lengths[i]).sort((a, b) => lengths[a] - lengths[b] || a - b);
    const counts = new Int32Array(16);
    for (const symbol of symbols) counts[lengths[symbol]]++;
    return () => {
      let passed = 0;
      for (let length = 1, code = 0; symbols.length > 1 && length < 16; length++) {
        code = 2 * code + read(1);
        if (code < counts[length]) return symbols[passed + code];
        passed += counts[length];
        code -= counts[length];
      }
      return symbols[0];
    };
  }

  function readCode(size) {
    const lengths = new Uint8Array(size);
    if (read(1)) {
      const two = read(1);
      lengths[read(read(1) ? 8 : 1)] = 1;
      if (two) lengths[read(8)] = 1;
      return codeOf(lengths);
    }
    const own = new Uint8Array(19);
    for (const symbol of LENGTH_ORDER.slice(0, 4 + read(4))) own[symbol] = read(3);
    const next = codeOf(own);
    for (let left = read(1) ? 2 + read(2 + 2 * read(3)) : size, at = 0, last = 8; at < size && left--;) {
      const length = next();
      const times = length < 16 ? 1 : read([2, 3, 7][length - 16]) + (length < 18 ? 3 : 11);
      if (length > 0 && length < 16) last = length;
      lengths.fill(length > 0 && length <= 16 ? last : 0, at, (at += times));
    }
    return codeOf(lengths);
  }

  const extended = (prefix) =>
    (prefix < 4 ? prefix : ((2 + (prefix & 1)) << ((prefix >> 1) - 1)) + read((prefix >> 1) - 1)) + 1;

  /** A small picture with one pixel for each block. Gives the way to that of a place. */
  function readBlocks(width, height) {
    const bits = 2 + read(3);
    const blocks = readPixels(blocksIn(width, bits), blocksIn(height, bits));
    return [(at) => blocks[((at / width) >> bits) * blocksIn(width, bits) + ((at % width) >> bits)], blocks];
  }

  function readPixels(width, height, isMain) {
    const cacheBits = read(1) && read(4);
    const cache = new Int32Array(cacheBits && 1 << cacheBits);
    const [groupAt, places] = isMain && read(1) ? readBlocks(width, height) : [() => 0, [0]];
    const count = 1 + places.reduce((most, place) => Math.max(most, (place >> 8) & 0xffff), 0);
    const groups = Array.from({ length: count }, () => [280 + cache.length, 256, 256, 256, 40].map(readCode));
    const pixels = new Int32Array(width * height);
    let at = 0;
    const put = (pixel) => (cache[Math.imul(0x1e35a7bd, pixel) >>> (32 - cacheBits)] = pixels[at++] = pixel);
    while (at < pixels.length) {
      const [green, red, blue, alpha, far] = groups[(groupAt(at) >> 8) & 0xffff];
      const symbol = green();
      if (symbol < 256) put((symbol << 8) | (red() << 16) | blue() | (alpha() << 24));
      else if (symbol >= 280) put(cache[symbol - 280]);
      else {
        const [length, code] = [extended(symbol - 256), extended(far())];
        const near = nearPlaces[code - 1];
        const back = code > 120 ? code - 120 : Math.max(1, (near >> 4) * width + 8 - (near & 15));
        for (let i = 0; i < length; i++) put(pixels[at - back]);
      }
    }
    return pixels;
  }

  const [fullWidth, height] = [read(14) + 1, read(14) + 1];
  read(4);
  let packedWidth = fullWidth;
  const undoings = [];
  while (read(1)) {
    const [kind, width] = [read(2), packedWidth];
    const [blockAt] = kind < GREEN ? readBlocks(width, height) : [];
    const inPlace = (undo) =>
      undoings.unshift((pixels) => (pixels.forEach((pixel, at) => (pixels[at] = undo(pixel, at, pixels))), pixels));
    if (kind === PREDICTOR)
      inPlace((pixel, at, all) => {
        const mode = at < width ? Math.min(1, at) : at % width ? (blockAt(at) >> 8) & 15 : 2;
        return sum(
          pixel,
          PREDICTORS[mode < 14 ? mode : 0](all[at - 1], all[at - width], all[at - width - 1], all[at - width + 1]),
        );
      });
    else if (kind === COLOUR)
      inPlace((pixel, at) => {
        const part = (by, channel) => (signed(blockAt(at) >> by) * signed(channel)) >> 5;
        const red = ((pixel >> 16) + part(0, pixel >> 8)) & 255;
        return (pixel & 0xff00ff00) | (red << 16) | ((pixel + part(8, pixel >> 8) + part(16, red)) & 255);
      });
    else if (kind === GREEN) inPlace((pixel) => sum(pixel, ((pixel >> 8) & 255) * 0x10001));
    else {
      const palette = readPixels(read(8) + 1, 1);
      palette.forEach((colour, i) => (palette[i] = sum(colour, palette[i - 1])));
      const bits = [2, 4, 16].filter((most) => palette.length <= most).length;
      packedWidth = blocksIn(width, bits);
      const colourAt = (packed, x, y) => {
        const indices = packed[y * blocksIn(width, bits) + (x >> bits)] >> 8;
        return palette[(indices >> ((x % (1 << bits)) * (8 >> bits))) & ((1 << (8 >> bits)) - 1)];
      };
      undoings.unshift((packed) =>
        new Int32Array(width * height).map((_, at) => colourAt(packed, at % width, (at / width) | 0)),
      );
    }
  }
  const pixels = undoings.reduce((all, undo) => undo(all), readPixels(packedWidth, height, true));
  const data = new Uint8Array(4 * pixels.length).map((_, i) => pixels[i >> 2] >> [16, 8, 0, 24][i & 3]);
  return { data, width: fullWidth, height };
}
