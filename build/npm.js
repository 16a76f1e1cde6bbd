// What bootstrap.js needs of npm. Plain JavaScript without dependencies, like that file.
import { spawnSync } from 'node:child_process';
import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';

/** An install that we began runs our own `prepare` script, whose work is left to the caller. */
export const IS_OWN_INSTALL = Boolean(process.env.FLYPORT_IS_INSTALLING);

/** Says whether it worked. An npm that is packing or installing us hands its own options down. */
export function npmInstall(root, ...extra) {
  const options = ['install', '--no-save', '--no-audit', '--no-fund', '--no-dry-run', ...extra];
  // Going through npm's own script needs no shell, which `npm.cmd` would on Windows.
  const npm = process.env.npm_execpath;
  const [command, ...args] = npm ? [process.execPath, npm, ...options] : ['npm', ...options];
  const { status } = spawnSync(command, args, {
    cwd: root,
    // Scripts read the output of `npm pack`.
    stdio: ['inherit', process.stderr, 'inherit'],
    env: { ...process.env, FLYPORT_IS_INSTALLING: '1' },
  });
  return status === 0;
}

/**
 * To install from git, npm runs a second `npm install` in a temporary clone. That one inherits
 * `--global`, so it puts a link to the clone in the place of the package and its dependencies, and
 * the clone is then deleted. The first npm runs `prepare` once more in between, and this then
 * installs a copy in the link's place.
 */
export function replaceLinkToClone(root, name) {
  const { _PACOTE_NO_PREPARE_: isSecondNpm, npm_config_global_prefix: prefix } = process.env;
  if (isSecondNpm || !prefix || !/[\\/]_cacache[\\/]tmp[\\/]/.test(root)) return;
  const installed = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', name);
  if (!existsSync(installed) || realpathSync(installed) !== realpathSync(root)) return;
  if (npmInstall(root, '--global', `--prefix=${prefix}`, '--install-links', root)) return;
  console.error('error: the package could not be installed; try again with --install-links');
  process.exitCode = 1;
}
