import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, test } from 'vitest';
import { killElectron } from '../e2e/hosts.ts';

test("the window's tests kill Electron itself, when a shell has started it", async () => {
  // The command after it keeps the shell from handing its own process over.
  const command = `"${process.execPath}" -e "console.log(process.pid); process.stdin.resume()" && exit`;
  const shell = spawn(command, { shell: true });
  const pid = Number((await once(shell.stdout, 'data'))[0]);
  await killElectron({ process: () => shell, evaluate: async () => pid });
  expect(shell.signalCode).toBeNull();
  expect(() => process.kill(pid, 0)).toThrow('ESRCH');
});
