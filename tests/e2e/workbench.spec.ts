import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeFiles } from '../support/folders.ts';
import { expect, test } from './ide.ts';

const FILES = { 'taskFlyport.c': '// first\n', 'lib/sensor.c': '// sensor\n' };

test('edits are never lost without a question', async ({ startIde }) => {
  const ide = await startIde(FILES);
  const { page } = ide;
  const file = join(ide.project, 'taskFlyport.c');

  await ide.replaceText('// mine');
  await ide.use(page.getByRole('row', { name: 'lib' }));
  await ide.use(page.getByRole('row', { name: 'sensor.c' }));
  await expect(ide.editor).toContainText('// sensor');
  await ide.runCommand('close project');
  await ide.use('Cancel');
  await page.getByTitle('Close sensor.c').click();
  await expect(ide.editor).toContainText('// mine');

  writeFileSync(file, '// theirs');
  await page.keyboard.press('ControlOrMeta+S');
  await expect(page.getByRole('dialog')).toContainText('changed on disk');
  await ide.use('Save my text');
  await expect(ide.tab('unsaved')).toHaveCount(0);
  expect(readFileSync(file, 'utf8')).toBe('// mine');

  writeFileSync(file, '// from elsewhere');
  await page.evaluate(() => dispatchEvent(new Event('focus')));
  await expect(ide.editor).toContainText('// from elsewhere');

  const secondPage = await ide.openSecondPage?.();
  if (secondPage) {
    // A page that opens after the edit would be offered it too.
    await expect(secondPage.locator('.code-editor')).toContainText('// from elsewhere');
    await ide.replaceText('// draft');
    // Once the dialog that follows it is cancelled, "Don't save" no longer counts.
    await page.keyboard.press('ControlOrMeta+O');
    await ide.use("Don't save");
    await expect(ide.field('Folder')).toBeVisible();
    await ide.use('Cancel');
    await secondPage.getByRole('button', { name: 'Close project' }).click();
    await secondPage.close();
    await ide.use(page.getByRole('region', { name: 'Recent projects' }).getByRole('button'));
    await expect(ide.tab('taskFlyport.c unsaved')).toBeVisible();
    await expect(ide.editor).toContainText('// draft');
  }

  await ide.replaceText('// unwanted');
  await page.keyboard.press('Alt+W');
  await ide.use("Don't save");
  await expect(page.getByText('No file is open')).toBeVisible();
  expect(readFileSync(file, 'utf8')).toBe('// from elsewhere');
});

test('damaged settings are fixed; files, panes, messages, board and theme', async ({
  startIde,
}) => {
  const ide = await startIde();
  const { page } = ide;
  const { keyboard } = page;
  writeFiles(ide.project, {
    ...FILES,
    'flyport.json': '{\n  "board": wifi\n}\n',
    'logo.png': '\0'.repeat(99),
  });
  await ide.pickFolder(ide.project, () => ide.use('Open project'));
  await expect(page.getByRole('alert').filter({ hasText: 'flyport.json:2' })).toBeVisible();
  await expect(ide.editor.getByRole('textbox')).toBeFocused();
  await ide.use('Show settings');
  await expect(ide.editor).toContainText('board');
  await ide.replaceText('{ "version": 1, "board": "wifi-g" }');
  await keyboard.press('ControlOrMeta+S');
  await expect(page.getByRole('group', { name: 'Flyport Wi-Fi G' })).toBeVisible();
  await expect(ide.button('Show settings')).toHaveCount(0);

  await ide.use(page.getByRole('row', { name: 'logo.png' }));
  await expect(page.getByRole('alert').filter({ hasText: 'not a text file' })).toBeVisible();
  await ide.expectAccessible('message', '.messages');
  await ide.use('Dismiss');

  await ide.runCommand('new file');
  await expect(page.getByRole('textbox', { name: 'Name' })).toBeFocused();
  await keyboard.type('lib/extra.h\n');
  await expect(ide.editor.getByRole('textbox', { name: /extra\.h/ })).toBeFocused();
  await keyboard.type('// extra');
  await keyboard.press('ControlOrMeta+S');
  await expect.poll(() => readFileSync(join(ide.project, 'lib/extra.h'), 'utf8')).toBe('// extra');

  await keyboard.press('ControlOrMeta+P');
  await keyboard.type('sens');
  await expect(page.getByRole('option', { name: 'sensor.c' })).toHaveAttribute('data-focused');
  await keyboard.press('Enter');
  await expect(ide.editor.getByRole('textbox', { name: /sensor\.c/ })).toBeFocused();

  await keyboard.press('ControlOrMeta+J');
  await expect(page.getByRole('textbox', { name: 'Terminal input' })).toBeFocused();
  await keyboard.press('Shift+Tab');
  await expect(page.getByRole('textbox', { name: 'Terminal input' })).not.toBeFocused();

  // A pane that was pushed shut opens for the keyboard.
  await ide.use(ide.button('Add part'), 'Shift+Tab', 'End');
  await expect(page.getByRole('separator', { name: 'board pane' })).toBeFocused();
  await expect(ide.button('Add part')).not.toBeInViewport();
  await keyboard.press('ControlOrMeta+Shift+B');
  await expect(ide.button('Add part')).toBeInViewport();

  await ide.choose(/Board$/, 'Flyport Ethernet');
  await expect(page.getByRole('group', { name: 'Flyport Ethernet' })).toContainText('p34');
  expect(readFileSync(join(ide.project, 'flyport.json'), 'utf8')).toContain('"ethernet"');

  const root = page.locator('html');
  await page.emulateMedia({ colorScheme: 'dark' });
  await expect(root).toHaveAttribute('data-theme', 'dark');
  await ide.runCommand('light dark');
  await expect(root).toHaveAttribute('data-theme', 'light');
  await page.reload();
  await expect(ide.tab('sensor.c')).toHaveAttribute('aria-selected', 'true');
  await expect(root).toHaveAttribute('data-theme', 'light');
});
