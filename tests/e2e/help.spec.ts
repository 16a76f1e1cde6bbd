import { expect, test } from './ide.ts';

test('the welcome screen, a new project, and the manual with and without one', async ({
  startIde,
}) => {
  const ide = await startIde();
  const { page } = ide;
  const requests: string[] = [];
  page.on('request', (request) => requests.push(request.url()));
  const search = page.getByRole('searchbox', { name: 'Search the manual' });
  const heading = (name: string) =>
    page.getByRole('article').getByRole('heading', { name, exact: true });

  await ide.expectAccessible('welcome', 'html');
  await ide.use('Help');
  await expect(heading('Your first project')).toBeVisible();
  await expect(search).toBeFocused();
  await ide.use(
    page.getByRole('navigation', { name: 'Contents' }).getByRole('button', { name: 'Limits' }),
  );
  await ide.expectAccessible('manual', '.app');

  await ide.use(page.getByRole('link', { name: 'What cannot be built' }));
  await expect(heading('What cannot be built')).toBeInViewport();
  await expect(heading('What cannot be built')).toBeFocused();
  await ide.use('Back');
  await expect(heading('Limits')).toBeVisible();

  await ide.use('Welcome screen');
  await ide.use('New project');
  await ide.fill(page.getByRole('textbox', { name: 'Name' }), 'lamp');
  await ide.expectAccessible('new project');
  await page.keyboard.press('Enter');
  await expect(ide.editor).toContainText('FlyportTask');
  await ide.expectAccessible('workbench', 'html');
  await ide.press('ControlOrMeta+Shift+P');
  await ide.expectAccessible('palette');
  await ide.press('Escape');
  await expect(ide.editor.getByRole('textbox')).toBeFocused();
  await page.keyboard.press('F1');
  await expect(ide.tab('Help')).toHaveAttribute('aria-selected', 'true');
  await expect(search).toBeFocused();
  await ide.fill(search, 'zzzz');
  await expect(page.getByText('No section has all these words.')).toBeVisible();
  await ide.fill(search, 'pwmduty');
  await page.keyboard.press('Enter');
  await expect(heading('PWMDuty')).toBeInViewport();

  await ide.use(ide.tab('taskFlyport.c'));
  await ide.runCommand('read the manual');
  await expect(heading('PWMDuty')).toBeInViewport();
  await ide.fill(search, 'baud rate');
  await ide.use(
    page
      .getByRole('navigation', { name: 'Search results' })
      .getByRole('button', { name: 'Terminals' })
      .first(),
  );
  await expect(page.getByRole('article', { name: 'Terminals' })).toBeVisible();
  await ide.expectAccessible('search of the manual', '.help-side');

  const ownFiles = page.url().split('#')[0];
  expect(requests.filter((url) => !url.startsWith(ownFiles) && !/^(blob|data):/.test(url))).toEqual(
    [],
  );
});
