import { expectAccessibleInBothThemes } from './axe.ts';
import { expect, test } from './ide.ts';

test('the main screens pass an accessibility check', async ({ startIde }) => {
  const ide = await startIde();
  const { page } = ide;
  await expectAccessibleInBothThemes(page, 'welcome');

  await ide.button('New project').click();
  await page.getByRole('textbox', { name: 'Name' }).fill('lamp');
  await expectAccessibleInBothThemes(page, 'new project');

  await page.keyboard.press('Enter');
  await expect(ide.editor).toContainText('FlyportTask');
  await expectAccessibleInBothThemes(page, 'workbench');

  await page.keyboard.press('ControlOrMeta+Shift+P');
  await expect(page.getByRole('listbox')).toBeVisible();
  await expectAccessibleInBothThemes(page, 'palette');
});
