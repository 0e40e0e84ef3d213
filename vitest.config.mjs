import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

/** A page lives for a second, and would spend a fifth of that on optimising code that it never runs again. */
const SHORT_LIVED = '--js-flags=--no-turbofan --invocation-count-for-maglev=10000';

export default defineConfig({
  test: {
    include: ['test/**/*.test.{js,ts}'],
    // A worker mostly waits for its browser, and keeps that from one file to the next.
    maxWorkers: Math.min(8, availableParallelism()),
    isolate: false,
    env: { QUICK_BROWSER_ARGS: JSON.stringify([SHORT_LIVED]) },
    testTimeout: 120_000,
    hookTimeout: 120_000,
    chaiConfig: { truncateThreshold: 300 },
  },
});
