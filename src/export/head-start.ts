// The second core idles while the copy is laid out, so what the painter will need is begun there at the call.
import { ImageEncoder } from '../paint/image/encoder';
import type { PaintSettings } from '../paint/settings';
import { traceAhead } from '../pdf/fonts/tracing-worker';

/** A chain may stop before it paints, and never say so. Workers are kept for it this long, in milliseconds. */
const PATIENCE = 10_000;

export class HeadStart {
  private encoder?: ImageEncoder;
  private readonly tracing?: Worker;
  private readonly timer = setTimeout(() => this.dispose(), PATIENCE);

  constructor(source: Element, { render }: PaintSettings) {
    if (render === 'vector') this.tracing = traceAhead(source);
    else (this.encoder = new ImageEncoder()).start();
  }

  /** The painter disposes of it. */
  takeEncoder(): ImageEncoder | undefined {
    const { encoder } = this;
    this.encoder = undefined;
    return encoder;
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.takeEncoder()?.dispose();
    this.tracing?.terminate();
  }
}
