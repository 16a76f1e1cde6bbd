import { pathToFileURL } from 'node:url';
import {
  electronPackageDir,
  findElectronBinary,
  hasDisplay,
} from '../../electron/cli/desktop-app.ts';
import { bundlePath } from '../../electron/installation.ts';
import { buildParts } from '../build-parts.ts';
import { fetchElectron } from '../fetch-electron.ts';

if (!(await buildParts())) process.exit(1);

const electron = electronPackageDir();
if (electron && hasDisplay() && !findElectronBinary() && !process.argv.includes('--browser')) {
  console.error('Downloading Electron');
  await fetchElectron(electron);
}

// npm runs scripts in the package's folder, but a DIR argument is meant from the user's.
process.chdir(process.env.INIT_CWD ?? '.');
await import(pathToFileURL(bundlePath('cli')).href);
