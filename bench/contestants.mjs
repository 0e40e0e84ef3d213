// The exporters that are compared. Each `run` is evaluated in the tab and resolves to the PDF as a Blob.
import { readFileSync, readdirSync } from 'node:fs';

const OPTIONS = { margin: 36, jsPDF: { unit: 'pt', format: 'a4' } };
const REAL_PDF = 'node_modules/@imggion/html2realpdf/dist';

const chain = (root, options, onProgress) =>
  html2pdf()
    .set({ ...options, onProgress })
    .from(root)
    .outputPdf('blob');
const ours = (options) => ({ script: 'dist/html2pdf.bundle.min.js', run: chain, options: { ...OPTIONS, ...options } });

export const CONTESTANTS = {
  raster: ours({ render: 'raster', html2canvas: { scale: 2 } }),
  vector: ours({ render: 'vector' }),
  'html2pdf.js': {
    script: 'node_modules/html2pdf.js/dist/html2pdf.bundle.min.js',
    run: chain,
    options: { ...OPTIONS, html2canvas: { scale: 2, logging: false } },
  },
  html2realpdf: {
    files: () =>
      readdirSync(REAL_PDF)
        .filter((name) => /\.(js|wasm)$/.test(name))
        .map((name) => [
          `/peer/${name}`,
          name.endsWith('.js') ? 'text/javascript' : 'application/wasm',
          readFileSync(`${REAL_PDF}/${name}`),
        ]),
    run: async (root, options) => (await (await import('/peer/index.js')).renderPdf(root, options)).toBlob(),
    options: {
      page: { format: 'a4', unit: 'pt', margin: 36 },
      cssProfile: 'web',
      layoutContext: 'page',
      fallback: 'rasterize-subtree',
    },
  },
  print: {
    print: {
      format: 'A4',
      printBackground: true,
      margin: { top: '0.5in', right: '0.5in', bottom: '0.5in', left: '0.5in' },
    },
  },
};
