// Runs a script of this folder, first installing the packages if they are missing or outdated.
// It is plain JavaScript without dependencies, as it has to work in a fresh clone.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { IS_OWN_INSTALL, npmInstall, replaceLinkToClone } from './npm.js';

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
  if (npmInstall(root, '--include=dev', '--no-global', `--prefix=${root}`)) return;
  console.error('error: the packages could not be installed; try "npm install"');
  process.exit(1);
}

if (IS_OWN_INSTALL) process.exit(0);
if (!packagesAreInstalled()) installPackages();

const [script] = process.argv.splice(2, 1);
const { register } = await import('tsx/esm/api');
register();
await import(`./scripts/${script}.ts`);
if (!process.exitCode) replaceLinkToClone(root, 'flyport-ide');
