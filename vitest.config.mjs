import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.{js,ts}'],
    // A worker mostly waits for its browser, and keeps that from one file to the next.
    maxWorkers: Math.min(8, availableParallelism()),
    isolate: false,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    chaiConfig: { truncateThreshold: 300 },
  },
});
