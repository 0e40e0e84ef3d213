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
import { entry, nameIn } from './objects';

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
    try {
      if (due && field.acroField.V()) field.defaultUpdateAppearances((font ??= document.getForm().getDefaultFont()));
    } catch {
      // The standard font lacks one of its letters.
      failed.push(field.getName());
    }
  }
  await font?.embed();
  return failed;
}
