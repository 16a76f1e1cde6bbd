import { spawnSync } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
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

/** Electron's binary is Node if it is told to be, and else the app, which here only prints. */
const ELECTRON_STAND_IN = `#!/bin/sh
[ -n "$ELECTRON_RUN_AS_NODE" ] || exec echo "the app opens: $*"
SELF="$0" exec '${process.execPath}' \\
  --import 'data:text/javascript,process.versions.electron = "1"; process.execPath = process.env.SELF' "$@"
`;

const namesUnder = (folder) => readdirSync(folder, { recursive: true }).sort();

/** electron-builder's real work, around a stand-in for Electron's binary. */
async function assemble() {
  const output = temporaryFolder();
  const electronDist = temporaryFolder({ electron: ELECTRON_STAND_IN, 'locales/en-US.pak': '' });
  chmodSync(join(electronDist, 'electron'), 0o755);
  await build({
    projectDir: ROOT_DIR,
    targets: Platform.LINUX.createTarget('dir', Arch.x64),
    publish: 'never',
    config: {
      ...PACKAGING,
      directories: { ...PACKAGING.directories, output },
      electronDist,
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
  function run(program: string, ...args: string[]) {
    const cache = join(cwd, 'cache');
    const env = { ...process.env, NODE_PATH: '', FLYPORT_CACHE_DIR: cache, DISPLAY: 'none' };
    const result = spawnSync(program, args, { cwd, env, encoding: 'utf8' });
    expect(result.status, result.stderr).toBe(0);
    return result.stdout;
  }
  const node = (...args: string[]) => run(process.execPath, ...args);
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

  // Windows cannot run shell scripts, and its own launcher is tested under Wine.
  if (process.platform === 'win32') return;
  const command = join(cwd, 'flyport');
  symlinkSync(join(resources, 'bin', 'flyport'), command);
  expect(run(command, 'config', 'demo', 'board')).toBe('wifi\n');
  expect(run(command, 'demo')).toBe(`the app opens: ${join(cwd, 'demo')}\n`);
});

test('the packages ask for what the launchers and current systems need', () => {
  const { productName } = JSON.parse(readFileSync(join(ROOT_DIR, 'package.json'), 'utf8'));
  const [debLauncher] = PACKAGING.deb.fpm[0].split('=');
  expect(readFileSync(debLauncher, 'utf8')).toContain(`/opt/${productName}/resources/bin/flyport`);
  expect(PACKAGING.electronFuses.runAsNode).toBe(true);
  expect(PACKAGING.toolsets.appimage, 'a runtime that needs no libfuse.so.2').toMatch(/^[1-9]/);
});
