// PDF/A asks what the colours mean. They are CSS's, so sRGB, whose profile is computed here in under a kilobyte.
import { type PdfObject, streamObject } from '../syntax';

const NAME = 'sRGB IEC61966-2.1';
/** The white of the connection space, and the primaries adapted to it. */
const D50 = [0.9642, 1, 0.82491];
const PRIMARIES = { r: [0.43607, 0.22249, 0.01392], g: [0.38515, 0.71687, 0.09708], b: [0.14307, 0.06061, 0.7141] };
const CURVE_POINTS = 256;

const short = (value: number): string => String.fromCharCode((value >> 8) & 255, value & 255);
const long = (value: number): string => short(value >> 16) + short(value);
const zeros = (count: number): string => '\0'.repeat(count);
const fixed = (values: number[]): string => values.map((value) => long(Math.round(value * 65536))).join('');
const typed = (type: string, data: string): string => type + zeros(4) + data;

function toneCurve(): string {
  const points = Array.from({ length: CURVE_POINTS }, (_, i) => {
    const value = i / (CURVE_POINTS - 1);
    return short(Math.round(65535 * (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4)));
  });
  return typed('curv', long(CURVE_POINTS) + points.join(''));
}

/** A display profile of ICC version 2.1. */
function profile(): string {
  const curve = toneCurve();
  const tags = [
    // The name in ASCII, and empty places for it in Unicode and ScriptCode.
    ['desc', typed('desc', long(NAME.length + 1) + NAME + zeros(1 + 8 + 70))],
    ['cprt', typed('text', 'No copyright\0')],
    ['wtpt', typed('XYZ ', fixed(D50))],
    ...Object.entries(PRIMARIES).flatMap(([colour, xyz]) => [
      [`${colour}XYZ`, typed('XYZ ', fixed(xyz))],
      [`${colour}TRC`, curve],
    ]),
  ];
  const start = 128 + 4 + 12 * tags.length;
  let data = '';
  const table = tags.map(([signature, content]) => {
    if (!data.includes(content)) data += content + zeros(-content.length & 3);
    return signature + long(start + data.indexOf(content)) + long(content.length);
  });
  const date = [2025, 1, 1, 0, 0, 0].map(short).join('');
  const header = `${long(start + data.length)}${zeros(4)}${long(0x02100000)}mntrRGB XYZ ${date}acsp${zeros(28)}${fixed(D50)}`;
  return header.padEnd(128, '\0') + long(tags.length) + table.join('') + data;
}

export const outputIntent = (): PdfObject => ({
  body: (writer) =>
    `<</Type/OutputIntent/S/GTS_PDFA1/OutputConditionIdentifier${writer.text(NAME)}/Info${writer.text(NAME)}` +
    `/DestOutputProfile ${writer.ref(streamObject(profile(), () => '/N 3'))}>>`,
});
