/** The command and the browser host on Windows' own Node, under Wine. */
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from '@playwright/test';
import { withBootloader } from '../../electron/flasher/board-image.ts';
import { bundlePath, ROOT_DIR } from '../../electron/installation.ts';
import { readIntelHex } from '../../shared/firmware/intel-hex.ts';
import { BOOTLOADER, differences, usedFlash } from '../flasher/boards.ts';
import { plugInBoard } from '../support/board-on-port.ts';
import { writeFiles } from '../support/folders.ts';
import { WINDOWS_NODE } from '../support/system.ts';
import { startWine, type Wine } from '../windows/wine.ts';
import { launchChromium } from './hosts.ts';

test.skip(!WINDOWS_NODE, 'FLYPORT_WINDOWS_NODE is not set');
// The tests share one Wine and one project, and each goes on where the last one ended.
test.describe.configure({ mode: 'serial' });

const SOURCES = {
  'taskFlyport.c': `#include "taskFlyport.h"\r
#include "lib\\deep\\SUM.H"\r
void FlyportTask() { printf("sum %d in %s\\n", sumTo(100), sumFile); while (1) vTaskDelay(100); }\r
`,
  'lib/deep/sum.h': 'int sumTo(int last);\nextern const char sumFile[];\n',
  'lib/deep/sum.c': `const char sumFile[] = __FILE__;
int sumTo(int last) { return last ? last + sumTo(last - 1) : 0; }
`,
};
const GREETING = /sum 5050 in .*lib\/deep\/sum\.c/;

let wine: Wine;
/** These are paths of Linux. The command runs in `home`, which has a space and an accent. */
let home: string, project: string;

test.beforeAll(async () => {
  wine = await startWine();
  home = join(wine.driveC, 'my café');
  project = join(home, 'demo');
  mkdirSync(home);
});
test.afterAll(() => wine?.stop());

function startOnWindows(...args: string[]) {
  // A cache of its own, so that nothing is taken from what Linux has compiled.
  return wine.start(args, home, {
    FLYPORT_HOME: wine.windowsPath(home),
    FLYPORT_CACHE_DIR: 'C:\\cache',
  });
}

function startFlyport(args: string[], nodeOptions: string[] = []) {
  const [node, cli] = [WINDOWS_NODE, bundlePath('cli')].map(wine.windowsPath);
  return startOnWindows(node, ...nodeOptions, cli, ...args);
}

async function flyport(...args: string[]) {
  const { status, stdout, stderr } = await startFlyport(args).ended;
  expect(status, stderr).toBe(0);
  return stdout;
}

const read = (path: string) => readFileSync(join(project, path), 'utf8');

test("on Windows: new, through the installed app's flyport.cmd", async () => {
  const app = join(wine.driveC, 'Program Files', 'Flyport IDE');
  cpSync(join(ROOT_DIR, 'build/launchers/flyport.cmd'), join(app, 'resources/bin/flyport.cmd'));
  symlinkSync(WINDOWS_NODE, join(app, 'Flyport IDE.exe'));
  symlinkSync(ROOT_DIR, join(app, 'resources/app.asar.unpacked'));
  const launcher = wine.windowsPath(join(app, 'resources/bin/flyport.cmd'));
  const create = (name: string) =>
    startOnWindows('cmd', '/c', 'call', launcher, 'new', name, '--board', 'wifi').ended;

  expect(await create('demo')).toMatchObject({ status: 0, stderr: '' });
  expect(await create('aux/my demo')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Windows reserves'),
  });
  expect(readdirSync(home)).toEqual(['demo']);
});

