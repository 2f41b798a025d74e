import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // The default leaves one core idle, which is half of a small machine.
    maxWorkers: Math.min(availableParallelism(), 8),
    // Many tests start a compiler, a server or a database.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
