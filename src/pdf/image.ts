import type { EncodedImage } from '../paint/image/encoder';
import { toBinary } from '../paint/image/bytes';
import type { PdfObject, Writer } from './syntax';

/** An image whose bytes go into the file as they are. */
export function imageObject(image: EncodedImage): PdfObject {
  const { width, height, format, channels = 3, predicted } = image;
  const palette = image.palette && toBinary(image.palette);
  const mask = image.alpha && imageObject({ width, height, format: 'flate', channels: 1, data: image.alpha });
  const profile = image.profile && {
    body: () => `/N ${channels}`,
    stream: toBinary(image.profile),
  };
  const colours = (writer: Writer): string => {
    if (palette) return `[/Indexed/DeviceRGB ${palette.length / 3 - 1}${writer.bytes(palette)}]`;
    if (profile) return `[/ICCBased ${writer.ref(profile)}]`;
    return channels === 1 ? '/DeviceGray' : '/DeviceRGB';
  };
  const bits = palette && palette.length <= 3 * 16 ? 4 : 8;
  const filters = format === 'jpeg' ? '/DCTDecode' : palette ? '[/FlateDecode/RunLengthDecode]' : '/FlateDecode';
  return {
    stream: image.data,
    body: (writer) =>
      `/Type/XObject/Subtype/Image/Width ${width}/Height ${height}/BitsPerComponent ${bits}` +
      `/ColorSpace${colours(writer)}/Filter${filters}` +
      (predicted ? `/DecodeParms<</Predictor 15/Colors ${channels}/Columns ${width}>>` : '') +
      (mask ? `/SMask ${writer.ref(mask)}` : ''),
  };
}