test("on Windows: an error's path, the same hex file as on Linux, and a run", async () => {
  writeFiles(project, { ...SOURCES, 'lib/deep/sum.c': '\nint sumTo(int last) { return last }\n' });
  const failed = await startFlyport(['build', 'demo']).ended;
  expect(failed.stderr).toMatch(/^lib\/deep\/sum\.c:2:34: error: expected ';'/);
  expect(failed.status).toBe(1);

  writeFiles(project, SOURCES);
  const built = JSON.parse(await flyport('build', 'demo', '--json'));
  expect(built.hex).toBe('C:\\my café\\demo\\build\\demo.hex');
  const onLinux = join(wine.driveC, 'linux.hex');
  execFileSync(process.execPath, [bundlePath('cli'), 'build', project, '--out', onLinux]);
  expect(read('build/demo.hex')).toBe(readFileSync(onLinux, 'utf8'));

  const printed = await flyport('run', 'demo', '--fast', '--until', 'sum.c', '--for', '5s');
  expect(printed).toMatch(GREETING);
});

test('on Windows: flashing through a COM port', async () => {
  const board = await plugInBoard(join(wine.driveC, 'port'), usedFlash());
  try {
    const port = wine.attachPort(board.path);
    const bytewise = `file:///Z:${pathToFileURL(join(ROOT_DIR, 'tests/windows/read-bytewise.js')).pathname}`;
    const args = ['flash', 'demo\\build\\demo.hex', '--port', port];
    const { status, stdout, stderr } = await startFlyport(args, ['--import', bytewise]).ended;
    expect(status, stderr).toBe(0);
    expect(stdout).toContain('written and verified');

    const built = readIntelHex(Buffer.from(read('build/demo.hex')), 'demo.hex');
    const expected = withBootloader(built, BOOTLOADER, 'demo.hex');
    expect(differences(board.link.flash, expected)).toEqual([]);
    expect(await board.runFor(3300)).toMatch(GREETING);
  } finally {
    await board.unplug();
  }
});

test('on Windows: the window saves, renames, and follows other programs', async () => {
  // The project was last opened under another spelling, which must not make it a second project.
  const recentDirectories = [wine.windowsPath(project)];
  writeFiles(home, { '.flyport-ide/state.json': JSON.stringify({ recentDirectories }) });
  const host = startFlyport(['--browser', 'c:\\MY CAFÉ\\DEMO']);
  const browser = await launchChromium();
  try {
    await expect.poll(host.output).toMatchObject({ stdout: expect.stringMatching(/^http.*\n/) });
    const page = await browser.newPage();
    await page.goto(host.output().stdout.trim());
    const { keyboard } = page;
    const editor = page.locator('.code-editor');
    const row = (name: string) => page.getByRole('row', { name, exact: true });
    async function rename(from: string, to: string) {
      await row(from).press('F2');
      await page.getByRole('textbox', { name: 'Name' }).fill(to);
      await keyboard.press('Enter');
      await expect(page.getByRole('dialog')).toHaveCount(0);
    }

    await editor.getByText('sumTo').click();
    await keyboard.press('Control+End');
    await keyboard.insertText('// où\n');
    await keyboard.press('Control+S');
    await expect.poll(() => read('taskFlyport.c')).toBe(`${SOURCES['taskFlyport.c']}// où\r\n`);

    await row('lib').click();
    await row('deep').click();
    await row('sum.h').click();
    await expect(editor).toContainText('extern');
    writeFiles(project, { 'lib/deep/sum.h': '// from elsewhere\n' });
    await expect(editor).toContainText('// from elsewhere');

    await rename('sum.h', 'lib/deep/total.h');
    expect(readdirSync(join(project, 'lib/deep')).sort()).toEqual(['sum.c', 'total.h']);
    await rename('lib', 'drivers');
    expect(existsSync(join(project, 'lib'))).toBe(false);
    expect(read('drivers/deep/total.h')).toBe('// from elsewhere\n');

    const state = JSON.parse(readFileSync(join(home, '.flyport-ide/state.json'), 'utf8'));
    expect(state.recentDirectories).toEqual(recentDirectories);
    expect(host.output().stderr).toBe('');
  } finally {
    await browser.close();
    host.child.kill('SIGKILL');
  }
});
