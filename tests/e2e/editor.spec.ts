import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { USES_ELECTRON } from './hosts.ts';
import { expect, test } from './ide.ts';

const FILES = {
  'flyport.json': '{ "version": 1, "board": "wifi", "pins": { "p7": { "label": "DOORBELL" } } }',
  'lib/sensor.h': `typedef struct {
    int tenths; /**< Of a degree. */
} Reading;

/** Measures the room. */
Reading readSensor(void);
`,
  'lib/sensor.c': `#include "sensor.h"
Reading readSensor(void){Reading room;room.tenths=215;return room;}
`,
  'taskFlyport.c': `#include "taskFlyport.h"
#include "sensor.h"

int history[100];

void FlyportTask()
{
    Reading now = readSensor();
    history[3] = now.tenths;
}`,
};

test('completion, help, definitions and problems as the user types', async ({ startIde }) => {
  const ide = await startIde(FILES);
  const { page } = ide;
  const { keyboard } = page;
  const suggestion = page.locator('.suggest-widget.visible .monaco-list-row.focused');
  async function complete(typed: string, offered: string, help?: string) {
    await keyboard.type(typed);
    await expect(suggestion).toContainText(offered);
    if (help) await expect(page.locator('.suggest-details')).toContainText(help);
    await keyboard.press('Tab');
  }

  await expect(ide.editor.getByRole('textbox')).toBeFocused();
  await keyboard.press('ControlOrMeta+End');
  await keyboard.press('ControlOrMeta+Shift+Enter');
  await complete('IOIni', 'IOInit(io, function)', 'Chooses what a pin does');
  await expect(page.locator('.parameter-hints-widget')).toContainText('The pin, such as p5.');
  await keyboard.type('DOO');
  await expect(suggestion).toContainText('DOORBELL');
  await ide.expectAccessible(
    'completion and signature help',
    '.suggest-widget, .suggest-details, .parameter-hints-widget',
  );
  await complete('RB', 'DOORBELL');
  await complete(', UART2T', 'UART2TX');
  await complete('); now.', 'tenths');
  await expect(ide.editor).toContainText('IOInit(DOORBELL, UART2TX); now.tenths');

  await keyboard.press('ControlOrMeta+Shift+M');
  const problems = page.getByRole('grid', { name: 'Problems' });
  await expect(problems).toContainText("expected ';'");
  await expect(problems).toContainText('p7 cannot take UART2TX');
  await expect(ide.editor.locator('.squiggly-error')).toHaveCount(1);
  await ide.expectAccessible('problems', '.pane:has(.table)');
  await ide.use(problems.getByRole('row', { name: "expected ';'" }));
  await expect(ide.editor.getByRole('textbox')).toBeFocused();
  await keyboard.type(' = ');
  await complete('strle', 'strlen', 'bytes before the NUL');
  await ide.press('0', 'End', ';');
  await expect(problems).not.toContainText("expected ';'");
  expect(existsSync(join(ide.project, 'build'))).toBe(false);

  await keyboard.press('Home');
  await keyboard.press('ControlOrMeta+K');
  await keyboard.press('ControlOrMeta+I');
  await expect(page.locator('.monaco-hover', { hasText: 'Chooses what a pin does' })).toBeVisible();
  await ide.expectAccessible('hover', '.monaco-hover:not(.hidden)');
  await keyboard.press('F12');
  await expect(ide.tab('HWlib.h')).toHaveAttribute('aria-selected', 'true');
  await expect(ide.editor).toContainText('void IOInit(int io, int function);');
  await keyboard.type('x');
  await expect(page.getByText('This file belongs to the framework.').first()).toBeVisible();
  await keyboard.press('Alt+W');

  await ide.editor.getByText('readSensor').click({ modifiers: ['ControlOrMeta'] });
  await expect(ide.tab('sensor.c')).toHaveAttribute('aria-selected', 'true');
  await keyboard.press('Shift+Alt+F');
  await expect(ide.editor).toContainText('room.tenths = 215;');
  await expect(page.getByRole('toolbar', { name: 'Outline' })).toHaveText('readSensor');
  await ide.press('ControlOrMeta+Home');
  await ide.use('readSensor');
  await expect(ide.editor.locator('.active-line-number')).toHaveText('2');

  await keyboard.press('ControlOrMeta+B');
  await expect(ide.buildResult).toContainText('with 1 warning');
  await keyboard.press('ControlOrMeta+Shift+D');
  await expect(page.getByRole('region', { name: 'Disassembly' })).toContainText('#0xd7');
  await ide.expectAccessible('disassembly', '.disassembly');
  await ide.reach(page.getByRole('group', { name: 'Instructions' }));

  await ide.runCommand('show memory');
  await ide.use(page.getByRole('radio', { name: 'RAM' }));
  const byFile = page.getByRole('treegrid', { name: 'RAM by file' });
  await ide.use(byFile.getByRole('row', { name: 'taskFlyport.c' }), 'ArrowRight');
  await expect(byFile.getByRole('row', { name: 'history' })).toContainText('200 B');
  await ide.expectAccessible('memory', '.editor-area');
  await ide.use(byFile.getByRole('row', { name: 'history' }));
  await expect(ide.tab('taskFlyport.c')).toHaveAttribute('aria-selected', 'true');
});

