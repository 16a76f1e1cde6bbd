// What bootstrap.js needs of npm. Plain JavaScript without dependencies, like that file.
import { spawnSync } from 'node:child_process';
import { existsSync, realpathSync } from 'node:fs';
import { join, sep } from 'node:path';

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

const realPath = (path) => (path && existsSync(path) ? realpathSync(path) : undefined);

/**
 * To install from git, npm clones us into its cache and starts a second `npm install` there. That
 * one inherits `--global`, so it installs a link to the clone, which is deleted afterwards. The
 * first npm runs `prepare` once more in between, and this then replaces the link with a copy.
 */
export function replaceLinkToClone(root, name) {
  // INIT_CWD is the folder in which the npm that runs us was started (`npm help scripts`).
  const { INIT_CWD, npm_config_cache: cache, npm_config_global_prefix: prefix } = process.env;
  const clone = realPath(root);
  const isInCache = clone.startsWith(realPath(cache) + sep);
  const isSecondNpm = realPath(INIT_CWD) === clone;
  if (!isInCache || isSecondNpm || !prefix) return;
  const installed = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', name);
  if (realPath(installed) !== clone) return;
  if (npmInstall(root, '--global', `--prefix=${prefix}`, '--install-links', root)) return;
  console.error('error: the package could not be installed; try again with --install-links');
  process.exitCode = 1;
}
