import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { writeFiles } from '../support/folders.ts';
import { CONF, OLD_PROJECT } from '../support/old-project.ts';
import { zipOf } from '../support/zip.ts';
import { USES_ELECTRON } from './hosts.ts';
import { expect, test } from './ide.ts';

test('an old project is reported on, shows its page and takes a library', async ({ startIde }) => {
  const ide = await startIde({
    ...OLD_PROJECT,
    'Doc/Index.html': '<link rel="stylesheet" href="LOOK.css"><h1>Greenhouse</h1>',
    'Doc/look.css': 'h1 { color: green }',
  });
  const { page, home, project } = ide;
  await expect(page.getByText('is a project of the openPicus IDE 2.7')).toBeVisible();
  await ide.button('See what differs').click();
  const report = page.getByRole('region', { name: 'Report' });
  await expect(report).toContainText('lacks SSL');
  await expect(report).toContainText('Main.c');
  const heading = page.frameLocator('.about-frame').getByRole('heading');
  await expect(heading).toHaveCSS('color', 'rgb(0, 128, 0)');
  expect(await heading.evaluate(() => origin)).toBe('null');
  // The rest needs the page's own file dialog.
  if (USES_ELECTRON) return;

  writeFiles(home, {
    'dial.zip': zipOf({ 'dial/dial.c': '', 'dial/dial.h': '', 'dial/taskFlyport.c': '' }),
    'modem/modem.conf': CONF.replace('_G', '_GPRS'),
    'other/other.conf': CONF.replace('2.7', '2.4'),
  });
  await ide.button('From a zip file').click();
  await page.getByRole('option', { name: 'dial.zip' }).click();
  await ide.button('Open').click();
  await expect(page.getByRole('dialog')).toContainText('Libs/ExternalLib/Include/dial.h');
  expect(existsSync(join(project, 'Libs/ExternalLib/dial.c'))).toBe(true);
  await ide.button('Done').click();

  await ide.runCommand('openPicus');
  const path = page.getByRole('textbox', { name: 'Folder or .conf file' });
  await path.fill(join(home, 'modem', 'modem.conf'));
  await ide.button('Open').click();
  await expect(page.getByRole('dialog')).toContainText('Flyport GPRS');
  await path.fill(join(home, 'other', 'other.conf'));
  await ide.button('Open').click();
  await expect(page.getByText('openPicus IDE 2.4').first()).toBeVisible();
});
