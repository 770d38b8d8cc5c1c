import { defineConfig } from 'vitest/config';

// Tests that convert sheets or start processes take seconds. The limits only catch a hang.
const patience = { testTimeout: 180_000, hookTimeout: 180_000, expect: { poll: { timeout: 120_000 } } };

export default defineConfig({
  test: {
    globalSetup: 'tests/support/compile.ts',
    projects: [
      { test: { ...patience, name: 'node', include: ['tests/**/*.test.ts'], exclude: ['tests/system/**'] } },
      { test: { ...patience, name: 'system', include: ['tests/system/**/*.test.ts'] } },
    ],
  },
});
