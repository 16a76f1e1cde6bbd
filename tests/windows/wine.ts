/** Windows' own Node under Wine, in a Wine prefix that is made for the tests and then deleted. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  closeSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Where Debian's package wine64 puts its programs. */
const WINE_DIR = process.env.FLYPORT_WINE_DIR ?? '/usr/lib/wine';
/** Wine gives the machine's real ports the low numbers. */
const TEST_PORT = 'COM99';

export type Wine = Awaited<ReturnType<typeof startWine>>;

export async function startWine() {
  if (!existsSync(join(WINE_DIR, 'wine64'))) {
    throw new Error(`There is no wine64 in ${WINE_DIR}. Install it, or set FLYPORT_WINE_DIR.`);
  }
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'flyport-wine-')));
  const prefix = join(scratch, 'prefix');
  const driveC = join(prefix, 'drive_c');
  mkdirSync(prefix);
  // Nothing else is passed on, so Wine finds no display and none of the user's folders.
  const wineEnv = {
    PATH: process.env.PATH,
    HOME: scratch,
    LANG: 'C.UTF-8',
    WINEPREFIX: prefix,
    WINEDEBUG: '-all',
    // Wine would otherwise offer to download .NET and a browser, and make menu entries.
    WINEDLLOVERRIDES: 'mscoree,mshtml,winemenubuilder.exe=',
  };

  let startCount = 0;
  /** Node cannot use a Linux pipe under Wine, so the standard streams are files. */
  function start(program: string, args: string[], cwd = scratch, env = {}) {
    const paths = ['in', 'out', 'err'].map((name) => join(scratch, `${startCount}.${name}`));
    startCount++;
    const stdio = paths.map((path) => openSync(path, 'w+'));
    const child = spawn(join(WINE_DIR, program), args, { cwd, env: { ...wineEnv, ...env }, stdio });
    stdio.forEach((file) => closeSync(file));
    const output = () => ({
      stdout: readFileSync(paths[1], 'utf8'),
      stderr: readFileSync(paths[2], 'utf8'),
    });
    const ended = once(child, 'exit').then(([status]) => ({ status, ...output() }));
    return { child, output, ended };
  }

  /** Ends the server and programs of this prefix only. */
  async function stop() {
    await start('wineserver', ['--kill']).ended;
    await start('wineserver', ['--wait']).ended;
    rmSync(scratch, { recursive: true, force: true });
  }

  // Left to itself, the server would stop and start again between two commands.
  await start('wineserver', ['--persistent=300']).ended;
  const setUp = await start('wine64', ['winecfg', '-v', 'win10']).ended;
  if (setUp.status !== 0) {
    await stop();
    throw new Error(`Wine did not start: ${setUp.stderr}`);
  }

  return {
    driveC,
    stop,
    start: (args: string[], cwd: string, env?: object) => start('wine64', args, cwd, env),

    /** The name that Windows programs have for a path of this machine. */
    windowsPath(path: string) {
      const onDrive = path.startsWith(driveC) ? `C:${path.slice(driveC.length)}` : `Z:${path}`;
      return onDrive.replaceAll('/', '\\');
    },

    /** Makes a pseudo-terminal a COM port, and gives the port's name. */
    attachPort(device: string) {
      symlinkSync(realpathSync(device), join(prefix, 'dosdevices', TEST_PORT.toLowerCase()));
      return TEST_PORT;
    },
  };
}
