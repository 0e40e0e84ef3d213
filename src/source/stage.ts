/** The hidden frame in which the copy is laid out and the pages are painted. */
export interface Stage {
  readonly document: Document;
  readonly window: Window & typeof globalThis;
  /** The nonce for style elements, given or found on the page. */
  readonly nonce: string | undefined;
  /** Gives another document, such as a rasterizer's clone, this one's style sheets and loaded fonts. */
  dress(document: Document): Promise<void>;
  /** The `@font-face` rules in force. Their URLs are absolute. */
  fontFaceRules(): CSSFontFaceRule[];
  /** The text of the page's style sheets. Nothing if script may not read one of them. */
  sheetTexts(): string[] | undefined;
  dispose(): void;
}
