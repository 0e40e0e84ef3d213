// Some programs fill in a field's value, and leave drawing it to the viewer.
import {
  PDFCheckBox,
  PDFDict,
  PDFDropdown,
  PDFName,
  PDFOptionList,
  PDFRadioGroup,
  PDFTextField,
} from '@cantoo/pdf-lib';
import type { PDFDocument, PDFFont } from '@cantoo/pdf-lib';
import { appearanceOf } from './annotations';
import { entry, isString, itemsOf, nameIn } from './objects';

/** Gives the names of the fields that could not be drawn. */
export async function drawFields(document: PDFDocument): Promise<string[]> {
  const form = entry(document.catalog, 'AcroForm', PDFDict);
  if (!form) return [];
  const stale = `${form.lookup(PDFName.of('NeedAppearances'))}` === 'true';
  const failed: string[] = [];
  let font: PDFFont | undefined;
  for (const field of document.getForm().getFields()) {
    const undrawn = field.acroField
      .getWidgets()
      .some(({ dict }) => nameIn(dict, 'AS') !== '/Off' && !appearanceOf(dict));
    const isOneOf = (...kinds: { prototype: object }[]): boolean =>
      kinds.some(({ prototype }) => Object.getPrototypeOf(field) === prototype);
    const due = isOneOf(PDFCheckBox, PDFRadioGroup)
      ? undrawn
      : isOneOf(PDFTextField, PDFDropdown, PDFOptionList) && (stale || undrawn);
    const value = field.acroField.V();
    if (!due || !value) continue;
    const letters = new Set((font ??= document.getForm().getDefaultFont()).getCharacterSet());
    const text = [value, ...itemsOf(value)]
      .filter(isString)
      .map((each) => each.decodeText())
      .join('');
    // The standard font would put a question mark for a letter that it lacks.
    if ([...text.replace(/\s/g, '')].every((letter) => letters.has(letter.codePointAt(0)!)))
      field.defaultUpdateAppearances(font);
    else failed.push(field.getName());
  }
  await font?.embed();
  return failed;
}
