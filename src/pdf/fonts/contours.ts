/** A closed line as x and y in turn. */
export type Contour = number[];

const HALF = 127.5;

function nextLeftEdge(pixels: Int32Array, from: number): number {
  for (let i = from; i < pixels.length; i++) if (pixels[i] < 0 && pixels[i - 1] >= 0) return i;
  return -1;
}

/**
 * The lines along which a picture is half opaque, to a fraction of a pixel. Holes wind the other way round than
 * what surrounds them. The picture's outermost pixels must be clear.
 */
export function contoursOf({ data, width, height }: ImageData): Contour[] {
  const opacity = (pixel: number): number => data[4 * pixel + 3];
  /** Left, up, right and down, as steps through the pixels and as x and y. */
  const steps = [-1, -width, 1, width];
  const [xs, ys] = [
    [-1, 0, 1, 0],
    [0, -1, 0, 1],
  ];
  const passed = new Uint8Array(width * height);
  const contours: Contour[] = [];

  // The sign of a pixel's four bytes is the highest bit of its opacity.
  const pixels = new Int32Array(data.buffer);
  for (let start = nextLeftEdge(pixels, width); start > 0; start = nextLeftEdge(pixels, start + 1)) {
    if (passed[start]) continue;
    const contour: Contour = [];
    // The walk stands on an opaque pixel and faces a clear neighbour.
    let pixel = start;
    let facing = 0;
    do {
      if (facing === 0) passed[pixel] = 1;
      const share = (opacity(pixel) - HALF) / (opacity(pixel) - opacity(pixel + steps[facing]));
      contour.push((pixel % width) + 0.5 + share * xs[facing], Math.floor(pixel / width) + 0.5 + share * ys[facing]);
      const onward = (facing + 1) % 4;
      const ahead = pixel + steps[onward];
      if (!(opacity(ahead) > HALF)) facing = onward;
      else if (opacity(ahead + steps[facing]) > HALF) {
        pixel = ahead + steps[facing];
        facing = (facing + 3) % 4;
      } else pixel = ahead;
    } while (pixel !== start || facing !== 0);
    contours.push(contour);
  }
  return contours;
}
