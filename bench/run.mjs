// npm run bench [-- suite [flags]]: every suite in turn, or one with its flags.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';

const SUITES = ['export', 'tags', 'batch', 'tables', 'editor', 'background'];
const [first, ...flags] = process.argv.slice(2);

if (first && !SUITES.includes(first)) {
  console.error(`Unknown suite "${first}". Usage: npm run bench [-- ${SUITES.join('|')} [flags]]`);
  process.exit(2);
}
if (!existsSync('dist/html2pdf.bundle.min.js')) {
  console.error('The benchmarks time the built bundle. Run "npm run build" first.');
  process.exit(1);
}
for (const suite of first ? [first] : SUITES) {
  console.log(`## ${suite[0].toUpperCase()}${suite.slice(1)}\n`);
  const { status } = spawnSync(process.execPath, [`bench/${suite}.mjs`, ...flags], { stdio: 'inherit' });
  if (status !== 0) process.exitCode = 1;
}
