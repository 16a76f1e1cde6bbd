import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

import { ACCEPTING, startUploadServer } from '../support/upload-server.ts';
import { USES_ELECTRON } from './hosts.ts';
import { expect, test } from './ide.ts';

test('from the welcome screen to an LED that a page switches, on both kinds of board', async ({
  startIde,
}) => {
  const ide = await startIde();
  const { page, preview } = ide;
  const led = preview.getByRole('switch', { name: 'LED on p19' });
  async function switchLed() {
    await expect(preview.getByRole('status')).toHaveText('Online');
    await expect(preview.locator('#volts')).not.toHaveText(/–|0\.00/);
    await ide.expectLed('p19', 'dark');
    await ide.use('Open in browser', 'Tab');
    await expect(led).toBeFocused();
    await ide.press('Space');
    await ide.expectLed('p19', 'lit');
    const seconds = await preview.locator('#seconds').innerText();
    await expect(preview.locator('#seconds')).not.toHaveText(seconds);
    await expect(led).toBeChecked();
    await ide.press('Space');
    await ide.expectLed('p19', 'dark');
  }
  await ide.use('Switch an LED from a web page');
  await switchLed();

  if (USES_ELECTRON) await ide.press('Tab', 'Tab');
  else {
    const wayOut = ide.button('Leave the page, to use shortcuts');
    await expect(wayOut).toHaveCSS('opacity', '1');
    await ide.expectAccessible('preview', '.web-pages');
    await ide.press('Tab', 'Tab');
    await expect(wayOut).toBeFocused();
    await ide.press('Enter');
    await expect(ide.tab('Preview')).toBeFocused();
  }
  await ide.choose(/ Board$/, 'Flyport Ethernet');
  await expect(page.getByRole('button', { name: 'Flyport Ethernet' })).toBeVisible();
  await ide.press('F5');
  await expect(page.getByRole('group', { name: 'Flyport Ethernet' })).toBeVisible();
  await expect(ide.runStatus).toHaveText('Running');
  await switchLed();

  await ide.button('Close project and go to the welcome screen').click();
  await ide.use(page.getByRole('region', { name: 'Recent projects' }).getByRole('button'));
  await expect(ide.tab('Web site')).toBeVisible();
  await expect(ide.runStatus).toHaveText('Stopped');
  await expect(ide.buildResult).toHaveText('Not built yet');
  await ide.runCommand('close project');
  await ide.use(page.getByRole('button', { name: /^Blink/ }));
  for (const state of ['lit', 'dark'] as const) await ide.expectLed('p19', state);
});

test('pages are imported, given callbacks, previewed in isolation and uploaded', async ({
  startIde,
  chromium,
}) => {
  const settings = { board: 'ethernet', http: { port: 8123, storage: 'external', upload: true } };
  const ide = await startIde({
    'flyport.json': JSON.stringify(settings),
    'taskFlyport.c': 'void FlyportTask() {}\n',
    '../site/index.htm': '<link rel="icon" href="data:,"><h1>~title~</h1>\n~my-typo~',
    '../dropped/index.htm':
      '<link rel="icon" href="data:,"><h1>New ~title~</h1><a href=b.htm?led=1>On</a>',
    '../dropped/b.htm': '<link rel="icon" href="data:,"><h1>Second ~added~</h1>',
    '../dropped/js/app.js': '',
  });
  const { page } = ide;
  await ide.runCommand('Show Web site');
  await ide.pickFolder(join(ide.home, 'site'), () => ide.use('Pick a folder'));
  await expect(page.getByRole('row', { name: 'index.htm' }).first()).toContainText(
    'With variables',
  );
  await expect(page.getByRole('row', { name: '~title~' })).toContainText(
    'HTTPPrint_title is missing',
  );
  await expect(page.getByText('~my-typo~ is not a variable')).toBeVisible();
  await ide.expectAccessible('web site', '.web-pages');
  await ide.use('Add to HTTPApp.c');
  await expect(ide.editor).toContainText('void HTTPPrint_title(void)');

  await ide.runCommand('Preview the web pages');
  await ide.use('Run and preview');
  await expect(page.getByText('The firmware that is running has no web server')).toBeVisible();
  await ide.use('Switch it on');
  await ide.use('Run again');
  const site = ide.preview;
  await expect(site.getByRole('heading')).toHaveText('title');
  const changed = { ...settings, services: { http: true }, http: { ...settings.http, port: 8124 } };
  writeFileSync(join(ide.project, 'flyport.json'), JSON.stringify(changed));
  await expect(page.getByText('serves on port 8123, not yet on 8124')).toBeVisible();
  await expect(ide.button('Run again')).toBeVisible();

  const session = await page.context().newCDPSession(page);
  const box = (await page.locator('.web-actions').boundingBox())!;
  const data = { items: [], files: [join(ide.home, 'dropped')], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
    await session.send('Input.dispatchDragEvent', { type, x: box.x - 20, y: box.y + 10, data });
  }
  await ide.use('Replace');
  await expect(page.getByRole('row', { name: 'js/app.js' })).toBeVisible();
  expect(ide.read('Web pages/index.htm')).toContain('New');
  await ide.use(ide.tab('Preview'));
  const staleNote = page.getByText('The pages have changed since the board got them');
  await expect(staleNote).toBeVisible();
  await ide.use('Upload');
  await ide.expectAccessible('upload');
  await ide.use(page.getByRole('dialog').getByRole('button', { name: 'Upload' }));
  await expect(page.getByRole('dialog')).toContainText(
    "Uploaded the pages to the emulated board. The board's firmware lacks ~added~.",
  );
  await ide.use('Close');
  await expect(staleNote).toBeHidden();
  await expect(site.getByRole('heading')).toHaveText('New title');

  await site.getByRole('link').click();
  const path = page.getByRole('textbox', { name: 'Path' });
  await expect(path).toHaveValue('b.htm?led=1');
  await ide.button('Reload').click();
  await expect(page.locator('iframe')).toHaveAttribute('src', /b\.htm\?led=1$/);
  await ide.use(ide.tab('taskFlyport.c'));
  await ide.use(ide.tab('Web site'));
  await expect(site.getByRole('heading')).toHaveText('Second !DEF');
  await expect(path).toHaveValue('b.htm');

  if (chromium) {
    const opened = page.context().waitForEvent('page');
    await ide.use('Open in browser');
    await expect((await opened).getByRole('heading')).toHaveText('New title');
    await (await opened).close();
  }

  // From here on the browser reports what it blocks, which is the point.
  page.removeAllListeners('console');
  const reached = await site.locator('h1').evaluate(async (_, windowUrl) => {
    const { origin, host, hash } = new URL(windowUrl);
    const attempts: Record<string, () => unknown> = {
      ownBoard: () => fetch('/index.htm'),
      parentDocument: () => parent.document.title,
      parentAddress: () => parent.location.href,
      topNavigation: () => (top!.location.href = `${location.origin}/index.htm`),
      popup: () => open('/')!.name,
      windowFiles: () => fetch(origin, { mode: 'no-cors' }),
      socketEvenWithToken: () =>
        new Promise((onopen, onerror) =>
          Object.assign(new WebSocket(`ws://${host}/ipc?${hash.slice(1)}`), { onopen, onerror }),
        ),
      serviceWorker: () => navigator.serviceWorker.register('/js/app.js'),
    };
    const succeeded = Object.keys(window).filter((name) => /flyport/i.test(name));
    for (const [name, attempt] of Object.entries(attempts)) {
      await Promise.resolve()
        .then(attempt)
        .then(
          () => succeeded.push(name),
          () => undefined,
        );
    }
    return succeeded;
  }, page.url());
  expect(reached).toEqual(['ownBoard']);

  const violation = page.evaluate(
    () =>
      new Promise((resolve) =>
        addEventListener('securitypolicyviolation', (event) => resolve(event.violatedDirective)),
      ),
  );
  await site
    .locator('h1')
    .evaluate((_, url) => void setTimeout(() => (location.href = url), 100), page.url());
  expect(await violation).toBe('frame-src');
});

