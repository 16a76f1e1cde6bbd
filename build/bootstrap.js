// Runs a script of this folder, first installing the packages if they are missing or outdated.
// It is plain JavaScript without dependencies, as it has to work in a fresh clone.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = dirname(dirname(fileURLToPath(import.meta.url)));

function readPackages(path) {
  const file = join(root, path);
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')).packages : {};
}

function packagesAreInstalled() {
  // npm keeps this record of what it has installed. Optional packages are other systems' binaries.
  const installed = readPackages('node_modules/.package-lock.json');
  return Object.entries(readPackages('package-lock.json')).every(
    ([path, { version, optional }]) => !path || optional || installed[path]?.version === version,
  );
}

function installPackages() {
  console.error('Installing packages');
  const options = ['install', '--include=dev', '--no-save', '--no-audit', '--no-fund'];
  // An npm that is packing or installing this package hands its own options down.
  options.push('--no-global', '--no-dry-run', `--prefix=${root}`);
  // Going through npm's own script needs no shell, which `npm.cmd` would on Windows.
  const npm = process.env.npm_execpath;
  const [command, ...args] = npm ? [process.execPath, npm, ...options] : ['npm', ...options];
  const { status } = spawnSync(command, args, {
    cwd: root,
    // Scripts read the output of `npm pack`.
    stdio: ['inherit', process.stderr, 'inherit'],
    env: { ...process.env, FLYPORT_IS_INSTALLING: '1' },
  });
  if (status === 0) return;
  console.error('error: the packages could not be installed; try "npm install"');
  process.exit(1);
}

// The install above ends in our own `prepare` script, whose work is left to the script that began it.
if (process.env.FLYPORT_IS_INSTALLING) process.exit(0);
if (!packagesAreInstalled()) installPackages();

const [script] = process.argv.splice(2, 1);
const { register } = await import('tsx/esm/api');
register();
await import(`./scripts/${script}.ts`);
