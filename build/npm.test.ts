import { execFileSync, spawnSync } from 'node:child_process';
import { lstatSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { temporaryFolder } from '../tests/support/folders.ts';

const PREPARE = `import { writeFileSync } from 'node:fs';
import { IS_OWN_INSTALL, replaceLinkToClone } from './npm.js';
writeFileSync('built.js', '');
if (!IS_OWN_INSTALL) replaceLinkToClone(process.cwd(), 'sample');
`;

it('a global install from git outlasts the clone', () => {
  const manifest = { name: 'sample', version: '1.0.0', type: 'module', files: ['built.js'] };
  const cwd = temporaryFolder({
    'package.json': JSON.stringify({ ...manifest, scripts: { prepare: 'node prepare.js' } }),
    'prepare.js': PREPARE,
    'npm.js': readFileSync(new URL('npm.js', import.meta.url)),
  });
  const git = (line: string) => execFileSync('git', line.split(' '), { cwd });
  git('init --quiet');
  git('add .');
  git('-c user.name=test -c user.email=test@localhost commit --quiet --no-gpg-sign -m sample');

  const prefix = join(cwd, 'prefix');
  const source = `git+${decodeURI(pathToFileURL(cwd).href)}`;
  const options = '--global --offline --no-update-notifier --prefix=prefix --cache=cache';
  // On Windows, npm is a batch file.
  const { status, stderr } = spawnSync(`npm install ${options} "${source}"`, { cwd, shell: true });
  expect(status, `${stderr}`).toBe(0);
  const installed = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules/sample');
  expect(lstatSync(installed).isDirectory()).toBe(true);
  expect(readdirSync(installed)).toEqual(['built.js', 'package.json']);
});
