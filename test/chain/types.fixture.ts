// Programs written for html2pdf.js. They are compiled, never run.
import html2canvas from 'html2canvas';
import html2pdf, { paginate, type Html2PdfOptions, type Html2PdfWorker } from '../../src';

declare const element: HTMLElement;

const unannotated = {
  margin: [1, 2],
  image: { type: 'jpeg', quality: 0.98 },
  html2canvas: { scale: 2, dpi: 192, letterRendering: true },
  jsPDF: { unit: 'in', format: 'letter', orientation: 'portrait', compress: true },
  pagebreak: { mode: ['avoid-all', 'css'] },
};
const annotated: Html2PdfOptions & html2pdf.Options = { filename: 'a.pdf', rasterizer: html2canvas };
export const stored: Html2PdfWorker & html2pdf.Worker = html2pdf().set(annotated).from(document.getElementById('a'));

html2pdf(element, unannotated).save();
html2pdf('<p>a</p>', { pdfCallback: () => 0, header: ({ page, pages }) => `${page}/${pages}` });
new html2pdf.Worker({ html2canvas: { onclone: (copy) => copy.body.remove() } })
  .from(element, 'element')
  .saveAs('a.pdf');

html2pdf()
  .from(element)
  .toPdf()
  .get('pdf')
  .then(function (pdf) {
    for (let i = 1; i <= pdf.internal.getNumberOfPages(); i++)
      pdf.setPage(i).text(`${this.opt.filename}`, 1, pdf.internal.pageSize.getHeight());
    pdf.addPage();
  })
  .catch((error) => console.error(error.message))
  .save();

export const blob: Promise<Blob> = html2pdf().from(element).outputPdf('blob');
export const url: string = await html2pdf().from(element).output('datauristring');
export const width: number = (await html2pdf().from(element).toCanvas().get('canvas')).width;
export const image: HTMLImageElement = await html2pdf().from(element).outputImg();
export const page: number | undefined = (await paginate(element, unannotated)).pageOf(element);

// @ts-expect-error A margin is numbers.
html2pdf().set({ margin: '1cm' });
// @ts-expect-error A blob is no string.
export const wrong: string = await html2pdf().outputPdf('blob');
