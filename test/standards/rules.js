// Checks a finished file against those machine-checkable rules of PDF/UA-1 and PDF/A-3 that can touch our files.
// It shares no code with the library. A fault starts with its clause, "UA" of ISO 14289-1 or "A" of ISO 19005-3.
import { parse, textOf } from './read.js';
import { checkContent } from './rules-content.js';
import { checkMetadata } from './rules-metadata.js';
import { checkTags } from './rules-tags.js';

const FORBIDDEN_KEYS =
  'AA TR TR2 HTP HT Alternates OPI PS Ref XFA NeedsRendering Perms OCProperties Requirements PresSteps AlternatePresentations JavaScript FFilter FDecodeParms CIDSet CharSet'.split(
    ' ',
  );
const BLENDS =
  /^\/(Normal|Multiply|Screen|Overlay|Darken|Lighten|ColorDodge|ColorBurn|HardLight|SoftLight|Difference|Exclusion|Hue|Saturation|Color|Luminosity)$/;

/** Gives what the file claims, and the rules of those claims that it breaks. Tags are checked wherever there are any. */
export async function audit(bytes) {
  const pdf = await parse(bytes);
  const faults = new Set();
  const must = (holds, fault) => void (holds || faults.add(fault));
  const claims = checkMetadata(pdf, must);
  const ua = claims.includes('pdfua-1');
  const archival = claims.some((claim) => claim.startsWith('pdfa'));
  checkSyntax(Buffer.from(bytes).toString('latin1'), pdf, must);
  const marks = checkContent(pdf, must, claims.length > 0);
  if (ua || claims.includes('pdfa-3a')) must(pdf.catalog.StructTreeRoot, 'UA 7.1, A 6.7.3: no structure tree');
  if (pdf.catalog.StructTreeRoot) checkTags(pdf, marks, must, ua);
  if (archival) checkArchival(pdf, must);
  if (ua) {
    must(pdf.catalog.ViewerPreferences?.DisplayDocTitle === true, 'UA 7.1: the title is not displayed');
    must(textOf(pdf.catalog.Lang), 'UA 7.2: no language');
  }
  for (const { Lang, EF, F, UF } of pdf.dictionaries) {
    if (Lang) must(/^[a-z]{1,8}(-[a-z\d]{1,8})*$/i.test(textOf(Lang)), 'UA 7.2, A 6.7.4: a language is malformed');
    if (EF) must(F?.length && UF?.length, 'UA 7.11, A 6.8: a file has no name');
  }
  return { claims, faults: [...faults] };
}

function checkSyntax(file, { trailer, dictionaries, catalog, pages }, must) {
  must(/^%PDF-1\.[0-7]\n%[\x80-\xff]{4}/.test(file), 'UA 6.1, A 6.1.2: the header is wrong');
  must(trailer.ID && /%%EOF\n?$/.test(file), 'A 6.1.3: the trailer is wrong');
  const table = file.slice(Number(/(\d+)\n%%EOF/.exec(file.slice(-40))[1]));
  must(/^(xref\n\d+ \d+\n|\d+ 0 obj\n<<\/Type\/XRef)/.test(table), 'A 6.1.4: no cross-references where they should be');
  if (table.startsWith('xref')) {
    [...table.matchAll(/^(\d{10}) \d{5} ([nf]) $/gm)].forEach(([, at, kind], id) =>
      must(kind === 'f' || file.startsWith(`${id} 0 obj\n`, +at), 'A 6.1.9: an object is not at its offset'),
    );
  }
  for (const { raw, Length } of dictionaries.filter(({ raw }) => raw))
    must(raw.length === Length, 'A 6.1.7.1: the length of a stream is wrong');
  must(!/>>\s?stream[^\n]|[^\n]endstream\n|[^\n]endobj\n/.test(file), 'A 6.1.7.1: a keyword lacks its line end');
  if (Array.isArray(catalog.OpenAction))
    must(pages.includes(catalog.OpenAction[0]), 'the open action leads to no page');
}

