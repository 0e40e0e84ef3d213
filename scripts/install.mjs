// Installs the packages on a fresh clone, and again when the lock file has changed.
import { execSync } from 'node:child_process';
import { statSync } from 'node:fs';

const changed = (file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;

// npm writes both files in one install, a moment apart.
if (changed('node_modules/.package-lock.json') < changed('package-lock.json') - 5000) {
  execSync('npm ci --ignore-scripts', { stdio: 'inherit' });
}
