import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{electron,shared,renderer,build,tests}/**/*.test.ts'],
    // Firmware tests start Clang, which takes seconds on a busy machine.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // See electron/toolchain/host/fingerprints.ts.
    env: { FLYPORT_SOURCES_READ_AT: String(Date.now()) },
  },
});
