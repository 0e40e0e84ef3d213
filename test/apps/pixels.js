// Questions that only a picture can answer.
const pixels = new WeakMap();

function pixelsOf(picture) {
  if (!pixels.has(picture))
    pixels.set(picture, picture.getContext('2d').getImageData(0, 0, picture.width, picture.height).data);
  return pixels.get(picture);
}

/** Gives a test of whether a pixel, by its number, has `colour`, give or take what JPEG does to it. */
function matcher(colour, picture) {
  const [red, green, blue] = colour.match(/\w\w/g).map((hex) => parseInt(hex, 16));
  const data = pixelsOf(picture);
  const near = (i, value) => Math.abs(data[i] - value) < 10;
  return (pixel) => near(4 * pixel, red) && near(4 * pixel + 1, green) && near(4 * pixel + 2, blue);
}

/** How many pixels have `colour`. */
export function areaOf(colour, picture) {
  const matches = matcher(colour, picture);
  let area = 0;
  for (let pixel = picture.width * picture.height - 1; pixel >= 0; pixel--) if (matches(pixel)) area++;
  return area;
}

/** The box around all patches of `colour`, if any. A lone pixel or line may be the blend of two other colours. */
export function boundsOf(colour, picture, zoom) {
  const matches = matcher(colour, picture);
  const { width, height } = picture;
  const patch = [0, 2, 4].flatMap((down) => [0, 2, 4].map((across) => down * width + across));
  let [left, top, right, bottom] = [Infinity, Infinity, 0, 0];
  for (let y = 0; y < height - 4; y++) {
    for (let x = 0; x < width - 4; x++) {
      if (!matches(y * width + x) || !patch.every((offset) => matches(y * width + x + offset))) continue;
      [left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, x + 5), y + 5];
    }
  }
  return right > 0 ? { left: left / zoom, top: top / zoom, right: right / zoom, bottom: bottom / zoom } : undefined;
}

/** Whether something is drawn in a box. It compares along rows, so that a rule through the box does not count. */
export function hasInk(picture, { left, top, right, bottom }, zoom) {
  const data = pixelsOf(picture);
  const [from, to] = [Math.max(0, Math.floor(left * zoom)), Math.min(picture.width, Math.ceil(right * zoom))];
  for (let y = Math.floor(top * zoom); y < bottom * zoom; y++) {
    let [darkest, lightest] = [Infinity, 0];
    for (let x = from; x < to; x++) {
      const i = 4 * (y * picture.width + x);
      const light = data[i] + data[i + 1] + data[i + 2];
      [darkest, lightest] = [Math.min(darkest, light), Math.max(lightest, light)];
    }
    if (lightest - darkest > 60) return true;
  }
  return false;
}
