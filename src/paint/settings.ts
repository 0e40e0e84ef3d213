/** Paints an element. The original html2canvas and its forks fit. */
export type Rasterizer = (element: HTMLElement, options: Record<string, unknown>) => Promise<HTMLCanvasElement>;

export interface Metadata {
  title?: string;
  author?: string;
  subject?: string;
  keywords?: string | string[];
  lang?: string;
}

/** The checked options that painting and writing the PDF depend on. */
export interface PaintSettings {
  render: 'raster' | 'vector';
  /** Device pixels per CSS pixel. */
  scale: number;
  /** Absent when the encoding is ours to choose for each page. */
  image?: { type: 'jpeg' | 'png' | 'webp'; quality: number };
  /** With the vector painter, finer pictures are resampled to this many pixels to the inch. */
  maxDpi?: number;
  /** Absent for html2canvas-pro. */
  rasterizer?: Rasterizer;
  /** The user's html2canvas options, less those that the copy and the layout have already acted on. */
  html2canvas: Record<string, unknown>;
  /** How long to wait for an image or a font, in milliseconds; 0 sets no limit. */
  timeout: number;
  enableLinks: boolean;
  outline: boolean;
  metadata: Metadata;
}
