import { createCanvas } from '@napi-rs/canvas';

/** Clouds of colour at several scales, which compress about as a photograph does. */
function paint(width, height) {
  const canvas = createCanvas(width, height);
  const context = canvas.getContext('2d');
  let seed = 1;
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  for (let cell = 512, opacity = 1; cell >= 4; cell /= 2, opacity *= 0.6) {
    const noise = createCanvas(Math.ceil(width / cell), Math.ceil(height / cell));
    const pixels = noise.getContext('2d').createImageData(noise.width, noise.height);
    pixels.data.forEach((_, i) => (pixels.data[i] = i % 4 === 3 ? 255 : 255 * random()));
    noise.getContext('2d').putImageData(pixels, 0, 0);
    context.globalAlpha = opacity;
    context.drawImage(noise, 0, 0, width, height);
  }
  return canvas.toBuffer('image/jpeg', 88);
}

/** Files `/0.jpg` and so on, upright. A comment in each makes them all different. */
export function photographs(count, megapixels) {
  const width = Math.round(Math.sqrt(megapixels * 0.75e6));
  const jpeg = paint(width, Math.round(width / 0.75));
  return Array.from({ length: count }, (_, i) => [
    `/${i}.jpg`,
    'image/jpeg',
    Buffer.concat([jpeg.subarray(0, 2), Buffer.from([0xff, 0xfe, 0, 4, i >> 8, i & 255]), jpeg.subarray(2)]),
  ]);
}
