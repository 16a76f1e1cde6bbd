import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Arch, build, Platform } from 'electron-builder';
import { expect, test } from 'vitest';
import { PACKAGING } from '../../build/electron-builder.ts';
import { ENTRY_POINTS, RESOURCES_DIR, ROOT_DIR } from '../../electron/installation.ts';
import { useBundledCommand } from '../support/command.ts';
import { temporaryFolder, writeFiles } from '../support/folders.ts';

useBundledCommand('framework', 'renderer');

const PROGRAM = `#include "taskFlyport.h"
void FlyportTask(void) {
  char text[20];
  int i, sum = 0;
  for (i = 1; i <= 100; i++) sum += i;
  sprintf(text, "sum %d", sum);
  UARTWrite(1, text);
  while (1) vTaskDelay(100);
}
`;

const namesUnder = (folder) => readdirSync(folder, { recursive: true }).sort();

/** electron-builder's real work, around an empty file in the place of Electron's binary. */
async function assemble() {
  const output = temporaryFolder();
  await build({
    projectDir: ROOT_DIR,
    targets: Platform.LINUX.createTarget('dir', Arch.x64),
    publish: 'never',
    config: {
      ...PACKAGING,
      directories: { ...PACKAGING.directories, output },
      electronDist: temporaryFolder({ electron: '', 'locales/en-US.pak': '' }),
      electronFuses: null,
    },
  });
  return join(output, 'linux-unpacked', 'resources');
}

test('the packaged files build and run a project', { timeout: 600_000 }, async () => {
  const resources = await assemble();
  const unpacked = join(resources, 'app.asar.unpacked');
  expect(namesUnder(join(unpacked, 'resources'))).toEqual(namesUnder(RESOURCES_DIR));
  const { desktop, preload, ...others } = ENTRY_POINTS;
  const archive = readFileSync(join(resources, 'app.asar'));
  for (const name of [desktop.bundle, preload.bundle, 'index.html']) {
    expect(archive.includes(`"${name}":{"size"`), name).toBe(true);
  }
  const bundles = readdirSync(join(unpacked, 'dist')).filter((name) => /\.c?js$/.test(name));
  expect(bundles.sort()).toEqual(
    Object.values(others)
      .map(({ bundle }) => bundle)
      .sort(),
  );
  expect(
    namesUnder(unpacked).filter((name) => /\.tar$|node_modules.(react|vite)$/.test(name)),
  ).toEqual([]);

  // Node cannot read the archive, so this also shows that the workers need nothing from it.
  const cwd = temporaryFolder();
  function node(...args: string[]) {
    const env = { ...process.env, NODE_PATH: '', FLYPORT_CACHE_DIR: join(cwd, 'cache') };
    const result = spawnSync(process.execPath, args, { cwd, env, encoding: 'utf8' });
    expect(result.status, result.stderr).toBe(0);
    return result.stdout;
  }
  const cli = join(unpacked, 'dist', 'cli.js');
  node(cli, 'new', 'demo', '--board', 'wifi');
  writeFiles(cwd, { 'demo/taskFlyport.c': PROGRAM });
  node(cli, 'build', 'demo');
  expect(namesUnder(join(cwd, 'cache')).length, 'the framework comes prebuilt').toBeLessThan(40);
  expect(node(cli, 'run', 'demo', '--fast', '--until', 'sum 5050', '--for', '5s')).toContain(
    '5050',
  );
  const serialport = join(unpacked, 'node_modules', 'serialport');
  expect(node('-p', 'typeof require(process.argv[1]).SerialPort', serialport)).toContain(
    'function',
  );
});
