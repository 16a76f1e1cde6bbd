import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { bundlePath } from '../../electron/installation.ts';
import { USES_ELECTRON } from './hosts.ts';
import { expect, test } from './ide.ts';

const PROGRAM = 'void FlyportTask(void)\n{\n    int delay = 10;\n}\n';

function draftTexts(home: string): string {
  const drafts = join(home, '.flyport-ide', 'drafts');
  return (existsSync(drafts) ? readdirSync(drafts, { recursive: true, encoding: 'utf8' }) : [])
    .filter((name) => name.endsWith('.json'))
    .map((name) => readFileSync(join(drafts, name), 'utf8'))
    .join();
}

test('unsaved text survives a kill, and changes on disk', async ({ startIde }) => {
  const first = await startIde({ 'taskFlyport.c': PROGRAM });
  const file = join(first.project, 'taskFlyport.c');
  await first.runCommand('show memory');
  await first.use(first.tab('taskFlyport.c'));
  await first.replaceText('// an hour of work');
  await expect.poll(() => draftTexts(first.home)).toContain('an hour of work');
  // Only a browser's page outlives the host.
  await first.kill(async () => {
    await expect(first.page.getByText('The connection to Flyport IDE is lost')).toBeVisible();
    await first.expectAccessible('lost connection', '.app > .notice');
  });

  const ide = await startIde({});
  const { page } = ide;
  await expect(ide.editor).toContainText('// an hour of work');
  await expect(page.getByText('edits to taskFlyport.c have been recovered')).toBeVisible();
  await expect(ide.tab('Memory')).toBeVisible();
  expect(readFileSync(file, 'utf8')).toBe(PROGRAM);

  writeFileSync(file, '// theirs');
  await expect(page.getByText('taskFlyport.c has changed on disk')).toBeVisible();
  await ide.expectAccessible('recovery and conflict', '.banners');
  await ide.use('Keep them');
  await ide.use('Keep my edits');
  await expect(ide.editor.getByRole('textbox')).toBeFocused();
  await page.keyboard.press('ControlOrMeta+S');
  await expect.poll(() => readFileSync(file, 'utf8')).toBe('// an hour of work');
  await expect(async () => expect(draftTexts(ide.home)).toBe('')).toPass();

  writeFileSync(file, '// reloaded');
  await expect(ide.editor).toContainText('// reloaded');
  await ide.replaceText('// mine');
  writeFileSync(file, '// theirs again');
  await ide.use('Load from disk');
  await expect(ide.editor).toContainText('// theirs again');

  rmSync(file);
  await ide.use('Write it back');
  await expect.poll(() => existsSync(file) && readFileSync(file, 'utf8')).toBe('// theirs again');
});

test('a conflict is compared, and the history has what was given up', async ({ startIde }) => {
  const ide = await startIde({ 'taskFlyport.c': PROGRAM, 'many.txt': 'z '.repeat(2500) });
  const { page } = ide;
  const file = join(ide.project, 'taskFlyport.c');
  const [left, right] = ['original', 'modified'].map((side) =>
    page.locator(`.comparison .editor.${side}`),
  );
  const [mine, theirs] = [PROGRAM.replace('10', '20'), `// Theirs.\n${PROGRAM}`];

  await ide.replaceText(mine);
  writeFileSync(file, theirs);
  await ide.press('ControlOrMeta+S');
  await expect(left).toContainText('// Theirs.');
  await expect(right.locator('.char-insert').first()).toBeAttached();
  await ide.expectAccessible('comparison of a conflict');
  await ide.press('Enter');
  await expect(left).toBeHidden();
  expect(ide.read('taskFlyport.c')).toBe(theirs);
  await ide.use('Compare');
  await ide.use('Save my text');
  await expect.poll(() => ide.read('taskFlyport.c')).toBe(mine);

  await ide.replaceText('// An idea.');
  await ide.runCommand('show the history');
  const versions = page.getByRole('listbox', { name: 'Versions' }).getByRole('option');
  await expect(versions).toContainText(['in a conflict']);
  await expect(left).toContainText('// Theirs.');
  await expect(right).toContainText('// An idea.');
  await ide.expectAccessible('history');
  await ide.use('Restore this version');
  await expect(ide.editor).toContainText('// Theirs.');
  expect(ide.read('taskFlyport.c')).toBe(theirs);
  await ide.runCommand('show the history');
  await expect(versions).toContainText(['Discarded edits', 'Before a restore', 'in a conflict']);
  await expect(left).toContainText('// An idea.');
  await ide.press('ArrowDown');
  await expect(left).toContainText('delay = 20');
  await ide.press('Escape');

  await ide.tab('Search').click();
  await ide.fill(ide.field('Find in files'), 'z');
  await expect(page.getByText('2500 matches in 1 file. The first 2000 are listed.')).toBeVisible();
  await ide.fill(ide.field('Replace with'), 'y');
  await ide.use('Replace all');
  await ide.use('Replace');
  await expect(page.getByText('Nothing matches')).toBeVisible();
  expect(ide.read('many.txt')).toBe('y '.repeat(2500));

  writeFileSync(file, Buffer.from('// 20 °C', 'latin1'));
  await expect(ide.editor).toContainText('// 20 °C');
  await ide.replaceText('// 20 °C, 5 Ω');
  await ide.press('ControlOrMeta+S');
  await expect(page.getByRole('alertdialog')).toContainText('has no "Ω" (line 1)');
  await ide.use('Convert and save');
  await expect.poll(() => ide.read('taskFlyport.c')).toBe('// 20 °C, 5 Ω');
});

