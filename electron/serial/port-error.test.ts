import { expect, test } from 'vitest';
import { openError } from './port-error.ts';

test.each([
  ['linux', 'Error: Permission denied, cannot open PORT', 'permission', /usermod -aG dialout/],
  ['darwin', 'Error: Operation not permitted, cannot open PORT', 'permission', /System Settings/],
  ['linux', 'Error: Device or resource busy, cannot open PORT', 'busy', /ModemManager/],
  ['darwin', 'Error: Resource busy, cannot open PORT', 'busy', /is busy/],
  ['win32', 'Opening PORT: Access denied', 'busy', /is busy/],
  ['win32', 'Opening PORT: File not found', 'missing', /no port/],
  ['linux', 'Error: Input/output error, cannot open PORT', 'unusable', /used: Input\/output/],
] as const)('%s: %s', (platform, cause, fault, message) => {
  const path = 'busy-port';
  const error = openError(path, cause.replace('PORT', path), platform);
  expect(error.fault).toBe(fault);
  expect(error.message).toMatch(message);
});
