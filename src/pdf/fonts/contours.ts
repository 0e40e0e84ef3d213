/** A closed line as x and y in turn. */
export type Contour = number[];

/**
 * The lines along which a picture is half opaque, to a fraction of a pixel. Holes wind the other way round than
 * what surrounds them. The picture's outermost pixels must be clear.
 * A worker runs the source of this function, so it must refer to nothing outside itself.
 */
export function contoursOf({ data, width, height }: ImageData): Contour[] {
  const HALF = 127.5;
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
  const nextLeftEdge = (from: number): number => {
    for (let i = from; i < pixels.length; i++) if (pixels[i] < 0 && pixels[i - 1] >= 0) return i;
    return -1;
  };
  for (let start = nextLeftEdge(width); start > 0; start = nextLeftEdge(start + 1)) {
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
