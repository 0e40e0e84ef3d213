import type { Phase, Progress, Warning, WarningCode } from './job/events';
import type { CarryInfo, Content, PageInfo, RunningContent, RunningVariants } from './paper/settings';
import type { DocumentInfo, Inserts, Letterhead } from './paint/settings';
import type { PageEnd } from './preview/ends';
import type { Attachment, Conformance, FacturX, Metadata, Rasterizer } from './paint/settings';
import type { PageLayout, Paginated } from './preview/paginate';
import type { Limits } from './source/settings';
import { saveImplicitly } from './chain/chain';
import type * as options from './chain/options';
import { layoutSettings } from './chain/settings';
import { warnOfSlips } from './chain/misspelt';
import { checkSource } from './chain/sources';
import { take } from './export/take';
import { Job } from './job/job';
import { Worker, type Settable, type Source } from './chain/worker';

/** Lays a source out as pages without making a PDF. It takes the options of `html2pdf`. */
export async function paginate(source: Element | string, options: options.Options = {}): Promise<Paginated> {
  const settings = layoutSettings(options, new Set(Object.keys(options)));
  const job = new Job(() => options);
  warnOfSlips(options, job);
  const checked = checkSource(source);
  const [preview, taken] = await Promise.all([import('./preview/paginate'), take(checked, settings, job)]);
  return preview.paginate(taken, settings, job, { ...options });
}

export interface Html2PdfStatic {
  /** Without a source, a new chain. With one, it also saves, unless the chain goes on to a stage or an output. */
  (source?: Source, options?: Settable): Worker;
  new (source?: Source, options?: Settable): Worker;
  Worker: typeof Worker;
  paginate: typeof paginate;
}

function start(source?: Source, options?: Settable): Worker {
  if (!source) return new Worker(options);
  const worker = new Worker(options).from(source);
  saveImplicitly(worker);
  return worker;
}

const html2pdf = Object.assign(start, { Worker, paginate }) as Html2PdfStatic;

type AnyWorker<T> = Worker<T>;

// The names of @types/html2pdf.js.
// eslint-disable-next-line @typescript-eslint/no-namespace
declare namespace html2pdf {
  type Options = options.Options;
  type Worker<T = unknown> = AnyWorker<T>;
  type ImageOptions = options.ImageOptions;
  type PagebreakOptions = options.PagebreakOptions;
  type ImageType = options.ImageType;
  type PagebreakMode = options.PagebreakMode;
  type FromType = options.FromType;
  type ToTarget = options.ToTarget;
  type OutputType = options.OutputType;
  type OutputImgType = options.OutputImgType;
}

export default html2pdf;
export { html2pdf };

// The names of html2pdf.js's own declarations.
export type Html2PdfOptions = options.Options;
export type Html2PdfWorker<T = unknown> = Worker<T>;

export type * from './chain/options';
export type { CarryInfo, Content, Limits, Metadata, PageInfo, PageLayout, Paginated, Phase, Progress, Rasterizer };
export type { EndReason } from './node/flow-node';
export type { DocumentInfo, Inserts, Letterhead, PageEnd };
export type { Attachment, Conformance, FacturX, RunningContent, RunningVariants, Warning, WarningCode, Worker };
