import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

const ALL = ['{electron,shared,renderer,build,tests}/**/*.test.ts'];
/** A worker that these share loads Clang, the framework and the emulator only once. */
const SHARING = [
  'tests/**/!(exercised-functions).test.ts',
  'electron/{toolchain,emulator}/**/*.test.ts',
];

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
      { test: { ...common, name: 'shared', include: SHARING, isolate: false } },
      { test: { ...common, name: 'isolated', include: ALL, exclude: SHARING } },
    ],
  },
});
