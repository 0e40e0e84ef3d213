import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { OPTION_NAMES, warnOfSlips } from '../../src/chain/misspelt';

function warningsFor(options) {
  const warnings = [];
  warnOfSlips(options, { warn: (code, message) => warnings.push(`${code}: ${message}`) });
  return warnings;
}

it.each([
  [{ pageBreak: {} }, 'pageBreak', 'pagebreak'],
  [{ margins: 1 }, 'margins', 'margin'],
  [{ fotter: '' }, 'fotter', 'footer'],
  [{ heaedr: '' }, 'heaedr', 'header'],
  [{ duplx: true }, 'duplx', 'duplex'],
  [{ table: { signpost: true } }, 'table.signpost', 'table.signposts'],
])('warns of %j', (options, written, meant) => {
  expect(warningsFor(options)).toEqual([`unknown-option: There is no option ${written}. Did you mean ${meant}?`]);
});

it("is silent on the program's own keys", () => {
  expect(warningsFor({ customer: 1, margin: 1, pagebreak: null, html2canvas: { margins: 1 }, image: 'png' })).toEqual(
    [],
  );
});

it.each([
  ['', 'Options', 'chain/options'],
  ['image', 'ImageOptions', 'chain/options'],
  ['pagebreak', 'PagebreakOptions', 'chain/options'],
  ['table', 'TableOptions', 'chain/options'],
  ['metadata', 'Metadata', 'paint/settings'],
])("knows every option under '%s'", (holder, type, file) => {
  const [body] = new RegExp(`interface ${type} \\{[^]*?^}`, 'm').exec(readFileSync(`src/${file}.ts`, 'utf8'));
  expect(OPTION_NAMES[holder].split(' ').sort()).toEqual(body.match(/(?<=^ {2})\w+(?=\?)/gm).sort());
});
