import { expectAccessibleInBothThemes } from './axe.ts';
import { expect, test } from './ide.ts';

test('the manual is read and searched by keyboard, with and without a project', async ({
  startIde,
}) => {
  const ide = await startIde();
  const { page } = ide;
  const requests: string[] = [];
  page.on('request', (request) => requests.push(request.url()));
  const search = page.getByRole('searchbox', { name: 'Search the manual' });
  const heading = (name: string) =>
    page.getByRole('article').getByRole('heading', { name, exact: true });

  await ide.button('Help').press('Enter');
  await expect(heading('Your first project')).toBeVisible();
  await expect(search).toBeFocused();
  await page
    .getByRole('navigation', { name: 'Contents' })
    .getByRole('button', { name: 'Limits' })
    .press('Enter');
  await expectAccessibleInBothThemes(page, 'manual');

  await page.getByRole('link', { name: 'What cannot be built' }).press('Enter');
  await expect(heading('What cannot be built')).toBeInViewport();
  await expect(heading('What cannot be built')).toBeFocused();
  await ide.button('Back').press('Enter');
  await expect(heading('Limits')).toBeVisible();

  await ide.button('Welcome screen').press('Enter');
  await ide.button('New project').press('Enter');
  await page.getByRole('textbox', { name: 'Name' }).fill('lamp');
  await page.keyboard.press('Enter');
  await expect(ide.editor).toContainText('FlyportTask');
  await page.keyboard.press('F1');
  await expect(ide.tab('Help')).toHaveAttribute('aria-selected', 'true');
  await expect(search).toBeFocused();
  await search.fill('zzzz');
  await expect(page.getByText('No section has all these words.')).toBeVisible();
  await search.fill('pwmduty');
  await page.keyboard.press('Enter');
  await expect(heading('PWMDuty')).toBeInViewport();

  await ide.tab('taskFlyport.c').click();
  await ide.runCommand('read the manual');
  await expect(heading('PWMDuty')).toBeInViewport();
  await search.fill('baud rate');
  await page
    .getByRole('navigation', { name: 'Search results' })
    .getByRole('button', { name: 'Terminals' })
    .first()
    .press('Enter');
  await expect(page.getByRole('article', { name: 'Terminals' })).toBeVisible();
  await expectAccessibleInBothThemes(page, 'help tab');

  const ownFiles = page.url().split('#')[0];
  expect(requests.filter((url) => !url.startsWith(ownFiles) && !/^(blob|data):/.test(url))).toEqual(
    [],
  );
});
