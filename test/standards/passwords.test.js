import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { sealed } from '../../src/pdf/lock/seal';
import { SMALL_PAGE } from '../support/browser.js';
import { picture } from '../support/pages.js';
import { readPdf } from '../support/pdf.js';
import { openInPdfium } from './pdfium.js';
import { PAINTERS, openPdf, useExport } from './support.js';

const exportPdf = useExport();
const locked = (html, encryption, options, chain) =>
  exportPdf(html, { jsPDF: { ...SMALL_PAGE.jsPDF, encryption }, ...options }, chain);
const PASSWORDS = { userPassword: 'пароль密码', ownerPassword: 'größer' };
const hasQpdf = !spawnSync('qpdf', ['--version']).error;

describe.each(PAINTERS)('a password with the %s painter', (render) => {
  const HTML = `<h1>Payslip</h1><a href="https://example.com/salary">link</a>${picture(9, 9)}`;

  it('opens the file in pdf.js and PDFium, in any script, and nothing else does', async () => {
    const { bytes, outline, pages } = await locked(HTML, PASSWORDS, { render, metadata: { title: 'Salary' } });
    expect([outline[0].title, pages[0].links[0].url]).toEqual(['Payslip', 'https://example.com/salary']);
    expect(bytes.toString('latin1')).not.toMatch(/salary|73616c617279|jsPDF/i);
    for (const password of Object.values(PASSWORDS)) {
      expect((await readPdf(bytes, password)).info.Title).toBe('Salary');
      expect((await openInPdfium(bytes, password)).text()).toMatch(/Payslip\s+link/);
    }
    await expect(readPdf(bytes, 'other')).rejects.toThrow(/password/i);
  });

  // `.ci/run` installs qpdf.
  it.skipIf(!hasQpdf).each([false, true])('is AES-256 to qpdf, which finds no fault, tagged: %s', async (tagged) => {
    const file = join(mkdtempSync(join(tmpdir(), 'locked-')), 'a.pdf');
    writeFileSync(file, (await locked(HTML, PASSWORDS, { render, tagged })).bytes);
    const report = execFileSync('qpdf', [`--password=${PASSWORDS.ownerPassword}`, '--check', file]).toString();
    expect(report).toMatch(/R = 6[^]*stream encryption method: AESv3[^]*No syntax or stream encoding errors/);
  });
});

it('needs the user password if no owner password is given', async () => {
  const { bytes } = await locked('a', { userPassword: 'key' });
  await expect(readPdf(bytes, '')).rejects.toThrow(/password/i);
  await expect(openInPdfium(bytes, '')).rejects.toThrow(/password/i);
});

it.each([
  [[], {}, [512]],
  [[], { forms: true }, [256, 512]],
  [['print', 'copy'], {}, [4, 16, 512, 2048]],
  [['modify', 'annot-forms'], {}, [8, 32, 256, 512, 1024]],
])('allows %j with %j, and reading aloud', async (userPermissions, options, bits) => {
  const { bytes } = await locked('a', { ownerPassword: 'own', userPermissions }, options);
  expect((await (await openPdf(bytes)).getPermissions()).sort((a, b) => a - b)).toEqual(bits);
});

it('locks what is drawn through jsPDF, in each way of putting the file out', async () => {
  const chain = async (root, options) => {
    const pdf = await html2pdf().set(options).from(root).toPdf().get('pdf');
    pdf.text('Stamp (1) \\', 9, 99).link(0, 0, 9, 9, { url: 'https://example.com/(a)' });
    pdf.outline.add(null, 'Own', { pageNumber: 1 });
    let saved;
    const { createObjectURL } = URL;
    URL.createObjectURL = (blob) => ((saved = blob), '#');
    pdf.save();
    URL.createObjectURL = createObjectURL;
    const all = [pdf.output(), await pdf.output('blob').text(), atob(pdf.output('dataurlstring').split(',')[1])];
    if (all.some((file) => /Stamp|example|Own/.test(file) || !file.includes('/AESV3'))) throw new Error('Not locked');
    return saved;
  };
  const { words, pages, outline } = await locked('a', { userPassword: 'key' }, {}, chain);
  expect([words.join(''), pages[0].links[0].url, outline[0].title]).toEqual([
    'aStamp(1)\\',
    'https://example.com/(a)',
    'Own',
  ]);
});

it('locks a document that an earlier export began, without WebCrypto too', async () => {
  const chain = async (root, { jsPDF, ...options }) => {
    Object.defineProperty(crypto, 'subtle', { value: undefined, configurable: true });
    const first = html2pdf().set({ ...options, jsPDF: { ...jsPDF, encryption: null } });
    const both = first
      .from(root)
      .toPdf()
      .get('pdf', (pdf) => pdf.addPage())
      .set({ jsPDF })
      .from('<p>b</p>')
      .toPdf();
    return both.outputPdf('blob').then((blob) => delete crypto.subtle && blob);
  };
  const { bytes, words } = await locked('a', { userPassword: 'key' }, {}, chain);
  expect(words).toEqual(['a', 'b']);
  await expect(readPdf(bytes)).rejects.toThrow(/password/i);
});

it('warns of a password that viewers read differently, and of an unknown permission', async () => {
  const { warnings, bytes } = await locked('a', { ownerPassword: '１２３', userPermissions: ['printing'] });
  expect(warnings.map(({ code }) => code)).toEqual(['unsupported', 'unknown-option']);
  expect((await openInPdfium(bytes, '123')).text()).toBe('a');
});

it.each([
  ['<</A(a(b)\\)\\101\\n)/B<6 1>>>', '<</A<216128622929410a>/B<2161>>>'],
  ['<</T(>>stream\n)/Length 3>>stream\n(<)\nendstream', '<</T<213e3e73747265616d0a>/Length 4>>stream\n!(<)\nendstream'],
  ['<<\n/Length 1\n/Length1 9\n>>\nstream\na\nendstream', '<<\n/Length 2\n/Length1 9\n>>\nstream\n!a\nendstream'],
])('finds the strings and the stream of %j', (source, result) => {
  expect(sealed(source, (bytes) => `!${bytes}`)).toBe(result);
});