test('the tree, find and replace across files, and assembly', async ({ startIde }) => {
  const ide = await startIde({ ...FILES, 'fast.s': 'nop\njump\n' });
  const { page } = ide;
  const { keyboard } = page;
  const row = (name: string) =>
    page.getByRole('treegrid', { name: 'Project files' }).getByRole('row', { name });
  const { read } = ide;

  await ide.tab('Search').click();
  await expect(page.getByRole('textbox', { name: 'Find in files' })).toBeFocused();
  await keyboard.type('readSensor');
  await expect(page.getByText('3 matches in 3 files')).toBeVisible();
  await ide.fill(page.getByRole('textbox', { name: 'Replace with' }), 'measure');
  await ide.expectAccessible('search', '.pane:has(.search-form)');
  await ide.use(page.getByRole('option', { name: 'taskFlyport.c:8' }));
  await expect(ide.editor.locator('.active-line-number')).toHaveText('8');
  await ide.use('Replace all');
  await ide.use('Replace');
  await expect(page.getByText('Nothing matches')).toBeVisible();
  expect(read('lib/sensor.h')).toContain('Reading measure(void);');
  expect(read('taskFlyport.c')).toContain('readSensor');

  await ide.use(row('taskFlyport.c'), 'F2');
  await expect(page.getByRole('textbox', { name: 'Name' })).toBeFocused();
  await ide.expectAccessible('rename');
  await keyboard.type('main\n');
  await expect(ide.tab('main.c unsaved')).toBeVisible();
  await row('main.c').dragTo(row('lib'));
  await expect(ide.editor.getByRole('textbox', { name: /lib\/main\.c/ })).toBeAttached();
  await ide.editor.click();
  await ide.press('End', 'ControlOrMeta+Z');
  await expect(ide.editor).toContainText('readSensor()');
  await ide.press('ControlOrMeta+Shift+Z', 'ControlOrMeta+S');
  await expect.poll(() => read('lib/main.c')).toContain('measure()');

  await ide.use(row('lib'), 'Shift+F10');
  await ide.expectAccessible('menu of a folder');
  await ide.use(page.getByRole('menuitem', { name: 'New folder' }));
  await expect(page.getByRole('textbox', { name: 'Name' })).toBeFocused();
  await keyboard.type('drivers\n');
  await expect(row('drivers')).toBeVisible();
  expect(existsSync(join(ide.project, 'lib/drivers'))).toBe(true);

  await ide.use(row('lib'), 'Delete');
  await ide.expectAccessible('question');
  await ide.use('Delete');
  await expect(page.getByText('No file is open')).toBeVisible();
  expect(readdirSync(ide.project)).toEqual(['fast.s', 'flyport.json']);
  // The desktop's trash is the system's.
  if (!USES_ELECTRON) {
    await ide.use('Undo');
    await expect(row('lib')).toBeVisible();
    expect(read('lib/main.c')).toContain('measure()');
  }

  // A file is checked as soon as it is shown.
  await ide.press('ControlOrMeta+Shift+E');
  await ide.use(row('fast.s'));
  await expect(ide.editor.locator('.error-line')).toHaveCount(1);
});
