import { describe, expect, it } from 'vitest';
import { SMALL_PAGE } from '../support/browser.js';
import { gap, lines } from '../support/pages.js';
import { openInPdfium } from './pdfium.js';
import { PAINTERS, openPdf, treesOf, useExport } from './support.js';

const exportPdf = useExport();

async function fieldsOf(bytes, password) {
  const pdf = await openPdf(bytes, password);
  const fields = [];
  for (let page = 1; page <= pdf.numPages; page++)
    fields.push(...(await (await pdf.getPage(page)).getAnnotations()).map((field) => ({ ...field, page })));
  return { pdf, fields, named: (name) => fields.find(({ fieldName }) => fieldName === name) };
}

const FORM = `<label>City <input name="to.city" value="Zürich 東京" required maxlength="20" style="position:absolute;left:100px;top:0;box-sizing:border-box;width:120px;height:20px"></label>
<p><input type="checkbox" name="agree" value="yes" aria-label="Agree"> <input name="fixed" value="(\\" readonly title="Fixed"></p>
<fieldset><legend>Size</legend><input type="radio" name="size" value="s" checked></fieldset>${gap(150)}
<p style="break-before:page"><input type="radio" name="size" value="m"><select name="unit"><option value="kg">Kilo<option value="t" selected>Tonne</select>
<select name="many" multiple size="3"><option selected>p<option>q<option selected>r</select><textarea name="notes">one\ntwo</textarea>
<input type="password" name="pin" value="secret" onfocus="alert(1)"><input name="hint" placeholder="Hint"><input type="submit" value="Send"></p>`;

describe.each(PAINTERS)('fields with the %s painter', (render) => {
  it('have the places, names, values and rules of the controls', async () => {
    const { bytes, words, file } = await exportPdf(FORM, { render, forms: true });
    const { fields, named } = await fieldsOf(bytes);
    expect(fields.map(({ page, fieldName, fieldValue }) => `${page} ${fieldName} ${fieldValue ?? ''}`)).toEqual([
      ...['1 to.city Zürich 東京', '1 agree Off', '1 fixed (\\', '1 size s'],
      ...['2 size s', '2 unit t', '2 many p,r', '2 notes one\ntwo', '2 pin ', '2 hint '],
    ]);
    expect(named('to.city')).toMatchObject({
      alternativeText: 'City',
      required: true,
      maxLen: 20,
      rect: [75, 210, 165, 225],
    });
    expect(named('fixed')).toMatchObject({ readOnly: true, alternativeText: 'Fixed' });
    expect(named('size')).toMatchObject({ radioButton: true, alternativeText: 'Size' });
    expect(named('agree')).toMatchObject({ checkBox: true, exportValue: 'yes' });
    expect(named('unit').options[1]).toEqual({ exportValue: 't', displayValue: 'Tonne' });
    expect(words).toEqual(['City', 'Size', 'Send']);
    expect(file.dictionaries.some(({ A, AA, JS }) => A ?? AA ?? JS)).toBe(false);
    expect(file.strings.join()).not.toContain('secret');
    const shows = (name) =>
      file.pages
        .flatMap(({ Annots }) => Annots)
        .find(({ T }) => `${T}` === name)
        .AP.N.data()
        .includes('TJ');
    expect(['city', 'unit', 'many', 'pin', 'hint'].map(shows)).toEqual([true, true, true, false, false]);
  });

  it('leave no trace of their values on the page', async () => {
    const pictures = async (value, checked) => {
      const { file } = await exportPdf(`<input name="a" value="${value}"><input type="checkbox" name="b" ${checked}>`, {
        render,
        forms: true,
      });
      const sheet = file.pages[0].Resources.XObject.Sheet0;
      return [sheet, ...Object.values(sheet.Resources.XObject ?? {})].map(({ raw }) => raw);
    };
    expect(await pictures('Value', 'checked')).toEqual(await pictures('', ''));
  });
});

describe.each([
  [[], 'en', 'Genève'],
  [[], 'pl', 'Łódź'],
  [['pdfua-1', 'pdfa-3a'], 'uk', 'Київ'],
  [['pdfua-2', 'pdfa-4'], 'el', 'Αθήνα'],
])('filled in with %j in %s', (conformance, lang, city) => {
  const MORE = '<input type="checkbox" name="extra" value="süß"><input type="radio" name="size" value="groß">';
  const form = async () => (await exportPdf(FORM + MORE, { forms: true, conformance, metadata: { lang } })).bytes;

  async function expectAnswers(bytes) {
    const [{ named, fields }, pdfium] = [await fieldsOf(bytes), await openInPdfium(bytes)];
    const texts = { 'to.city': city, unit: 'kg', notes: 'three', many: 'q' };
    for (const [name, text] of Object.entries(texts))
      expect([`${named(name).fieldValue}`, pdfium.named(name)[0].value()]).toEqual([text, text]);
    const on = fields.filter(
      (each) => each.fieldType === 'Btn' && each.fieldValue === (each.buttonValue ?? each.exportValue),
    );
    expect(on.map(({ id }) => fields.findIndex((each) => each.id === id))).toEqual([1, 10, 11]);
    expect(pdfium.fields.filter((each) => each.checked()).map((each) => each.exported())).toEqual([
      'yes',
      'süß',
      'groß',
    ]);
    expect(named('to.city').textContent).toEqual([city]);
  }

  it('by pdf.js, keep their answers in both viewers', async () => {
    const { pdf, fields, named } = await fieldsOf(await form());
    const values = { 'to.city': city, agree: true, extra: true, unit: 'kg', notes: 'three', many: ['q'] };
    for (const [name, value] of Object.entries(values)) pdf.annotationStorage.setValue(named(name).id, { value });
    for (const { id } of fields.filter(({ radioButton }) => radioButton))
      pdf.annotationStorage.setValue(id, { value: id === fields.at(-1).id });
    await expectAnswers(await pdf.saveDocument());
  });

  it('by PDFium, keep their answers in both viewers', async () => {
    const { named, save } = await openInPdfium(await form());
    named('to.city')[0].type(city);
    named('notes')[0].type('three');
    for (const name of ['agree', 'extra', 'size']) named(name).at(-1).toggle();
    named('unit')[0].choose(0);
    [false, true, false].forEach((chosen, i) => named('many')[0].choose(i, chosen));
    await expectAnswers(save());
  });
});

