// jsPDF holds a file as one string, which it joins and then converts a byte at a time, all in one task. Pictures make
// up nearly all of a large file, so they stay bytes, and only a placeholder for each goes through that string.
import type { jsPDF } from 'jspdf';
import type { Job } from '../job/job';
import { fromBinary, toBinary } from '../paint/image/bytes';

type Bytes = Uint8Array<ArrayBuffer>;

/** Two characters that no text has. */
const PLACEHOLDER = '\ufffe\uffff';
/** The bytes that are copied in one go. */
const SLICE = 8_000_000;

/** Set while `blobOf` has the document put out. */
let collected: Bytes[] | undefined;

/** A line for jsPDF's `out`, which takes its length for the offsets, and its text when the lines are joined. */
export function lineOf(bytes: Uint8Array): string {
  const text = (): string => (collected?.push(bytes as Bytes) ? PLACEHOLDER : toBinary(bytes));
  return { toString: () => ({ length: bytes.length, toString: text }) } as unknown as string;
}

function partsOf(pdf: jsPDF): Bytes[] {
  const streams: Bytes[] = (collected = []);
  try {
    return pdf
      .output()
      .split(PLACEHOLDER)
      .flatMap((text, i) => [fromBinary(text), ...streams.slice(i, i + 1)]);
  } finally {
    collected = undefined;
  }
}

/** The same as `pdf.output('blob')`. */
export async function blobOf(pdf: jsPDF, job: Job): Promise<Blob> {
  const slices: Blob[] = [];
  let [waiting, size] = [[] as Bytes[], 0];
  for (const part of partsOf(pdf)) {
    waiting.push(part);
    if ((size += part.length) < SLICE) continue;
    slices.push(new Blob(waiting));
    [waiting, size] = [[], 0];
    await job.pause();
  }
  return new Blob([...slices, ...waiting], { type: 'application/pdf' });
}

/** The same as `pdf.save(filename)`. */
export async function save(pdf: jsPDF, filename: string | undefined, job: Job): Promise<void> {
  const href = URL.createObjectURL(await blobOf(pdf, job));
  Object.assign(document.createElement('a'), { href, download: filename || 'generated.pdf', rel: 'noopener' }).click();
  setTimeout(() => URL.revokeObjectURL(href), 40_000);
}
