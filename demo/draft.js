/** Keeps what is typed on a page in the browser, so that a reload brings it back. An empty one brings the sample. */
export function draftOf(page) {
  const key = `html2pdf-paged ${page}`;
  // Storage may be full, or forbidden.
  const attempt = (use) => {
    try {
      return use(localStorage);
    } catch (error) {
      console.warn(`The draft is not kept: ${error.message}`);
    }
  };
  return {
    read: () => attempt((storage) => storage.getItem(key)),
    keep: (text) => attempt((storage) => storage.setItem(key, text)),
  };
}
