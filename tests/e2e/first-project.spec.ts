import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './ide.ts';

const MISSING_SEMICOLON = `#include "taskFlyport.h"

void FlyportTask()
{
    char key;
    UARTWrite(1, "Ready\\r\\n")
    while (1) {
        IOPut(p19, toggle);
        while (UARTBufferSize(1) > 0) {
            UARTRead(1, &key, 1);
            UARTWriteCh(1, key - 'a' + 'A');
        }
        vTaskDelay(40);
    }
}
`;

test('by pointer: create a project, fix an error, run it and talk to it', async ({ startIde }) => {
  const ide = await startIde();
  const { page } = ide;

  await ide.button('New project').click();
  await page.getByRole('textbox', { name: 'Name' }).fill('a/b');
  await expect(page.getByText('A name cannot contain')).toBeVisible();
  await page.getByRole('textbox', { name: 'Name' }).fill('night light');
  await page.keyboard.press('Enter');
  await expect(ide.editor).toContainText('FlyportTask');

  await ide.replaceText(MISSING_SEMICOLON);
  await expect(ide.tab('taskFlyport.c unsaved')).toBeVisible();
  await ide.button('Build').click();
  const problem = page.getByRole('row', { name: /expected ';'/ });
  await expect(problem).toContainText('taskFlyport.c:6:30');
  await expect(ide.buildResult).toHaveText('Build failed with 1 error');
  await expect(ide.editor.locator('.squiggly-error')).toHaveCount(1);

  // The click puts the cursor where the semicolon belongs.
  await problem.click();
  await expect(ide.editor.getByRole('textbox')).toBeFocused();
  await page.keyboard.type(';');
  await page.keyboard.press('F5');
  await expect(ide.terminal).toContainText('Ready');
  await expect(ide.editor.locator('.squiggly-error')).toHaveCount(0);
  await expect(ide.tab('unsaved')).toHaveCount(0);
  await expect(page.getByRole('meter', { name: 'Flash' })).toContainText(/[1-9]\d*\.\d of 250 KB/);
  await expect(page.getByRole('meter', { name: 'RAM' })).toContainText(/\d\.\d of 16 KB/);
  expect(existsSync(join(ide.home, 'Flyport Projects/night light/build/night_light.hex'))).toBe(
    true,
  );

  await page.locator('.xterm').click();
  await page.keyboard.type('hello');
  await expect(ide.terminal).toContainText('HELLO');

  for (const state of ['lit', 'dark', 'lit'] as const) await ide.expectLed('p19', state);
  await expect(page.getByRole('img', { name: 'p4: output, low' })).toBeVisible();

  await page.reload();
  await expect(ide.runStatus).toHaveText('Running');
  await expect(ide.terminal).toContainText(/Ready\s*HELLO/);
  await expect(ide.editor).toContainText('UARTWriteCh');
});
