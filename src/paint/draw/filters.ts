// CSS filter functions, for browsers whose canvases have no `filter`, such as Safari. The formulas are those of
// Filter Effects 1.
import { readPixels } from '../../dom/pixels';
import { angleOf, callOf, cssColor, shadowsOf, split } from '../../scene/css';
import type { CanvasSurface } from './canvas-surface';

/** Three rows of weights for red, green and blue. */
type Mix = readonly number[];

const SAME: Mix = [1, 0, 0, 0, 1, 0, 0, 0, 1];
const GREY: Mix = Array<number[]>(3).fill([0.2126, 0.7152, 0.0722]).flat();
const SEPIA: Mix = [0.393, 0.769, 0.189, 0.349, 0.686, 0.168, 0.272, 0.534, 0.131];
const QUARTER_TURN: Mix = [-0.213, -0.715, 0.928, 0.143, 0.14, -0.283, -0.787, 0.715, 0.072];

const blend = (from: Mix, to: Mix, share: number): Mix => from.map((value, i) => value + share * (to[i] - value));
const times = (factor: number): Mix => SAME.map((value) => value * factor);

interface Recolouring {
  mix?: Mix;
  /** Added to each channel, as a share of its range. */
  offset?: number;
  opacity?: number;
}

const RECOLOURINGS: Record<string, (amount: number) => Recolouring> = {
  brightness: (amount) => ({ mix: times(amount) }),
  contrast: (amount) => ({ mix: times(amount), offset: (1 - amount) / 2 }),
  grayscale: (amount) => ({ mix: blend(SAME, GREY, amount) }),
  invert: (amount) => ({ mix: times(1 - 2 * amount), offset: amount }),
  opacity: (opacity) => ({ opacity }),
  saturate: (amount) => ({ mix: blend(GREY, SAME, amount) }),
  sepia: (amount) => ({ mix: blend(SAME, SEPIA, amount) }),
  'hue-rotate': (angle) => ({
    mix: blend(GREY, SAME, Math.cos(angle)).map((value, i) => value + Math.sin(angle) * QUARTER_TURN[i]),
  }),
};

function recolour({ data }: ImageData, { mix = SAME, offset = 0, opacity = 1 }: Recolouring): void {
  for (let i = 0; i < data.length; i += 4) {
    const [r, g, b] = [data[i], data[i + 1], data[i + 2]];
    for (let c = 0; c < 3; c++) data[i + c] = mix[3 * c] * r + mix[3 * c + 1] * g + mix[3 * c + 2] * b + 255 * offset;
    data[i + 3] *= opacity;
  }
}

/** Sets each of `length` samples, `step` apart, to the mean of those within `radius`, which may hold a fraction. */
function smear(
  samples: Float32Array,
  start: number,
  step: number,
  length: number,
  radius: number,
  line: Float32Array,
): void {
  const whole = Math.floor(radius);
  const at = (i: number): number => (i >= 0 && i < length ? line[i] : 0);
  for (let i = 0; i < length; i++) line[i] = samples[start + i * step];
  let sum = 0;
  for (let i = 0; i < Math.min(whole, length); i++) sum += line[i];
  for (let i = 0; i < length; i++) {
    sum += at(i + whole) - at(i - whole - 1);
    samples[start + i * step] = (sum + (radius - whole) * (at(i - whole - 1) + at(i + whole + 1))) / (2 * radius + 1);
  }
}

/** Three box blurs come within 3% of a Gaussian one. Colours are weighted by their opacity. */
function blur({ data, width, height }: ImageData, deviation: number): void {
  const radius = Math.sqrt(deviation ** 2 + 0.25) - 0.5;
  const line = new Float32Array(Math.max(width, height));
  const blurred = (sampleAt: (i: number) => number): Float32Array => {
    const samples = new Float32Array(width * height).map((_, i) => sampleAt(4 * i));
    for (let pass = 0; pass < 3; pass++) {
      for (let y = 0; y < height; y++) smear(samples, y * width, 1, width, radius, line);
      for (let x = 0; x < width; x++) smear(samples, x, width, height, radius, line);
    }
    return samples;
  };
  const alpha = blurred((i) => data[i + 3]);
  for (let c = 0; c < 3; c++)
    blurred((i) => data[i + c] * data[i + 3]).forEach((value, i) => (data[4 * i + c] = value / alpha[i]));
  alpha.forEach((value, i) => (data[4 * i + 3] = value));
}

function withShadow(layer: CanvasSurface, value: string, scale: number): CanvasSurface {
  const [shadow] = shadowsOf(value);
  if (!shadow) return layer;
  const result = layer.layer();
  const { context } = result;
  context.save();
  context.shadowColor = cssColor(shadow.color);
  context.shadowOffsetX = shadow.x * scale;
  context.shadowOffsetY = shadow.y * scale;
  // A filter gives the deviation, and a shadow twice that.
  context.shadowBlur = 2 * shadow.blur * scale;
  result.merge(layer);
  context.restore();
  return result;
}

/** Takes the layer over. `filter` is a computed value without `url()`; `scale` turns its lengths into pixels. */
export function filterByHand(layer: CanvasSurface, filter: string, scale: number): CanvasSurface {
  for (const [name, value] of split(filter, ' ').map(callOf)) {
    if (name === 'drop-shadow') {
      layer = withShadow(layer, value, scale);
      continue;
    }
    const { context } = layer;
    const image = readPixels(context, 0, 0, context.canvas.width, context.canvas.height);
    const amount = angleOf(value) ?? parseFloat(value);
    if (name === 'blur') blur(image, amount * scale);
    else recolour(image, RECOLOURINGS[name](amount));
    context.putImageData(image, 0, 0);
  }
  return layer;
}
