import { defineConfig } from '@playwright/test';
import { HAS_PSEUDO_TERMINALS } from './tests/support/system.ts';

// These tests drive what `npm run build` has put in dist/.
export default defineConfig({
  testDir: 'tests/e2e',
  grepInvert: HAS_PSEUDO_TERMINALS ? undefined : /flash\.spec|a real port/,
  forbidOnly: true,
  reporter: 'list',
  // Each test has a compiler, an emulator and a browser, but spends much of its time waiting.
  workers: 2,
  // Limits are only there to end a test that has failed; a busy machine must not reach them.
  timeout: 240_000,
  expect: { timeout: 90_000 },
});
