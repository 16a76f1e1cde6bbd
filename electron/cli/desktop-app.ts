import { spawn } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { ROOT_DIR } from '../installation.ts';

/** An exit with an error this soon means that no window ever opened. */
const START_UP_MS = 10_000;

export function hasDisplay(): boolean {
  if (process.platform === 'win32' || process.platform === 'darwin') return true;
  return Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

export function electronPackageDir(): string | undefined {
  try {
    return dirname(createRequire(import.meta.url).resolve('electron/package.json'));
  } catch {
    return undefined;
  }
}

/** Looks where the package does, without loading it: that would start a download. */
export function findElectronBinary(): string | undefined {
  const folder = electronPackageDir();
  const pathFile = folder && join(folder, 'path.txt');
  const name = pathFile && existsSync(pathFile) ? readFileSync(pathFile, 'utf8') : 'electron';
  const dist = process.env.ELECTRON_OVERRIDE_DIST_PATH || (folder && join(folder, 'dist'));
  return dist && existsSync(join(dist, name)) ? join(dist, name) : undefined;
}

export type DesktopOutcome = { exitCode: number } | { unavailable: string };

/** Settles when the app quits, or with the reason why it cannot open. */
export async function runDesktopApp(
  directory: string | undefined,
  signal: AbortSignal,
): Promise<DesktopOutcome> {
  if (!hasDisplay()) return { unavailable: 'there is no display' };
  // The installed app's command runs in the app's own binary, which needs no path to the app.
  const [binary, ...appArguments] = process.versions.electron
    ? [process.execPath]
    : [findElectronBinary(), ROOT_DIR];
  if (!binary) return { unavailable: "Electron's binary is not installed" };

  const startedAt = performance.now();
  const app = spawn(binary, [...appArguments, ...(directory ? [directory] : [])], {
    stdio: 'inherit',
    // An editor's built-in terminal may pass this on, and it turns Electron into plain Node.
    env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined },
  });
  signal.addEventListener('abort', () => app.kill());
  return new Promise((resolve) => {
    app.on('error', ({ message }) =>
      resolve({ unavailable: `Electron did not start: ${message}` }),
    );
    app.on('exit', (code, killedBy) => {
      if (code === 0 || signal.aborted) resolve({ exitCode: 0 });
      else if (performance.now() - startedAt > START_UP_MS) resolve({ exitCode: 1 });
      else resolve({ unavailable: `Electron did not start (${killedBy ?? `exit code ${code}`})` });
    });
  });
}
