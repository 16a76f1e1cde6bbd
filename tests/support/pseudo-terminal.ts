import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';

/** A serial port at `path`, made by socat. The test plays the device, through the two streams. */
export async function plugInPort(path: string) {
  const socat = spawn('socat', [`PTY,link="${path}",rawer`, 'STDIO']);
  await once(socat, 'spawn');
  const exited = once(socat, 'exit');
  // Once unplugged, the device may still be talking.
  socat.stdin.on('error', () => undefined);
  while (!existsSync(path)) {
    if (socat.exitCode !== null) throw new Error(`socat failed: ${socat.stderr.read()}`);
    await delay(10);
  }
  return {
    path,
    toComputer: socat.stdin,
    fromComputer: socat.stdout,
    async unplug() {
      socat.kill();
      await exited;
    },
  };
}
