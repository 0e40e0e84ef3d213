// Fills fields in with PDFium, by the calls that Chrome's viewer makes, and reads them.
import { PDFiumLibrary } from '@hyzyla/pdfium';

/** A WebAssembly module that exports its one import, `m.f(i32, i32, i32): i32`, so that PDFium can call it. */
const RELAY = Buffer.from('0061736d0100000001080160037f7f7f017f020701016d0166000007050101660000', 'hex');

let library;

export async function openInPdfium(bytes, password) {
  const document = await (await (library ??= PDFiumLibrary.init())).loadDocument(bytes, password);
  const { module, documentIdx } = document;
  const { malloc, __indirect_function_table: table } = module.wasmExports;
  const form = document.initializeFormFields();
  const scratch = malloc(4096);
  const textOf = (read) => {
    const length = read(scratch, 4096);
    return Buffer.from(module.HEAPU8.slice(scratch, scratch + Math.max(0, length - 2))).toString('utf16le');
  };
  const fields = [...document.pages()].flatMap(({ pageIdx: page }) => {
    module._FORM_OnAfterLoadPage(page, form);
    return Array.from({ length: module._FPDFPage_GetAnnotCount(page) }, (_, i) => {
      const annotation = module._FPDFPage_GetAnnot(page, i);
      const read = (what) => textOf((...into) => module[`_FPDFAnnot_GetFormField${what}`](form, annotation, ...into));
      const focused = (act) => {
        module._FORM_SetFocusedAnnot(form, annotation);
        act();
        module._FORM_ForceToKillFocus(form);
      };
      const press = (text) => [...text].forEach((char) => module._FORM_OnChar(form, page, char.charCodeAt(0), 0));
      return {
        name: read('Name'),
        value: () => read('Value'),
        exported: () => read('ExportValue'),
        checked: () => !!module._FPDFAnnot_IsChecked(form, annotation),
        type: (text) => focused(() => (module._FORM_SelectAllText(form, page), press(text))),
        toggle: () => focused(() => press(' ')),
        choose: (index, chosen = true) => focused(() => module._FORM_SetIndexSelected(form, page, index, chosen)),
      };
    });
  });

  function save() {
    const parts = [];
    const f = (_, data, size) => parts.push(Buffer.from(module.HEAPU8.slice(data, data + size))) && 1;
    // The table cannot grow, and its first place is free.
    table.set(0, new WebAssembly.Instance(new WebAssembly.Module(RELAY), { m: { f } }).exports.f);
    module.HEAPU32.set([1, 0], scratch / 4);
    module._FPDF_SaveAsCopy(documentIdx, scratch, 0);
    return Buffer.concat(parts);
  }
  return {
    fields,
    named: (name) => fields.filter((field) => field.name === name),
    text: () => [...document.pages()].map((page) => page.getText()).join(' '),
    save,
  };
}
