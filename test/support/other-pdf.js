// PDFs as other programs make them.
import { PDFDocument, degrees, rgb } from 'pdf-lib';

/** Each page is `{ text, colour, size, rotate, crop }`, in points. `edit(document, pages)` may add anything. */
export async function otherPdf(specs, edit) {
  const document = await PDFDocument.create();
  const pages = specs.map(({ text, colour, size = [300, 225], rotate = 0, crop = [0, 0, ...size] }) => {
    const page = document.addPage(size);
    if (colour) page.drawRectangle({ x: 0, y: 0, width: size[0], height: size[1], color: rgb(...colour) });
    if (text) page.drawText(text, { x: crop[0] + 15, y: crop[1] + crop[3] - 15, size: 9 });
    page.setRotation(degrees(rotate));
    page.setCropBox(...crop);
    return page;
  });
  await edit?.(document, pages);
  return document.save({ updateFieldAppearances: false });
}
