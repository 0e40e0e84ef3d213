// A company has its letterhead and its terms as PDFs. The demo makes its own, so that it needs no binary files.
import html2pdf from 'html2pdf-paged';

const pdfOf = (id, margin) =>
  html2pdf()
    .set({ margin, render: 'vector', outline: false })
    .from(document.getElementById(id).innerHTML)
    .outputPdf('blob');

let files;

export const stationery = () =>
  (files ??= (async () => ({ letterhead: await pdfOf('stationery', 0), terms: await pdfOf('terms', 20) }))());
