import { renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './ide.ts';

const program = (body: string) => `#include "taskFlyport.h"
#include "limits-of-pump.h"
#ifdef NEVER
int unseen;
#endif
int helper(void);
volatile int zero;
void FlyportTask(void) { ${body} }
`;

test('Problems is true at each moment', async ({ startIde }) => {
  const ide = await startIde({
    'taskFlyport.c': program('helper();'),
    'Doc/helper.c': 'int helper(void) { return 1; }',
  });
  const { page } = ide;
  const panel = page.locator('[data-area]', { has: ide.tab('Problems') }).last();
  const problems = page.getByRole('grid', { name: 'Problems' });
  const outdated = 'the project has changed since';
  const header = join(ide.project, 'limits-of-pump.h');

  await ide.press('ControlOrMeta+B');
  await expect(problems).toContainText('file not found');
  writeFileSync(header, '');
  await expect(panel).toContainText('No problems so far');
  await expect(ide.editor.locator('.view-line:has(.skipped-code)')).toHaveText(['int unseen;']);
  renameSync(header, `${header}.old`);
  await expect(problems).toContainText('file not found');
  renameSync(`${header}.old`, header);

  // Only a build can find the linker's error, so it stays when the file has been checked again.
  await ide.press('ControlOrMeta+B');
  await expect(problems).toContainText("undefined symbol 'helper'");
  await expect(problems).toContainText('the folder Doc is not searched');
  await expect(problems).not.toContainText(outdated);
  await ide.replaceText(program('helper(); zero = 1'));
  await expect(problems).toContainText("expected ';'");
  await expect(problems.getByRole('row', { name: 'undefined symbol' })).toContainText(outdated);
  await ide.expectAccessible('outdated problems', '.pane:has(.table)');
  await ide.press('ControlOrMeta+Z');
  await expect(problems).not.toContainText(outdated);
  await problems.getByRole('row', { name: 'is not built' }).click();
  await expect(page.getByText('Doc/helper.c is not built')).toBeVisible();
  await ide.press('Alt+W');

  await ide.replaceText(program('static volatile char samples[17000]; samples[zero] = 1;'));
  await ide.press('ControlOrMeta+B');
  await problems.getByRole('row', { name: 'too big for RAM' }).click();
  const byFile = page.getByRole('treegrid', { name: 'RAM by file' });
  await expect(byFile.getByRole('row', { name: 'samples' })).toContainText('17,000 B');
  await ide.expectAccessible('overflow', '.editor-area');

  await ide.tab('taskFlyport.c').click();
  await ide.replaceText(program('zero = 10 / zero;'));
  await ide.press('F5');
  const trap = page.getByText('The firmware has stopped');
  await expect(trap).toBeVisible();
  await ide.tab('Problems').click();
  await ide.replaceText(program('for (;;) vTaskDelay(1);'));
  await expect(problems).toContainText('from the last run');
  await ide.press('ControlOrMeta+B');
  await expect(panel.getByText('No problems', { exact: true })).toBeVisible();
  await expect(trap).toBeHidden();

  // The window changes all the time while firmware runs, which must not close the editor's menu.
  await ide.press('F5');
  await expect(ide.runStatus).toContainText('Running');
  await ide.editor.click({ button: 'right' });
  const menu = page.locator('.monaco-menu');
  await expect(menu).toBeVisible();
  for (let change = 0; change < 5; change++) {
    await expect(ide.clock).not.toHaveText(await ide.clock.innerText());
    await page.evaluate(() => document.body.appendChild(document.createElement('i')).remove());
  }
  await expect(menu).toBeVisible();
});
