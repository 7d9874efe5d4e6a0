import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
    // Files share a worker's modules, which saves loading and warming up the source a hundred times.
    // So a test must undo whatever it stubs.
    isolate: false,
  },
});
