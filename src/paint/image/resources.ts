import type { Job } from '../../job/job';
import { fromBinary } from './bytes';
import type { Picture } from '../draw/surface';
import type { PaintSettings } from '../settings';

/** Bounds the memory that a document with a new image on every page takes. */
const MOST_KEPT = 64;

export const isSvgUrl = (url: string): boolean => /^data:image\/svg|^[^?#]*\.svgz?([?#]|$)/i.test(url);

export const shortUrl = (url: string): string => (url.length > 120 ? `${url.slice(0, 117)}...` : url);

export function pictureOf(image: HTMLImageElement): Picture {
  const url = image.currentSrc || image.src;
  return {
    source: image,
    width: image.naturalWidth,
    height: image.naturalHeight,
    key: url,
    url,
    scalable: isSvgUrl(url),
  };
}

interface File {
  bytes: Uint8Array<ArrayBuffer>;
  type: string;
}

function decodeDataUrl(url: string): File {
  const comma = url.indexOf(',');
  const data = url
    .slice(comma + 1)
    .replace(/%([\da-f]{2})/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
  const [type, ...parameters] = url.slice('data:'.length, comma).split(';');
  return { type, bytes: fromBinary(parameters.includes('base64') ? atob(data) : data) };
}

/** Loads the images and files that styles refer to, within the export's time limit. */
export class Resources {
  private readonly images = new Map<string, Promise<Picture | undefined>>();
  private readonly failed = new Set<string>();

  constructor(
    private readonly document: Document,
    private readonly settings: PaintSettings,
    private readonly job: Job,
  ) {}

  /** Warns, and gives nothing, if the image cannot be had. */
  async picture(url: string, element: Element): Promise<Picture | undefined> {
    if (this.failed.has(url)) return undefined;
    if (!this.images.has(url)) {
      if (this.images.size >= MOST_KEPT) this.images.delete(this.images.keys().next().value!);
      this.images.set(url, this.loadPicture(url));
    }
    const picture = await this.images.get(url);
    if (picture) return picture;
    this.failed.add(url);
    const remedy = 'Check the address, and that a server on another origin allows CORS.';
    this.job.warn(
      'image-failed',
      `The image ${shortUrl(url)} failed to load or timed out, and is left out. ${remedy}`,
      element,
    );
    return undefined;
  }

  async image(url: string): Promise<HTMLImageElement | undefined> {
    const image = this.document.createElement('img');
    const loaded = new Promise<boolean>((resolve) => {
      image.onload = () => resolve(true);
      image.onerror = () => resolve(false);
    });
    // Without CORS a foreign image would taint every canvas it is drawn on.
    if (/^https?:/.test(url)) image.crossOrigin = 'anonymous';
    image.src = url;
    if (await this.job.within(this.settings.timeout, loaded)) return image;
    image.removeAttribute('src');
    return undefined;
  }

  /** A file's content, or nothing if script may not read it. */
  async file(url: string): Promise<File | undefined> {
    const stop = new AbortController();
    const read = async (): Promise<File | undefined> => {
      // A policy that allows data: images may still forbid fetching them.
      if (url.startsWith('data:')) return decodeDataUrl(url);
      const response = await fetch(url, { cache: 'force-cache', signal: stop.signal });
      if (!response.ok) return undefined;
      return { bytes: new Uint8Array(await response.arrayBuffer()), type: response.headers.get('content-type') ?? '' };
    };
    return this.job
      .within(
        this.settings.timeout,
        read().catch(() => undefined),
      )
      .finally(() => stop.abort());
  }

  private async loadPicture(url: string): Promise<Picture | undefined> {
    const { proxy } = this.settings.html2canvas;
    let image = await this.image(url);
    if (!image && typeof proxy === 'string' && /^https?:/.test(url)) {
      image = await this.image(
        `${proxy}${proxy.includes('?') ? '&' : '?'}url=${encodeURIComponent(url)}&responseType=blob`,
      );
    }
    const picture = image && pictureOf(image);
    return picture?.scalable ? { ...picture, ...(await this.svgSizing(picture)) } : picture;
  }

  /** An image element does not tell how its SVG is sized, but the file's first tag does. */
  private async svgSizing({ url, width, height }: Picture): Promise<Pick<Picture, 'sized' | 'keepsRatio'>> {
    const file = await this.file(url!);
    const tag = file && /<svg\s[^>]*>/.exec(new TextDecoder().decode(file.bytes.subarray(0, 20_000)))?.[0];
    // One without a size is reported as fitting into 300 × 150.
    if (!tag) return { sized: height !== 150 && width !== 300, keepsRatio: true };
    return {
      sized: /\s(width|height)=["'][\d.]+[a-z]*["']/.test(tag),
      keepsRatio: /viewBox/.test(tag) && !/Ratio=["']none/.test(tag),
    };
  }
}