test('a deleted file and a cancelled "Don\'t save" keep their drafts', async ({ startIde }) => {
  const first = await startIde({ 'taskFlyport.c': PROGRAM, 'notes.txt': 'the only copy' });
  await first.page.getByRole('row', { name: 'notes.txt' }).click();
  await expect(first.editor).toContainText('the only copy');
  rmSync(join(first.project, 'notes.txt'));
  await expect(first.tab('notes.txt unsaved')).toBeVisible();
  await first.tab('taskFlyport.c').click();
  await first.replaceText('// Still wanted.');
  await first.runCommand('new project');
  await first.use("Don't save");
  await expect(first.page.getByRole('dialog')).toBeVisible();
  await first.use('Cancel');
  await expect.poll(() => draftTexts(first.home)).toContain('Still wanted');
  await first.kill();

  const ide = await startIde({});
  await expect(ide.editor).toContainText('// Still wanted.');
  await expect(ide.tab('notes.txt unsaved')).toBeVisible();
  await ide.use('Discard them');
  await expect(ide.tab('notes.txt')).toBeHidden();
  await expect(ide.editor).toContainText('int delay');
  await expect(async () => expect(draftTexts(ide.home)).toBe('')).toPass();

  await ide.runCommand('show the history');
  await ide.choose('File', 'notes.txt');
  await expect(ide.page.getByText('Now: deleted')).toBeVisible();
  await ide.use('Restore this version');
  await expect(ide.editor).toContainText('the only copy');
  expect(ide.read('notes.txt')).toBe('the only copy');
});

test('what is typed while no host runs is recovered', async ({ startIde }) => {
  test.skip(USES_ELECTRON, "Only a browser's page outlives its host.");
  const ide = await startIde({ 'taskFlyport.c': PROGRAM });
  const { page } = ide;
  const lost = page.getByText('The connection to Flyport IDE is lost');

  async function withNewHost(check: (url: string) => Promise<void>) {
    const host = spawn(process.execPath, [bundlePath('cli'), '--browser', ide.project], {
      env: { ...process.env, FLYPORT_HOME: ide.home },
    });
    try {
      await check((await once(createInterface(host.stdout), 'line'))[0]);
    } finally {
      host.kill('SIGKILL');
      await once(host, 'exit');
    }
  }

  page.on('dialog', (question) => void question.accept());
  await ide.kill(async () => {
    await expect(lost).toBeVisible();
    await ide.replaceText('// Typed alone.');
    await withNewHost(async (url) => {
      const next = await page.context().newPage();
      await next.goto(url);
      await expect(lost).toBeHidden();
      await expect.poll(() => draftTexts(ide.home)).toContain('Typed alone');
      await next.close();
    });

    await expect(lost).toBeVisible();
    await ide.replaceText('// Typed, and the page closed.');
    await page.goto('about:blank');
    await withNewHost(async (url) => {
      await page.goto(url);
      await expect(ide.editor).toContainText('// Typed, and the page closed.');
      await expect(page.getByText('have been recovered')).toBeVisible();
    });
  });
});
