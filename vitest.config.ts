import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // Many tests start a compiler, a server or a database.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
