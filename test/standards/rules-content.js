// The rules on content streams and on the glyphs that they show.
import { bytesOfString, operatorsOf } from './read.js';

const PAINTING = /^(Tj|TJ|Do|sh|[fB]\*?|b\*?|[Ss])$/;
const OTHERS = /^(q|Q|cm|w|J|j|M|d|gs|m|l|c|v|y|h|re|n|W\*?|BT|ET|T[cwzLfrsdDm*]|g|G|rg|RG|d0|BMC|BDC|EMC)$/;
const OPENERS = { Q: /^q$/, ET: /^BT$/, EMC: /^B[MD]C$/ };

function unicodesOf(font) {
  const entries = [
    ...(
      font.ToUnicode?.data()
        .toString()
        .replace(/^[^]*endcodespacerange/, '') ?? ''
    ).matchAll(/<(\w+)><(\w*)>/g),
  ];
  return new Map(
    entries.map(([, code, text]) => [parseInt(code, 16), Buffer.from(text, 'hex').swap16().toString('utf16le')]),
  );
}

/** The widths in a CFF font as we write it, in which each glyph's program starts with its width. */
function programWidths(cff) {
  const indexAt = (at) => {
    const [count, size] = [cff.readUInt16BE(at), cff[at + 2]];
    const offsets = Array.from(
      { length: count + 1 },
      (_, i) => at + 2 + (count + 1) * size + cff.readUIntBE(at + 3 + i * size, size),
    );
    return { starts: offsets.slice(0, -1), end: offsets.at(-1) };
  };
  const numberAt = (at) => {
    const byte = cff[at];
    if (byte === 28) return [cff.readInt16BE(at + 1), 3];
    if (byte === 29) return [cff.readInt32BE(at + 1), 5];
    if (byte < 247) return [byte - 139, 1];
    return [byte < 251 ? (byte - 247) * 256 + cff[at + 1] + 108 : -(byte - 251) * 256 - cff[at + 1] - 108, 2];
  };
  let [at, operand] = [indexAt(indexAt(cff[2]).end).starts[0], 0];
  while (cff[at] !== 17) {
    const [value, length] = cff[at] > 21 ? numberAt(at) : [0, cff[at] === 12 ? 2 : 1];
    [operand, at] = [value, at + length];
  }
  return indexAt(operand).starts.map((start) => numberAt(start)[0]);
}

/** Gives the test for one of the font's codes. */
function glyphCheck(font, must) {
  const [inner] = font.DescendantFonts ?? [];
  const { FontFile2, FontFile3 } = (inner ?? font).FontDescriptor ?? {};
  const type3 = font.Subtype === '/Type3';
  must(type3 || FontFile2 || FontFile3, 'UA 7.21.4, A 6.2.11.4: a font is not embedded');
  if (inner)
    must(
      font.Encoding === '/Identity-H' &&
        inner.CIDSystemInfo &&
        (FontFile3?.Subtype === '/CIDFontType0C' || inner.CIDToGIDMap),
      'A 6.2.11.3: a composite font is wrong',
    );
  if (type3) must(font.Widths.length === font.LastChar - font.FirstChar + 1, 'A 6.2.11.2: widths are missing');
  const [unicodes, widths] = [unicodesOf(font), FontFile3 && programWidths(FontFile3.data())];
  return (code, replaced) => {
    const text = unicodes.get(code);
    must(code > 0, 'UA 7.21.8, A 6.2.11.8: the missing glyph is shown');
    must(text && !/[\0\ufeff\ufffe]/.test(text), 'UA 7.21.7, A 6.2.11.7.2: a glyph has no Unicode');
    must(replaced || !/\p{Co}/u.test(text), 'A 6.2.11.7.3: a private character has no actual text');
    if (widths) must(widths[code] === inner.W[1][code], 'UA 7.21.5, A 6.2.11.5: the widths of a glyph differ');
    if (type3)
      must(
        parseFloat(font.CharProcs[`g${code}`]?.data().toString()) === font.Widths[code],
        'A 6.2.11.5: the widths of a glyph differ',
      );
  };
}

/** Gives the identifiers of each page's marked content. */
export function checkContent({ catalog, pages }, must, withGlyphs) {
  const checks = new Map();
  const walk = (content, resources, ids, outer = []) => {
    const open = [];
    let font;
    const resource = (kind, name) => {
      must(resources?.[kind]?.[name.slice(1)], `A 6.2.2: a resource of the kind ${kind} is missing`);
      return resources?.[kind]?.[name.slice(1)] ?? {};
    };
    for (const [operator, operands] of operatorsOf(content)) {
      must(PAINTING.test(operator) || OTHERS.test(operator), `A 6.2.2, 6.2.4.3: the operator ${operator}`);
      const marked = () => [...outer, ...open].some(({ id, artifact }) => artifact || id !== undefined);
      if (OPENERS[operator]) must(OPENERS[operator].test(open.pop()?.operator), `${operator} closes something else`);
      else if (/^(q|BT|BMC|BDC)$/.test(operator)) {
        const id = operands.includes('/MCID') ? +operands[operands.indexOf('/MCID') + 1] : undefined;
        const artifact = operands[0] === '/Artifact';
        if (artifact || id !== undefined) must(!marked(), 'UA 7.1: marked content is nested');
        if (id !== undefined) must(ids?.push(id), 'UA 7.20: a form has marked content');
        open.push({ operator, id, artifact, replaced: operands.includes('/ActualText') });
        must(
          !withGlyphs || open.filter((each) => each.operator === 'q').length <= 28,
          'A 6.1.13: states nest too deeply',
        );
      }
      if (ids && catalog.StructTreeRoot && PAINTING.test(operator)) must(marked(), 'UA 7.1: content is not marked');
      if (operator === 'gs' || operator === 'sh') resource(operator === 'gs' ? 'ExtGState' : 'Shading', operands[0]);
      if (operator === 'Tf') font = resource('Font', operands[0]);
      const object = operator === 'Do' && resource('XObject', operands[0]);
      if (object.Subtype === '/Form') walk(object.data().toString('latin1'), object.Resources);
      if (!withGlyphs || !/^T[jJ]$/.test(operator)) continue;
      if (!checks.has(font)) checks.set(font, glyphCheck(font, must));
      const [size, replaced] = [font.Subtype === '/Type0' ? 2 : 1, open.some((each) => each.replaced)];
      for (const codes of operands.filter((each) => /^[(<]/.test(each)).map(bytesOfString))
        for (let at = 0; at < codes.length; at += size) checks.get(font)(codes.readUIntBE(at, size), replaced);
    }
    must(open.length === 0, 'content leaves something open');
    return ids;
  };
  const contentOf = (streams) =>
    [streams]
      .flat()
      .map((stream) => stream.data().toString('latin1'))
      .join('');
  for (const { AP } of pages.flatMap(({ Annots }) => Annots ?? []).filter(({ AP }) => AP))
    for (const form of AP.N.raw ? [AP.N] : Object.values(AP.N)) walk(contentOf(form), form.Resources);
  return new Map(pages.map((page) => [page, walk(contentOf(page.Contents), page.Resources, [])]));
}
