import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readExample } from '../../electron/project/examples.ts';
import { expectAccessibleInBothThemes } from './axe.ts';
import { expect, test } from './ide.ts';

async function exampleFiles(name: string, changes: object) {
  const { files, settings } = await readExample(name);
  const texts = [...files].map(([path, bytes]) => [path, Buffer.from(bytes).toString()]);
  return {
    ...Object.fromEntries(texts),
    'flyport.json': JSON.stringify({ ...settings, ...changes }),
  };
}

const BUILT = { timeout: 120_000 };

for (const board of ['wifi', 'ethernet']) {
  test(`the web example on ${board} switches an LED and refreshes a value`, async ({
    startIde,
  }) => {
    const ide = await startIde(await exampleFiles('web', { board }));
    await ide.runCommand('Preview the web pages');
    await ide.button('Run and preview').click();
    const site = ide.page.frameLocator('.web-frame');
    await expect(site.getByRole('status')).toHaveText('Online', BUILT);
    await expect(site.locator('#volts')).not.toHaveText(/–|0\.00/);

    await ide.expectLed('p19', 'dark');
    await site.getByRole('switch', { name: 'LED on p19' }).click();
    await ide.expectLed('p19', 'lit');
    const seconds = await site.locator('#seconds').innerText();
    await expect(site.locator('#seconds')).not.toHaveText(seconds, BUILT);
    await expect(site.getByRole('switch', { name: 'LED on p19' })).toBeChecked();
    await site.getByRole('switch', { name: 'LED on p19' }).click();
    await ide.expectLed('p19', 'dark');
  });
}

test('pages are imported, given callbacks, previewed in isolation and uploaded', async ({
  startIde,
  chromium,
}) => {
  const settings = { board: 'ethernet', http: { port: 8123, storage: 'external', upload: true } };
  const ide = await startIde({
    'flyport.json': JSON.stringify(settings),
    'taskFlyport.c': 'void FlyportTask() {}\n',
    '../site/index.htm': '<link rel="icon" href="data:,"><h1>~title~</h1>\n~my-typo~',
    '../dropped/index.htm': '<link rel="icon" href="data:,"><h1>New ~title~</h1>',
    '../dropped/js/app.js': '',
  });
  const { page } = ide;
  await ide.runCommand('Show Web pages');
  await ide.pickFolder(join(ide.home, 'site'), () => ide.button('Pick a folder').click());
  await expect(page.getByRole('row', { name: 'index.htm' }).first()).toContainText(
    'With variables',
  );
  await expect(page.getByRole('row', { name: '~title~' })).toContainText(
    'HTTPPrint_title is missing',
  );
  await expect(page.getByText('~my-typo~ is not a variable')).toBeVisible();
  await expectAccessibleInBothThemes(page, 'web pages');
  await ide.button('Switch it on').click();
  await ide.button('Add to HTTPApp.c').click();
  await expect(ide.editor).toContainText('void HTTPPrint_title(void)');

  await ide.runCommand('Preview the web pages');
  await ide.button('Run and preview').click();
  const site = page.frameLocator('.web-frame');
  await expect(site.getByRole('heading')).toHaveText('title', BUILT);

  const session = await page.context().newCDPSession(page);
  const box = (await page.locator('.web-actions').boundingBox())!;
  const data = { items: [], files: [join(ide.home, 'dropped')], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
    await session.send('Input.dispatchDragEvent', { type, x: box.x - 20, y: box.y + 10, data });
  }
  await ide.button('Replace').click();
  await expect(page.getByRole('row', { name: 'js/app.js' })).toBeVisible();
  expect(readFileSync(join(ide.project, 'Web pages/index.htm'), 'utf8')).toContain('New');
  await ide.button('Upload').click();
  await expectAccessibleInBothThemes(page, 'upload');
  await page.getByRole('dialog').getByRole('button', { name: 'Upload' }).click();
  await expect(page.getByText('Uploaded the pages to the emulated board')).toBeVisible(BUILT);
  await ide.tab('Preview').click();
  await expect(site.getByRole('heading')).toHaveText('New title', BUILT);

  if (chromium) {
    const opened = page.context().waitForEvent('page');
    await ide.button('Open in browser').click();
    await expect((await opened).getByRole('heading')).toHaveText('New title', BUILT);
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
