import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

/** These replace modules or spy on Node, which other files must not see. */
const MOCKING = ['electron/desktop/main.test.ts', 'electron/emulator/network/**/*.test.ts'];

const common = {
  // Firmware tests start Clang, which takes seconds on a busy machine.
  testTimeout: 120_000,
  hookTimeout: 120_000,
  // See electron/toolchain/host/fingerprints.ts.
  env: { FLYPORT_SOURCES_READ_AT: String(Date.now()) },
};

export default defineConfig({
  test: {
    maxWorkers: Math.min(availableParallelism(), 8),
    projects: [
      {
        test: {
          ...common,
          name: 'shared',
          include: ['{electron,shared,renderer,build,tests}/**/*.test.ts'],
          exclude: MOCKING,
          // A worker then loads Clang, the framework and the emulator once, not for each file.
          isolate: false,
        },
      },
      { test: { ...common, name: 'isolated', include: MOCKING } },
    ],
  },
});
