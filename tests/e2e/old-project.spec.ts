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
  await ide.use('See what differs');
  const report = page.getByRole('region', { name: 'Report' });
  await expect(report).toContainText('lacks SSL');
  await expect(report).toContainText('Main.c');
  const heading = ide.preview.getByRole('heading');
  await expect(heading).toHaveCSS('color', 'rgb(0, 128, 0)');
  expect(await heading.evaluate(() => origin)).toBe('null');
  await ide.expectAccessible('about the project', '.editor-area');

  const hasSettingsFile = () => existsSync(join(project, 'flyport.json'));
  await ide.use(ide.tab('Trace'));
  await ide.choose('Add pin', 'p10');
  await expect(page.getByRole('list', { name: 'Traced pins' })).toContainText('p10');
  await ide.choose(/Wi-Fi G Board$/, 'Flyport Ethernet');
  await expect(page.getByRole('alertdialog')).toContainText(
    'writes flyport.json, flyport.secrets.json and .gitignore',
  );
  expect(hasSettingsFile()).toBe(false);
  await ide.use('Move the settings');
  await expect(report).toContainText('no longer count');
  await expect(report).toContainText('lacks SSL');
  expect(JSON.parse(ide.read('flyport.json')).bench.trace).toEqual(['p10']);

  // The rest needs the page's own file dialog.
  if (USES_ELECTRON) return;

  writeFiles(home, {
    'dial.zip': zipOf({ 'dial/dial.c': '', 'dial/dial.h': '', 'dial/taskFlyport.c': '' }),
    'modem/modem.conf': CONF.replace('_G', '_GPRS'),
    'other/other.conf': CONF.replace('2.7', '2.4'),
  });
  await ide.use('From a zip file');
  await ide.use(page.getByRole('option', { name: 'dial.zip' }));
  await ide.expectAccessible('file picker');
  await ide.use('Open');
  await expect(page.getByRole('dialog')).toContainText('Libs/ExternalLib/Include/dial.h');
  expect(existsSync(join(project, 'Libs/ExternalLib/dial.c'))).toBe(true);
  await ide.expectAccessible('imported library');
  await ide.use('Done');

  await ide.runCommand('openPicus');
  const path = page.getByRole('textbox', { name: 'Folder or .conf file' });
  await ide.fill(path, join(home, 'modem', 'modem.conf'));
  await ide.use('Open');
  await expect(page.getByRole('dialog')).toContainText('Flyport GPRS');
  await ide.fill(path, join(home, 'other', 'other.conf'));
  await ide.use('Open');
  await expect(page.getByText('openPicus IDE 2.4').first()).toBeVisible();
});

test("a fault in an old project's settings is laid at its header", async ({ startIde }) => {
  const ide = await startIde({ ...OLD_PROJECT, 'TCPIPConfig.h': '#define HTTP_PORT PORT\n' });
  await ide.runCommand('wizard');
  await expect(ide.page.getByText('They appear here once TCPIPConfig.h has been')).toBeVisible();
});
