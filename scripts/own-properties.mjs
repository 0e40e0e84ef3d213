// Finds the property names that only our own code knows, which the one-script bundle may therefore shorten.
import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import ts from 'typescript';

const { resolve } = createRequire(import.meta.url);
const wordsOf = (file) =>
  readFileSync(file, 'utf8')
    .replace(/^\s*\/\*[^]*?\*\/|^\s*\/\/.*/gm, '')
    .match(/[\w$]+/g) ?? [];

/**
 * What the types show that we may not rename: the keys of objects that serve as maps, such as the names of XML elements,
 * and what we read of objects that are declared elsewhere, such as fontkit's.
 */
function fixedNames(files) {
  const { options } = ts.parseJsonConfigFileContent(
    ts.readConfigFile('tsconfig.json', ts.sys.readFile).config,
    ts.sys,
    '.',
  );
  const program = ts.createProgram(files, options);
  const checker = program.getTypeChecker();
  const keys = [];
  const memberRead = (node) => {
    if (ts.isPropertyAccessExpression(node)) return checker.getSymbolAtLocation(node.name);
    if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent))
      return checker.getTypeAtLocation(node.parent).getProperty((node.propertyName ?? node.name).getText());
  };
  const visit = (node) => {
    const member = memberRead(node);
    if (member?.declarations?.some((each) => each.getSourceFile().isDeclarationFile)) keys.push(member.name);
    const type = ts.isObjectLiteralExpression(node) && checker.getContextualType(node);
    if (type && (type.types ?? [type]).some((each) => each.getStringIndexType()))
      keys.push(
        ...checker
          .getTypeAtLocation(node)
          .getProperties()
          .map(({ name }) => name),
      );
    ts.forEachChild(node, visit);
  };
  for (const file of files) visit(program.getSourceFile(file));
  return keys;
}

/** @param modules The files that the bundle is made of. The public types must have been built. */
export function ownProperties(modules) {
  const files = modules.filter((file) => existsSync(file));
  // No user is handed the objects of these libraries. The options that html2canvas reads are noted below.
  const own = files.filter((file) => !/node_modules.(?!html2canvas|fast-png|iobuffer|@noble)/.test(file));
  const outside = [
    ...files.filter((file) => !own.includes(file)),
    // This is built apart, and shares objects with the bundle.
    ...readdirSync('src/pdf/foreign').map((name) => `src/pdf/foreign/${name}`),
    'src/pdf/syntax.ts',
    ...['dist/index.d.mts', join(dirname(resolve('typescript')), 'lib.dom.d.ts')],
  ];
  const [members, known] = [new Set(), new Set(outside.flatMap(wordsOf))];
  const visit = (node) => {
    const isMember =
      ts.isClassElement(node) || ts.isTypeElement(node) || ts.isParameterPropertyDeclaration(node, node.parent);
    if (isMember && node.name && ts.isIdentifier(node.name)) members.add(node.name.text);
    // Compiled classes declare no fields.
    if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken)
      if (ts.isPropertyAccessExpression(node.left) && node.left.expression.kind === ts.SyntaxKind.ThisKeyword)
        members.add(node.left.name.text);
    // What is imported lazily is a property of its module.
    const exported = ts.canHaveModifiers(node) && ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Export;
    if (exported && node.name) members.add(node.name.getText());
    // A name that is also a string may be looked up by it.
    if (ts.isStringLiteralLike(node)) known.add(node.text);
    // So may any in the source of a worker.
    if (ts.isVariableDeclaration(node) && node.name.getText() === 'WORKER_SOURCE')
      for (const word of node.getText().match(/\w+/g)) known.add(word);
    if (ts.isPropertyAccessExpression(node) && /^(opts|(this\.)?_?options)$/.test(node.expression.getText()))
      known.add(node.name.text);
    ts.forEachChild(node, visit);
  };
  for (const file of own) visit(ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest, true));
  for (const key of fixedNames(own.filter((file) => file.endsWith('.ts')))) known.add(key);
  // Those with a capital are keys of the PDF's dictionaries.
  return [...members].filter((name) => !known.has(name) && /^_?[a-z]/.test(name));
}
