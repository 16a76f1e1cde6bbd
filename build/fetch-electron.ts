import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

function bytesIn(folder: string): number {
  try {
    return readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .map((name) => statSync(join(folder, name)))
      .reduce((sum, info) => sum + (info.isFile() ? info.size : 0), 0);
  } catch {
    // A folder that is not there yet, or a file that has just been moved.
    return 0;
  }
}

/**
 * Runs the Electron package's own installer, which downloads and unpacks its binary. It has no time
 * limit, so it is watched, and ended once nothing has been written for `patienceMs`.
 */
export async function fetchElectron(packageDir: string, patienceMs = 8000): Promise<boolean> {
  const scratch = mkdtempSync(join(tmpdir(), 'flyport-electron-'));
  const installer = spawn(process.execPath, [join(packageDir, 'install.js')], {
    stdio: 'ignore',
    env: { ...process.env, TMPDIR: scratch, TEMP: scratch, TMP: scratch },
  });
  let lastBytes = 0;
  const watch = setInterval(() => {
    const bytes = bytesIn(scratch) + bytesIn(join(packageDir, 'dist'));
    if (bytes === lastBytes) installer.kill();
    lastBytes = bytes;
  }, patienceMs);
  const [code] = await once(installer, 'exit');
  clearInterval(watch);
  rmSync(scratch, { recursive: true, force: true });
  return code === 0;
}