test('an upload outlives its dialog and the page, is asked about, and tells how it ended', async ({
  startIde,
}) => {
  const ide = await startIde({ 'taskFlyport.c': '', 'Web pages/index.htm': 'first' });
  const { page } = ide;
  const board = await startUploadServer();
  const messages = page.locator('.messages');
  async function beginUpload() {
    await ide.runCommand('Upload the web pages');
    await ide.fill(ide.field("Board's address"), `http://${board.address}/index.htm`);
    const arrival = board.nextUpload();
    await ide.press('Enter');
    await ide.use('Continue in the background');
    await expect(messages.getByRole('progressbar')).toContainText('Sending');
    return arrival;
  }

  ACCEPTING(await beginUpload());
  await expect(messages).toContainText('Uploaded the pages to the board');
  writeFileSync(join(ide.project, 'Web pages/index.htm'), 'second');
  await expect(messages).toContainText('but have changed since');

  const response = await beginUpload();
  await expect(messages).not.toContainText(/uploaded/i);
  if (!USES_ELECTRON) {
    const question = page.waitForEvent('dialog').then((dialog) => dialog.accept());
    await Promise.all([question, page.reload()]);
  }
  await expect(messages.getByRole('progressbar')).toBeVisible();
  await ide.expectAccessible('job', '.messages');
  await ide.use('Close project and go to the welcome screen');
  await expect(page.getByRole('alertdialog')).toContainText('leaves the board without pages');
  await ide.use('Stay in this project');
  await ide.use('Close project and go to the welcome screen');
  await ide.expectAccessible('wait for a job');
  response.socket!.resetAndDestroy();
  await expect(page.locator('.examples')).toBeVisible();
  await page.reload();
  await expect(messages.getByRole('alert')).toContainText('upload them again');
  await ide.use('Dismiss');
  await expect(messages).toBeHidden();
  expect(board.paths).toEqual(['/mpfsupload', '/mpfsupload']);

  if (USES_ELECTRON || process.platform === 'win32') return;
  // Ctrl-C in the host's terminal lets the job finish.
  await ide.use(page.getByRole('region', { name: 'Recent projects' }).getByRole('button'));
  await expect(ide.editor).toBeVisible();
  const last = await beginUpload();
  process.kill(ide.processId!, 'SIGINT');
  await page.reload();
  await expect(messages.getByRole('progressbar')).toBeVisible();
  // The page is right to complain about what it can no longer load.
  page.removeAllListeners('console').removeAllListeners('pageerror');
  ACCEPTING(last);
  await expect(page.getByText('The connection to Flyport IDE is lost')).toBeVisible();
  await expect(messages).toContainText('Uploaded the pages to the board');
});