it('can be filled in under a password', async () => {
  const jsPDF = { ...SMALL_PAGE.jsPDF, encryption: { userPassword: 'key' } };
  const { named, save } = await openInPdfium((await exportPdf(FORM, { forms: true, jsPDF })).bytes, 'key');
  named('to.city')[0].type('Bern');
  expect((await fieldsOf(save(), 'key')).named('to.city').fieldValue).toBe('Bern');
});

it.each(['left', 'right'])('makes a long value fit its field, aligned %s', async (align) => {
  const value = 'Maximiliane von und zu Hohenberg-Rosenthal';
  const html = `<input name="a" value="${value}" style="width:150px;text-align:${align}">`;
  const { textContent, defaultAppearanceData } = (await fieldsOf((await exportPdf(html, { forms: true })).bytes)).named(
    'a',
  );
  expect(textContent).toEqual([value]);
  expect(defaultAppearanceData.fontSize).toBeLessThan(6);
});

it('has only the limits of HTML, and offers nothing that is disabled', async () => {
  const html = `<input type="number" name="n" maxlength="2" value="12345"><input name="t" maxlength="2" value="abc">
    <select name="s"><option>a<option disabled>b<optgroup disabled><option>c</optgroup></select>
    <input type="radio" name="r" value="x"><input type="radio" name="r" value="y" disabled><input type="radio" name="q" disabled>`;
  const { named, fields } = await fieldsOf((await exportPdf(html, { forms: true })).bytes);
  expect([named('n').maxLen, named('t').maxLen, named('s').options.length]).toEqual([0, 3, 1]);
  expect(fields.filter(({ radioButton }) => radioButton).map((each) => [each.buttonValue, each.readOnly])).toEqual([
    ['x', false],
    ['on', true],
  ]);
});

it('keeps fields of one name apart, within a part and across parts', async () => {
  const html = `<input name="a" value="1"><input name="a" value="2"><input name="a.b" value="3"><input value="4">
    <form><input type="radio" name="r" value="Off" checked></form><form><input type="radio" name="r" value="x" checked></form>`;
  const chain = (root, options) =>
    html2pdf()
      .set(options)
      .from(root)
      .toPdf()
      .get('pdf', (pdf) => pdf.addPage())
      .from('<input name="a" value="5"><p style="break-before:page"><input name="gone">')
      .toPdf()
      .get('pdf', (pdf) => pdf.deletePage(3))
      .outputPdf('blob');
  const { bytes, file } = await exportPdf(html, { forms: true }, chain);
  const { fields } = await fieldsOf(bytes);
  expect(fields.map(({ fieldName, fieldValue }) => `${fieldName}=${fieldValue}`)).toEqual([
    'a=1',
    'a_2=2',
    'a_3.b=3',
    'field=4',
    'r=0',
    'r_2=x',
    'a_4=5',
  ]);
  expect(file.catalog.AcroForm.Fields[4].Opt.join()).toBe('Off');
  expect(file.strings.join()).not.toContain('gone');
});

it('takes what the user has typed, a checkbox that CSS draws, and a text area that was opened out', async () => {
  const html = `<style>[type=checkbox]{appearance:none;width:12px;height:12px}:checked::after{content:"x"}</style>
    <input name="a"><input type="checkbox" name="b"><textarea name="c" rows="1">1\n2\n3\n4</textarea>`;
  const chain = (root, options) => {
    root.querySelector('[name=a]').value = 'typed';
    root.querySelector('[name=b]').checked = true;
    return html2pdf().set(options).from(root).outputPdf('blob');
  };
  const { bytes, words } = await exportPdf(html, { forms: true, tagged: true }, chain);
  expect((await fieldsOf(bytes)).fields.map(({ fieldValue }) => fieldValue)).toEqual(['typed', 'on', '1\n2\n3\n4']);
  expect(words).toEqual([]);
  expect(await treesOf(bytes)).toEqual(['Form() Form() Form()']);
});

it('draws both states of a button as the style sheet does', async () => {
  const css =
    'input{appearance:none;width:20px;height:20px;background:#00f;transition:1s}input:checked{background:#f00}';
  const { file } = await exportPdf(
    `<style>${css}</style><input type=radio name=r value=a><input type=radio name=r value=b checked>`,
    { forms: true, conformance: 'pdfa-3b' },
  );
  const colourOf = (form) => /[\d ]{5} rg/.exec(form.data())[0];
  const looks = file.pages[0].Annots.map(({ AS, AP }) => [AS, ...Object.values(AP.N).map(colourOf)].join());
  expect(looks).toEqual(['/Off,1 0 0 rg,0 0 1 rg', '/b,1 0 0 rg,0 0 1 rg']);
});

it('leaves a text area that runs over pages as text, and says so', async () => {
  const { words, warnings, file } = await exportPdf(
    `<textarea name="a">${lines('a', 40).replaceAll('<br>', '\n')}</textarea>`,
    { forms: true },
  );
  expect(words).toHaveLength(40);
  expect(warnings).toEqual([{ code: 'unsupported', message: expect.stringContaining('text and not a field') }]);
  expect(file.catalog.AcroForm).toBeUndefined();
});
