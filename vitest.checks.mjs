import { defineConfig } from 'vitest/config';

// Apart from `npm test`, because these need further browsers, or the npm registry and several minutes.
export default defineConfig({
  test: { include: ['test/**/*.check.js'], testTimeout: 300_000, hookTimeout: 900_000, reporters: 'verbose' },
});
