// Questions that only a picture can answer.
const pixels = new WeakMap();

function pixelsOf(picture) {
  if (!pixels.has(picture))
    pixels.set(picture, picture.getContext('2d').getImageData(0, 0, picture.width, picture.height).data);
  return pixels.get(picture);
}

/** How many pixels have `colour`, give or take what JPEG does to it. */
export function areaOf(colour, picture) {
  const [red, green, blue] = colour.match(/\w\w/g).map((hex) => parseInt(hex, 16));
  const data = pixelsOf(picture);
  let area = 0;
  for (let i = 0; i < data.length; i += 4) {
    if (Math.abs(data[i] - red) < 10 && Math.abs(data[i + 1] - green) < 10 && Math.abs(data[i + 2] - blue) < 10) area++;
  }
  return area;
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
