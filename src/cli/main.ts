#!/usr/bin/env node
import { constants } from 'node:os';
import { run } from './run';

// Playwright's own handlers would close only the browser, and the next input would start another.
// On exit it still ends the browser and removes its profile.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
  process.on(signal, () => process.exit(128 + constants.signals[signal]));
}

process.exitCode = await run(process.argv.slice(2));
