// `require('html2pdf-paged')` is the function itself, which declarations can say only with `export =`. That form
// allows no other export, so each exported type has to be named again, in a namespace on the function.
import ts from 'typescript';

function exportedTypes(file) {
  const program = ts.createProgram([file], { noLib: true, types: [], module: ts.ModuleKind.Node16 });
  const checker = program.getTypeChecker();
  const resolve = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
  return checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
    .filter((symbol) => resolve(symbol).flags & ts.SymbolFlags.Type)
    .map((symbol) => ({ name: symbol.name, parameters: resolve(symbol).declarations[0].typeParameters ?? [] }));
}

/**
 * @param file The entry's ordinary declarations, on disk.
 * @param specifier How the new file imports them.
 * @param type The function's type, in terms of `entry`.
 */
export function commonJsTypes(file, specifier, type) {
  const list = (items) => (items.length > 0 ? `<${items.join(', ')}>` : '');
  const aliases = exportedTypes(file).map(({ name, parameters }) => {
    const [declared, passed] = [parameters.map((p) => p.getText()), parameters.map((p) => p.name.text)];
    return `  type ${name}${list(declared)} = entry.${name}${list(passed)};`;
  });
  return `import entry = require('${specifier}');
declare const html2pdf: ${type};
declare namespace html2pdf {
${aliases.join('\n')}
}
export = html2pdf;
`;
}
