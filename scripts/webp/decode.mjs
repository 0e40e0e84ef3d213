// Stands in for jsPDF's WebP decoder in the one-script bundle, at a quarter of its size. `addImage` is synchronous, so
// the browser's own cannot serve. As there, only the first frame is read, and the opacities go unused.
import { decodeLossless } from './lossless.mjs';
import { decodeLossy } from './lossy.mjs';

/** @param tables The format's constants, which the build takes from jsPDF's decoder. */
export function decodeWebp(bytes, tables) {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = 12; at + 8 < bytes.length;) {
    const [name, size] = [String.fromCharCode(...bytes.subarray(at, at + 4)), view.getUint32(at + 4, true)];
    const decode = { 'VP8 ': decodeLossy, VP8L: decodeLossless }[name];
    if (decode && at + 8 + size <= bytes.length) return decode(bytes.subarray(at + 8, at + 8 + size), tables);
    // A frame of an animation holds chunks of its own, after its place and its duration.
    at += 8 + (name === 'ANMF' ? 16 : size + (size & 1));
  }
  throw new Error('The WebP picture is broken.');
}
