import type { Rasterizer } from '../settings';

export async function loadDefaultRasterizer(): Promise<Rasterizer> {
  const { html2canvas } = await import('html2canvas-pro');
  return (element, options) => {
    const onclone = (clone: Document): Promise<void> => {
      // It makes a range for every word, and the document must keep each up to date until it is collected.
      const range = clone.createRange();
      clone.createRange = () => range;
      return (options.onclone as (clone: Document) => Promise<void>)(clone);
    };
    return html2canvas(element, { ...options, onclone, skipValidation: true });
  };
}