function checkProfile(stream, classes, must) {
  const profile = stream.data();
  const says = (at) => profile.toString('latin1', at, at + 4);
  const sound = profile.readUInt32BE(0) <= profile.length && says(36) === 'acsp' && profile[8] < 5;
  must(
    sound && classes.test(says(12)) && says(16) === { 1: 'GRAY', 3: 'RGB ' }[stream.N],
    'A 6.2.3: a profile is wrong',
  );
}

function checkArchival({ catalog, pages, trailer, dictionaries, strings, names, numbers }, must) {
  must(!trailer.Encrypt, 'A 6.1.3: the file is encrypted');
  must(
    strings.every(({ length }) => length < 32768),
    'A 6.1.13: a string is too long',
  );
  must(
    names.every(({ length }) => length <= 128),
    'A 6.1.13: a name is too long',
  );
  must(
    names.every((name) => !Buffer.from(name, 'latin1').toString().includes('\ufffd')),
    'A 6.1.8: a name is not UTF-8',
  );
  must(
    numbers.every((number) => Math.abs(number) < 2 ** 31),
    'A 6.1.13: a number is too large',
  );
  must(!names.includes('/DeviceCMYK'), 'A 6.2.4.3: CMYK without its intent');
  const [intent, ...more] = catalog.OutputIntents ?? [];
  must(intent?.S === '/GTS_PDFA1' && intent.DestOutputProfile?.N === 3 && more.length === 0, 'A 6.2.3: no RGB intent');
  if (intent?.DestOutputProfile) checkProfile(intent.DestOutputProfile, /mntr|prtr/, must);
  must(!catalog.AcroForm?.NeedAppearances, 'A 6.4.1: the form needs appearances');
  for (const page of pages) {
    for (const [left, bottom, right, top] of [page.MediaBox, page.TrimBox, page.BleedBox].filter(Boolean))
      must(
        [right - left, top - bottom].every((side) => side >= 3 && side <= 14400),
        'A 6.1.13: a page is out of size',
      );
    for (const { Subtype, F, AP, FT, Parent, A } of page.Annots ?? []) {
      must((F & 0b100100111) === 4, 'A 6.3.2: the flags of an annotation are wrong');
      if (Subtype === '/Link') must(!A || /^\/(URI|GoTo)$/.test(A.S), 'A 6.5.1: a forbidden action');
      else {
        must(Subtype === '/Widget' && !A, 'A 6.4.1: an annotation is no plain widget');
        must(Object.keys(AP ?? {}).join() === 'N', 'A 6.3.3: not just a normal appearance');
        must(!AP?.N?.raw === ((FT ?? Parent?.FT) === '/Btn'), 'A 6.3.3: an appearance is of the wrong kind');
      }
    }
  }
  must(!catalog.OpenAction?.S, 'A 6.5.1: a forbidden action');
  for (const each of dictionaries) {
    for (const key of FORBIDDEN_KEYS) must(!(key in each), `A 6.2 to 6.11: a dictionary has ${key}`);
    if (each.raw)
      must(
        !each.F && [each.Filter ?? []].flat().every((name) => /^\/(Flate|DCT|RunLength)Decode$/.test(name)),
        'A 6.1.7: a forbidden filter',
      );
    if (each.BM) must(BLENDS.test(each.BM), 'A 6.2.10: an unknown blend mode');
    if (each.Subtype === '/Image')
      must(!each.Interpolate && [1, 2, 4, 8, 16].includes(each.BitsPerComponent), 'A 6.2.8: an image is wrong');
    if (each.ColorSpace?.[0] === '/ICCBased') checkProfile(each.ColorSpace[1], /mntr|prtr|scnr|spac/, must);
    if (each.Type === '/Font' && !/Type[03]$/.test(each.Subtype.replace('CIDFontType', 'CID')))
      must(
        each.FontDescriptor?.FontFile2 ?? each.FontDescriptor?.FontFile3,
        'A 6.2.11.4: a font is named and not embedded',
      );
    if (each.EF) {
      must(/^\/[-\w+.]+\/[-\w+.]+$/.test(each.EF.F.Subtype), 'A 6.8: a file has no MIME type');
      must(each.AFRelationship && catalog.AF?.includes(each), 'A 6.8: a file is not associated');
    }
  }
}
