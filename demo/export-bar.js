// The switches for painter and conformance, the export button, progress bar and cancel button that the demo's pages share.
import html2pdf from 'html2pdf-paged';

const CONTROLS = `
  <output class="status"></output>
  <progress max="1" value="0" aria-label="Export progress"></progress>
  <label>Painter <select name="painter"><option value="raster">Raster</option><option value="vector">Vector</option></select></label>
  <label><input type="checkbox" name="accessible" /> PDF/UA</label>
  <label>PDF/A <select name="archival">
    <option value="">None</option>
    ${'2b 2u 2a 3b 3u 3a 4 4f'.replace(/\w+/g, '<option value="pdfa-$&">$&</option>')}
  </select></label>
  <button class="primary" name="export">Export PDF</button>
  <button name="cancel" disabled>Cancel</button>`;

/** @param describe Is asked at each click, with the standards chosen, and gives or resolves to `{ source, options }`. */
export function addExportBar(describe) {
  const toolbar = document.querySelector('.toolbar');
  toolbar.insertAdjacentHTML('beforeend', CONTROLS);
  const [status, progress, painter, accessible, archival, start, cancel] = [
    'output',
    'progress',
    '[name=painter]',
    '[name=accessible]',
    '[name=archival]',
    '[name=export]',
    '[name=cancel]',
  ].map((selector) => [...toolbar.querySelectorAll(selector)].at(-1));

  start.onclick = async () => {
    // PDF/A-4 is PDF 2.0, and goes only with PDF/UA-2.
    const conformance = [
      accessible.checked && (archival.value.includes('4') ? 'pdfua-2' : 'pdfua-1'),
      archival.value,
    ].filter(Boolean);
    const controller = new AbortController();
    const began = performance.now();
    const warnings = [];
    const onProgress = ({ page, pages, ratio }) => {
      progress.value = ratio;
      status.value = pages ? `Page ${page} of ${pages}` : 'Laying out…';
    };
    const onWarning = ({ message }) => warnings.push(message);

    cancel.onclick = () => controller.abort();
    [start.disabled, cancel.disabled] = [true, false];
    try {
      const { source, options } = await describe(conformance);
      const pdf = await html2pdf()
        .set({ ...options, conformance, render: painter.value, signal: controller.signal, onProgress, onWarning })
        .from(source)
        .save()
        .get('pdf');
      const pageCount = pdf.getNumberOfPages();
      const seconds = ((performance.now() - began) / 1000).toFixed(1);
      status.value = [`Saved ${pageCount} ${pageCount === 1 ? 'page' : 'pages'} in ${seconds} s.`, ...warnings].join(
        ' ',
      );
    } catch (error) {
      progress.value = 0;
      status.value = error.name === 'AbortError' ? 'Cancelled.' : error.message;
    } finally {
      [start.disabled, cancel.disabled] = [false, true];
    }
  };
}
