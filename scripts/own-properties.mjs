// Finds the property names that only our own code knows, which the one-script bundle may therefore shorten.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import ts from 'typescript';

const { resolve } = createRequire(import.meta.url);
const wordsOf = (file) =>
  readFileSync(file, 'utf8')
    .replace(/^\s*\/\*[^]*?\*\/|^\s*\/\/.*/gm, '')
    .match(/[\w$]+/g) ?? [];

/** @param modules The files that the bundle is made of. The public types must have been built. */
export function ownProperties(modules) {
  const files = modules.filter((file) => existsSync(file));
  // Nobody is handed html2canvas's objects. The options that it reads are noted below.
  const own = files.filter((file) => !/node_modules.(?!html2canvas)/.test(file));
  const outside = [
    ...files.filter((file) => !own.includes(file)),
    ...['dist/index.d.mts', resolve('fontkit'), join(dirname(resolve('typescript')), 'lib.dom.d.ts')],
  ];
  const [members, known] = [new Set(), new Set(outside.flatMap(wordsOf))];
  const visit = (node) => {
    const isMember =
      ts.isClassElement(node) || ts.isTypeElement(node) || ts.isParameterPropertyDeclaration(node, node.parent);
    if (isMember && node.name && ts.isIdentifier(node.name)) members.add(node.name.text);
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
  // Those with a capital are keys of the PDF's dictionaries.
  return [...members].filter((name) => !known.has(name) && /^[a-z]/.test(name));
}
