import { defineConfig } from 'vitest/config';

/** Exhaustive runs over public data, which take too long for CI. */
export default defineConfig({
  test: { include: ['test/sweeps/*.sweep.ts'], testTimeout: 3_600_000, hookTimeout: 3_600_000, maxWorkers: 1 },
});
