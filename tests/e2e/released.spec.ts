import { installSamples } from '../released/samples.ts';
import { expect, test } from './ide.ts';

test('the window comes back as the last release left it', async ({ startIde }) => {
  const { home, project, kill } = await startIde();
  await kill();
  installSamples(home, project);
  const ide = await startIde({});
  const { page } = ide;

  await expect(ide.tab('soil.h unsaved')).toHaveAttribute('aria-selected', 'true');
  await expect(ide.tab('taskFlyport.c')).toBeVisible();
  await expect(ide.editor.getByRole('textbox')).toBeFocused();
  await page.keyboard.insertText('!');
  await expect(ide.editor).toContainText('// Wet above 80 %, at 20 °C!');

  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
  await expect(ide.button('Outline')).toHaveAttribute('aria-expanded', 'false');
  await expect(ide.tab('Trace')).toHaveAttribute('aria-selected', 'true');
  const separator = (name: string) => page.getByRole('separator', { name });
  await expect(separator('project pane')).toHaveAttribute('aria-valuenow', '26.72');
  await expect(separator('the panels')).toHaveAttribute('aria-valuenow', '57');

  await ide.tab('Terminal').click();
  await ide.field('Line to send').press('ArrowUp');
  await expect(ide.field('Line to send')).toHaveValue('water 5');

  await ide.button('Flash').click();
  await expect(page.getByRole('combobox', { name: 'Port' })).toHaveValue('COM7');
  await expect(page.getByRole('checkbox', { name: 'DTR and RTS' })).not.toBeChecked();
});
