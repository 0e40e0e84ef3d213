/** Paints an element. The original html2canvas and its forks fit. */
export type Rasterizer = (element: HTMLElement, options: Record<string, unknown>) => Promise<HTMLCanvasElement>;

export interface Metadata {
  title?: string;
  author?: string;
  subject?: string;
  keywords?: string | string[];
  lang?: string;
}

export type Conformance = 'pdfua-1' | 'pdfua-2' | `pdfa-${2 | 3}${'b' | 'u' | 'a'}` | 'pdfa-4' | 'pdfa-4f';

/** A string is stored as UTF-8, and XML in it then declares that. */
export type FileData = string | ArrayBuffer | ArrayBufferView | Blob;

/** The bytes of a file. */
export type Binary = ArrayBuffer | ArrayBufferView | Blob;

/** A PDF or a picture. */
export type Letterhead = Binary | HTMLImageElement | HTMLCanvasElement;

/** A document of a batch, or else the source. */
export interface DocumentInfo {
  /** Counted from 1. */
  document: number;
  /** On the live page. */
  element: Element;
}

export type PdfFiles = Binary | readonly Binary[] | null | undefined | false;
export type Inserts = PdfFiles | ((info: DocumentInfo) => PdfFiles | Promise<PdfFiles>);

/** The checked options for what goes under and around the pages. */
export interface AssemblySettings {
  letterhead?: Letterhead;
  prepend: Inserts;
  append: Inserts;
  duplex: boolean;
}

export interface Attachment {
  name: string;
  data: FileData;
  /** @default a Blob's own type, or else 'application/octet-stream' */
  mimeType?: string;
  description?: string;
  /** What the file is to the document. @default 'Unspecified' */
  relationship?: 'Source' | 'Data' | 'Alternative' | 'Supplement' | 'Unspecified' | (string & {});
}

export interface FacturX {
  /** The invoice as Cross Industry Invoice XML. Its content is not checked. */
  xml: FileData;
  /** The profile that the XML follows. */
  level: 'MINIMUM' | 'BASIC WL' | 'BASIC' | 'EN 16931' | 'EXTENDED' | 'XRECHNUNG' | (string & {});
}

/** The checked options for what the file holds besides its pages' looks. */
export interface Standards {
  tagged: boolean;
  forms: boolean;
  conformance: readonly Conformance[];
  attachments: readonly Attachment[];
  facturX?: FacturX;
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
  /** Absent unless one of them is asked for. */
  standards?: Standards;
  /** Absent unless a file is given. */
  assembly?: AssemblySettings;
}
