import ts from 'typescript';
import { expect, it } from 'vitest';

it('compiles the chains that programs use, and refuses wrong ones', () => {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, '.');
  const program = ts.createProgram(['test/chain/types.fixture.ts'], options);
  const faults = program.getSemanticDiagnostics(program.getSourceFile('test/chain/types.fixture.ts'));
  expect(faults.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))).toEqual([]);
});
