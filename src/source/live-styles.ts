// What is read from the page's styles at the call.

/** The sheets of a document or shadow root in cascade order, with those that exist only in the CSSOM. */
export function sheetsOf(root: Document | ShadowRoot): CSSStyleSheet[] {
  return [...root.styleSheets, ...(root.adoptedStyleSheets ?? [])].filter((sheet) => {
    const owner = sheet.ownerNode as HTMLLinkElement | null;
    return !sheet.disabled && !owner?.relList?.contains('alternate');
  });
}

/** The parts of a shorthand with `var()` read back empty once a later declaration has set one of them. */
export function lostLonghands(style: CSSStyleDeclaration): string[] {
  const { cssText } = style;
  return [...style].filter((name) => !name.startsWith('--') && new RegExp(`(^| )${name}: +[;!]`).test(cssText));
}
