import { withDescendants } from '../dom/nodes';
import type { DressedStage } from './dressed-stage';
import { renderedTest } from './generated-content';
import { replaceByShownPixels, replaceImage } from './stand-ins';

/** Resolves when the image has loaded or failed. */
export function settled(image: HTMLImageElement): Promise<unknown> {
  return new Promise((resolve) => {
    if (image.complete) return resolve(undefined);
    image.addEventListener('load', resolve, { once: true });
    image.addEventListener('error', resolve, { once: true });
  });
}

/** Waits for the images, and replaces those that fail or time out. The root must be hidden. */
export async function loadImages(root: Element, stage: DressedStage): Promise<void> {
  const { job, settings } = stage;
  const rendered = renderedTest(root);
  const images = withDescendants(root, 'img') as HTMLImageElement[];
  const wanted = images.filter(
    (image) => (image.getAttribute('src') || image.srcset || image.currentSrc) && rendered(image),
  );
  for (const image of wanted) image.loading = 'eager';
  await job.within(settings.timeout, Promise.all(wanted.map(settled)));

  // An SVG without a size may report none, so only a refusal to decode marks it as broken.
  const works = async (image: HTMLImageElement): Promise<boolean> =>
    image.complete &&
    (image.naturalWidth > 0 ||
      image.decode().then(
        () => true,
        () => false,
      ));
  const results = await job.wait(Promise.all(wanted.map(works)));
  for (const image of wanted.filter((_, i) => !results[i])) {
    if (replaceByShownPixels(image, stage)) continue;
    const url = (image.currentSrc || image.src).slice(0, 200);
    const message = image.complete
      ? `The image ${url} did not load. Check its URL${image.crossOrigin ? ', and that its server allows CORS' : ''}.`
      : `The image ${url} did not load in ${settings.timeout} ms. Raise html2canvas.imageTimeout to wait longer.`;
    job.warn('image-failed', message, image);
    replaceImage(image, stage);
    image.removeAttribute('srcset');
    image.removeAttribute('src');
  }
  // No page waits for an image that it does not show.
  for (const image of images.filter((image) => !image.complete)) image.remove();
}

/** Waits for the fonts that the text in `root` asks for. A fallback may ask for more, so it goes round again. */
export async function loadFonts(root: Element, stage: DressedStage): Promise<void> {
  const { job, settings, document } = stage;
  const { givenUp } = stage;
  for (;;) {
    root.getBoundingClientRect();
    const loading = [...document.fonts].filter((face) => face.status === 'loading' && !givenUp.has(face));
    if (loading.length === 0) break;
    await job.within(settings.timeout, Promise.allSettled(loading.map((face) => face.loaded)));
    for (const face of loading) if (face.status === 'loading') givenUp.add(face);
  }
  for (const face of document.fonts) {
    const withdrawn = !givenUp.has(face) && [...givenUp].some(({ family }) => family === face.family);
    if (withdrawn || (face.status !== 'error' && !givenUp.has(face))) continue;
    const cause = !givenUp.has(face)
      ? 'Check its URL, and that its server allows CORS'
      : 'Raise html2canvas.imageTimeout to wait longer';
    job.warn('font-failed', `The font ${face.family} did not load, so a fallback is used. ${cause}.`);
    // Were it to arrive later, lines would wrap anew under the breaks that we place.
    if (givenUp.has(face)) stage.withdrawFont(face);
  }
}
