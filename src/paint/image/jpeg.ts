import type { EncodedImage } from './encoder';

const [EXIF, ICC, START_OF_SCAN] = [0xe1, 0xe2, 0xda];
const ORIENTATION = 0x112;
/** Baseline, extended and progressive frames: those that every PDF reader decodes. */
const FRAMES = [0xc0, 0xc1, 0xc2];

const startsWith = (bytes: Uint8Array, text: string): boolean =>
  [...text].every((char, i) => bytes[i] === char.charCodeAt(0));

/** PDF readers ignore the EXIF orientation, which browsers obey. */
function isTurned(exif: Uint8Array): boolean {
  const tiff = new DataView(exif.buffer, exif.byteOffset + 6, exif.length - 6);
  const little = tiff.getUint8(0) === 0x49;
  const directory = tiff.getUint32(4, little);
  for (let i = 0; i < tiff.getUint16(directory, little); i++) {
    const entry = directory + 2 + 12 * i;
    if (tiff.getUint16(entry, little) === ORIENTATION) return tiff.getUint16(entry + 8, little) > 1;
  }
  return false;
}

/**
 * The colour profile from its numbered segments, if it is whole and suits the picture. Browsers pass over any other,
 * whereas a PDF viewer may refuse the image for it.
 */
function profileOf(segments: Uint8Array[], channels: number | undefined): Uint8Array | undefined {
  const [NUMBER, COUNT, CONTENT] = [12, 13, 14];
  const [VERSION, CLASS, SPACE, SIGNATURE, TAGS] = [8, 12, 16, 36, 128];
  segments.sort((a, b) => a[NUMBER] - b[NUMBER]);
  if (!segments.every((segment, i) => segment[NUMBER] === i + 1 && segment[COUNT] === segments.length))
    return undefined;
  const profile = Uint8Array.from(segments.flatMap((segment) => [...segment.subarray(CONTENT)]));
  const view = new DataView(profile.buffer);
  if (profile.length < TAGS + 4 || view.getUint32(0) > profile.length) return undefined;
  const tags = view.getUint32(TAGS);
  if (tags === 0 || TAGS + 4 + 12 * tags > profile.length) return undefined;
  for (let i = 0, entry = TAGS + 4; i < tags; i++, entry += 12)
    if (view.getUint32(entry + 4) + view.getUint32(entry + 8) > profile.length) return undefined;
  const suits = startsWith(profile.subarray(SPACE), channels === 1 ? 'GRAY' : 'RGB ');
  const known =
    profile[VERSION] < 5 && ['mntr', 'prtr', 'scnr', 'spac'].some((kind) => startsWith(profile.subarray(CLASS), kind));
  return suits && known && startsWith(profile.subarray(SIGNATURE), 'acsp') ? profile : undefined;
}

/** The file as a PDF image, if it is a JPEG that would look there as it does in the browser. */
export function jpegAsItIs(data: Uint8Array): EncodedImage | undefined {
  if (!startsWith(data, '\xff\xd8')) return undefined;
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  const profileSegments: Uint8Array[] = [];
  let image: EncodedImage | undefined;
  try {
    for (let at = 2; data[at] === 0xff && data[at + 1] !== START_OF_SCAN; at += 2 + view.getUint16(at + 2)) {
      const marker = data[at + 1];
      const segment = data.subarray(at + 4, at + 2 + view.getUint16(at + 2));
      if (marker === EXIF && startsWith(segment, 'Exif') && isTurned(segment)) return undefined;
      if (marker === ICC && startsWith(segment, 'ICC_PROFILE')) profileSegments.push(segment);
      const channels = segment[5];
      if (FRAMES.includes(marker) && segment[0] === 8 && (channels === 1 || channels === 3)) {
        image = { format: 'jpeg', data, channels, height: view.getUint16(at + 5), width: view.getUint16(at + 7) };
      }
    }
  } catch {
    // A segment that points past its end; the browser's decoding serves instead.
    return undefined;
  }
  return image && { ...image, profile: profileOf(profileSegments, image.channels) };
}
