// pdf.js for Node. Its polyfills replace three built-ins for corner cases that no test meets, which slows all code in
// the process, Playwright's too. So they are put back.
const [{ push }, { parse, stringify }] = [Array.prototype, JSON];

export const { getDocument, Util } = await import('pdfjs-dist/legacy/build/pdf.mjs');
await import('pdfjs-dist/legacy/build/pdf.worker.mjs');

Array.prototype.push = push;
Object.assign(JSON, { parse, stringify });
