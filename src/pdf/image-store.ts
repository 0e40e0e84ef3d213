import type { Job } from '../job/job';
import { createContext, fittingScale, release } from '../dom/canvas';
import { readPixels, requireReadablePixels } from '../dom/pixels';
import { readQuickly, type Pixels } from '../dom/quick-pixels';
import type { Picture } from '../paint/draw/surface';
import { type EncodedImage, type Encoding, ImageEncoder } from '../paint/image/encoder';
import type { Task } from '../paint/image/encoding-worker';
import { jpegAsItIs } from '../paint/image/jpeg';
import { decodeAt } from '../paint/image/resample';
import { type Resources, shortUrl } from '../paint/image/resources';
import type { PaintSettings } from '../paint/settings';
import type { Area } from '../scene/geometry';
import { imageObject } from './image';
import type { PdfObject } from './syntax';

/** Pixels per CSS pixel for pictures that are sharp at any size: 384 to the inch. */
const SCALABLE_DETAIL = 4;
/** An image of more pixels per CSS pixel than this is reduced, unless it is a JPEG. */
const MOST_DETAIL = 6;
const QUALITY = 0.92;
const NOT_JPEG = /^data:image\/(?!jp)|^[^?#]*\.(png|gif|webp|avif|svg)([?#]|$)/i;
const BLANK: EncodedImage = {
  width: 1,
  height: 1,
  format: 'flate',
  channels: 1,
  data: Uint8Array.of(120, 1, 99, 0, 0, 0, 1, 0, 1),
};

/** The user's `image` option as an encoding. PDF has no WebP, so that becomes JPEG, as it does in jsPDF. */
export function encodingOf({ image }: PaintSettings, otherwise: 'page' | 'image'): Encoding {
  if (!image) return { mode: otherwise, quality: QUALITY };
  return { mode: image.type === 'png' ? 'lossless' : otherwise === 'page' ? 'jpeg' : 'image', quality: image.quality };
}

function fingerprint({ data, width, height }: ImageData): string {
  const words = new Int32Array(data.buffer);
  let [a, b] = [1, 2];
  for (let i = 0; i < words.length; i++) {
    a = Math.imul(a ^ words[i], 0x9e3779b1) ^ (a >>> 15);
    b = Math.imul(b + words[i], 0x85ebca6b) ^ (b >>> 13);
  }
  return `${width} ${height} ${a} ${b}`;
}

/** Gives each distinct picture one image object at once, and fills it in while painting goes on. */
export class ImageStore {
  readonly encoder = new ImageEncoder();
  /** Of the pictures that are finished. */
  bytes = 0;
  private readonly objects = new Map<string, PdfObject>();
  private readonly canvases = new WeakMap<object, PdfObject>();
  private readonly pending: Promise<void>[] = [];

  constructor(
    private readonly settings: PaintSettings,
    private readonly job: Job,
    private readonly resources?: Resources,
  ) {}

  /** `width` and `height` are the size on the sheet. */
  objectFor(picture: Picture, width: number, height: number): PdfObject {
    const { url, source } = picture;
    const limited = this.limitFor(picture, width, height);
    const size = limited ?? this.sizeFor(picture, width, height);
    const encoding = encodingOf(this.settings, 'image');
    if (!url) {
      let object = picture.scalable || limited ? undefined : this.canvases.get(source);
      if (object) return object;
      const pixels = this.pixelsOf(picture, size);
      object = this.once(pixels ? fingerprint(pixels) : '', () => this.encode(pixels, encoding));
      if (!limited) this.canvases.set(source, object);
      return object;
    }
    if (limited) return this.once(`${limited} ${url}`, () => this.resampled(picture, limited, encoding));
    // A JPEG is the same object at every size.
    const known = this.objects.get(url);
    return (
      known ??
      this.once(this.resources && !NOT_JPEG.test(url) && !picture.pixelated ? url : `${size} ${url}`, async () => {
        if (NOT_JPEG.test(url) || picture.pixelated) return this.encode(this.pixelsOf(picture, size), encoding);
        const file = await this.resources?.file(url);
        const jpeg = file && jpegAsItIs(file.bytes);
        if (jpeg) return jpeg;
        const whole = file?.type.includes('svg')
          ? this.sizeFor({ ...picture, scalable: true }, width, height)
          : this.sizeFor(picture, Infinity, Infinity);
        return this.encode(this.pixelsOf(picture, whole), encoding);
      })
    );
  }

  /** An image of these pixels, which it takes over. */
  add(pixels: Pixels, encoding: Encoding): PdfObject {
    return this.later(this.encode(pixels, encoding));
  }

  /** The same for a page, and the part of it that the image shows. Gives nothing for a blank one. */
  addPage(task: Task): Promise<{ object: PdfObject; at: Area } | undefined> {
    let object: PdfObject;
    const trimmed = new Promise<Area | undefined>((resolve, reject) => {
      const image = this.encoder.encode(task, resolve);
      object = this.later(image.then((encoded) => encoded ?? BLANK));
      image.catch(reject);
    });
    return this.job.wait(trimmed).then((at) => at && { object, at });
  }

  /** Waits until at most `unfinished` images are still being encoded, which bounds the pixels held in memory. */
  async settle(unfinished = 0): Promise<void> {
    while (this.pending.length > unfinished) await this.job.wait(this.pending.shift()!);
  }

  /** The size in pixels that `image.maxDpi` allows, if the picture is noticeably finer than that. */
  private limitFor(
    { pixelated, scalable, ...natural }: Picture,
    width: number,
    height: number,
  ): [number, number] | undefined {
    const detail = (this.settings.maxDpi ?? Infinity) / 96;
    const share = Math.max((width * detail) / natural.width, (height * detail) / natural.height);
    if (pixelated || scalable || !(share < 0.95)) return undefined;
    return [Math.ceil(natural.width * share), Math.ceil(natural.height * share)];
  }

  private async resampled(
    picture: Picture,
    [width, height]: [number, number],
    encoding: Encoding,
  ): Promise<EncodedImage> {
    const file = await this.resources?.file(picture.url as string);
    const bitmap = file && (await decodeAt(file.bytes, width, height));
    if (!bitmap) return this.encode(this.pixelsOf(picture, [width, height]), encoding);
    const context = createContext(document, width, height);
    context.drawImage(bitmap, 0, 0);
    bitmap.close();
    const pixels = await readQuickly(context, { width, height }).finally(() => release(context.canvas));
    const jpeg = jpegAsItIs(file.bytes);
    const photograph = encoding.mode !== 'lossless' && file.bytes[0] === 0xff;
    const encoded = await this.encode(pixels, photograph ? { ...encoding, mode: 'jpeg' } : encoding);
    return jpeg && jpeg.data.length <= encoded.data.length ? jpeg : encoded;
  }

  private once(key: string, make: () => Promise<EncodedImage>): PdfObject {
    if (!this.objects.has(key)) this.objects.set(key, this.later(make()));
    return this.objects.get(key)!;
  }

  private later(image: Promise<EncodedImage>): PdfObject {
    const object: PdfObject = { body: () => '' };
    const done = image.then((encoded) => {
      Object.assign(object, imageObject(encoded));
      this.bytes += encoded.data.length;
    });
    // It is awaited in turn; until then a failure must not count as unhandled.
    done.catch(() => {});
    this.pending.push(done);
    return object;
  }

  private async encode(pixels: Pixels | undefined, encoding: Encoding): Promise<EncodedImage> {
    if (!pixels) return { ...BLANK, alpha: BLANK.data };
    const { data, width, height, raw } = pixels;
    return (await this.encoder.encode({ data, width, height, raw, ...encoding })) ?? BLANK;
  }

  private sizeFor(
    { scalable, pixelated, source, ...natural }: Picture,
    width: number,
    height: number,
  ): [number, number] {
    const detail = Math.max(SCALABLE_DETAIL, this.settings.scale);
    if (!scalable && !pixelated) {
      // Halving, so that an image shown at similar sizes is still stored once.
      const excess = Math.min(natural.width / width, natural.height / height) / MOST_DETAIL;
      const share = 'getContext' in source ? 1 : 2 ** -Math.max(0, Math.floor(Math.log2(excess)));
      [width, height] = [natural.width * share, natural.height * share];
    } else if (scalable) [width, height] = [width * detail, height * detail];
    else {
      const times = Math.max(1, Math.round((width * detail) / natural.width));
      [width, height] = [natural.width * times, natural.height * times];
    }
    const share = fittingScale(width, height, 1);
    return [Math.max(1, Math.round(width * share)), Math.max(1, Math.round(height * share))];
  }

  private pixelsOf({ source, pixelated, url }: Picture, [width, height]: [number, number]): ImageData | undefined {
    requireReadablePixels();
    const context = createContext(document, width, height);
    try {
      context.imageSmoothingEnabled = !pixelated;
      context.imageSmoothingQuality = 'high';
      context.drawImage(source, 0, 0, width, height);
      return readPixels(context, 0, 0, width, height);
    } catch {
      this.job.warn(
        'image-failed',
        `The picture ${shortUrl(url ?? 'on a canvas')} cannot be read, and is left out. Serve it with CORS.`,
      );
      return undefined;
    } finally {
      release(context.canvas);
    }
  }
}
