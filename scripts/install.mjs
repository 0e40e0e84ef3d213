// Installs the packages on a fresh clone, and again when the lock file has changed: in the folder given, or the root.
import { execSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';

const [cwd = '.'] = process.argv.slice(2);
const changed = (file) => statSync(join(cwd, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;

// npm writes both files in one install, a moment apart.
if (changed('node_modules/.package-lock.json') < changed('package-lock.json') - 5000) {
  execSync('npm ci --ignore-scripts', { cwd, stdio: 'inherit' });
}
