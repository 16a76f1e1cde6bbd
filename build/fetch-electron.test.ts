import { expect, it } from 'vitest';
import { temporaryFolder } from '../tests/support/folders.ts';
import { fetchElectron } from './fetch-electron.ts';

it.each([
  ['finishes', '', 60_000, true],
  ['fails', 'process.exit(1)', 60_000, false],
  ['hangs', 'setInterval(() => {}, 1000)', 100, false],
])('returns when the installer %s', async (_, script, patienceMs, fetched) => {
  expect(await fetchElectron(temporaryFolder({ 'install.js': script }), patienceMs)).toBe(fetched);
});
