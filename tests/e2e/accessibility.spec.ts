import { AxeBuilder } from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { expect, test } from './ide.ts';

async function expectAccessibleInBothThemes(page: Page, screen: string) {
  for (const colorScheme of ['light', 'dark'] as const) {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    await expect(page.locator('html')).toHaveAttribute('data-theme', colorScheme);
    // Legacy mode opens no second page, which Electron would refuse.
    const axe = new AxeBuilder({ page })
      .setLegacyMode()
      .withTags(['wcag2a', 'wcag2aa', 'wcag21aa']);
    const faults = (await axe.analyze()).violations.flatMap(({ id, nodes }) =>
      nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`),
    );
    expect.soft(faults, `${screen}, ${colorScheme}`).toEqual([]);
  }
}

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
