import { type PdfObject, hex, hexOf, streamObject } from '../syntax';

/** The format allows no more entries in one block. */
const BLOCK = 100;
/** Readers drop a longer entry altogether. */
const LONGEST = 60;

/** The ToUnicode map that tells readers which characters each code of a font stands for. */
export function unicodeMap(texts: ReadonlyMap<number, string>, codeBytes: 1 | 2): PdfObject {
  const code = (value: number): string => `<${hex(value, 2 * codeBytes)}>`;
  const entries = [...texts].map(
    ([value, text]) => `${code(value)}<${hexOf(text.slice(0, LONGEST).replaceAll('\ufffe', '\ufffd'), 4)}>`,
  );
  let blocks = '';
  for (let at = 0; at < entries.length; at += BLOCK) {
    const block = entries.slice(at, at + BLOCK);
    blocks += `${block.length} beginbfchar\n${block.join('\n')}\nendbfchar\n`;
  }
  return streamObject(
    '/CIDInit/ProcSet findresource begin 12 dict begin begincmap\n' +
      '/CIDSystemInfo<</Registry(Adobe)/Ordering(UCS)/Supplement 0>>def/CMapName/Adobe-Identity-UCS def/CMapType 2 def\n' +
      `1 begincodespacerange\n${code(0)}${code(256 ** codeBytes - 1)}\nendcodespacerange\n${blocks}` +
      'endcmap CMapName currentdict/CMap defineresource pop end end',
  );
}
