import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { plugInPort } from '../support/pseudo-terminal.ts';
import { expect, test } from './ide.ts';

const PROJECT = { 'taskFlyport.c': 'void FlyportTask(void) {}\n' };

async function openTerminal(ide, kind: string, port: string) {
  await ide.use('New terminal');
  await ide.use(ide.page.getByRole('radio', { name: kind }));
  const role = kind === 'Serial port' ? 'combobox' : 'textbox';
  await ide.fill(ide.page.getByRole(role, { name: 'Port', exact: true }), port);
  await ide.use('Open');
}

test('a real port: sending, views, search, copy, log, and an unplug', async ({ startIde }) => {
  const ide = await startIde(PROJECT);
  const { page } = ide;
  const path = join(ide.home, 'ttyTEST');
  let device = await plugInPort(path);
  let heard = '';
  const listen = () => device.fromComputer.on('data', (bytes) => (heard += bytes));
  const show = (view: string) => ide.use(page.getByRole('radio', { name: view }));
  try {
    listen();
    await openTerminal(ide, 'Serial port', path);
    await expect(ide.terminal).toContainText('Connected to');
    await ide.use(page.getByRole('button', { name: 'Log to a file' }));

    // Far more lines than the screen keeps, and a question that a terminal must not answer.
    const lines = Array.from({ length: 15_000 }, (_, index) => `n:${index} half:${index / 2}\r\n`);
    const output = `${lines.join('')}\x1b[6nready\r\n`;
    device.toComputer.write(output);
    await expect(ide.terminal).toContainText('ready');

    const line = page.getByRole('textbox', { name: 'Line to send' });
    await ide.fill(line, 'first');
    await ide.use(line, 'Enter');
    await ide.choose('Line ending', 'CR LF');
    await ide.use('Local echo');
    await ide.use(line, 'ArrowUp');
    await ide.use(line, 'Enter');
    await expect.poll(() => heard).toBe('first\rfirst\r\n');
    await expect(ide.terminal).toContainText(/ready\s*first\s*$/);

    await ide.use('Search the terminal');
    await page.keyboard.type('n:9000 ');
    await expect(page.getByRole('search')).toContainText('1 of 1');
    await expect(ide.terminal).toContainText('half:4500');
    await ide.expectAccessible('search of a terminal', '.terminal-search');
    await page.keyboard.press('Escape');
    await expect(ide.terminal).toContainText(/ready\s*first\s*$/);

    await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
    await ide.use('Copy all of the terminal');
    await expect
      .poll(async () =>
        (await page.evaluate(() => navigator.clipboard.readText())).includes(output),
      )
      .toBe(true);

    await show('Plot');
    await expect(page.locator('.plot-legend')).toContainText(/n\s*14,999\s*half\s*7,499.5/);
    await ide.use(page.getByRole('img', { name: 'Plot of the numbers' }), '+', 'ArrowLeft', '2');
    await expect(page.locator('.plot-legend')).toContainText(/n\s*14,4[45]\d/);
    await expect(page.locator('.plot-legend .u-off')).toContainText('half');
    await expect(ide.button('Pause the plot')).toHaveAttribute('aria-pressed', 'true');
    await ide.expectAccessible('plot', '.plot');
    // That check has gone through both themes.
    await expect(page.locator('.plot-legend')).toContainText(/n\s*14,4[45]\d/);
    await expect(page.locator('.plot-legend .u-off')).toContainText('half');
    await ide.use('Pause the plot');
    await expect(ide.button('Pause the plot')).toHaveAttribute('aria-pressed', 'false');
    await show('Hex');
    await expect(ide.terminal).toContainText('66 69 72 73 74 0D 0A');
    await ide.fill(line, '41 00');
    await ide.use(line, 'Enter');
    await expect.poll(() => heard).toMatch(/\nA\0$/);
    await show('Text');
    await ide.use('Timestamps');
    await expect(ide.terminal).toContainText(/\d\d:\d\d:\d\d\.\d{3} ready/);

    await device.unplug();
    await expect(page.getByRole('status').filter({ hasText: 'was unplugged' })).toBeVisible();
    await ide.expectAccessible('terminals', '.terminals');
    device = await plugInPort(path);
    await expect(ide.tab('open ttyTEST')).toBeVisible();
    device.toComputer.write('back again');
    await page.reload();
    await ide.use(ide.tab('ttyTEST'));
    await expect(ide.terminal).toContainText(/unplugged.*Connected to.*back again/);

    await ide.use(page.getByRole('button', { name: 'Logging to' }));
    const logs = join(ide.project, 'logs');
    await expect
      .poll(
        () => readFileSync(join(logs, readdirSync(logs)[0]), 'latin1') === `${output}back again`,
      )
      .toBe(true);
  } finally {
    await device.unplug();
  }
});

test('a TCP terminal, typed into, goes on while another is shown', async ({ startIde }) => {
  const ide = await startIde(PROJECT);
  const { page } = ide;
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  try {
    await openTerminal(ide, 'TCP', '99999');
    await expect(page.getByRole('dialog').getByRole('alert')).toContainText('from 1 to 65535');
    await ide.expectAccessible('new terminal');
    await ide.fill(page.getByRole('textbox', { name: 'Port', exact: true }), String(port));
    const [[socket]] = await Promise.all([
      once(server, 'connection'),
      page.keyboard.press('Enter'),
    ]);
    let heard = '';
    socket.on('data', (bytes) => (heard += bytes));
    await expect(page.getByRole('dialog')).toBeHidden();
    await ide.reach(ide.field('Terminal input'));
    await page.keyboard.type('hi\n');
    await expect.poll(() => heard).toBe('hi\r\n');

    const lines = (name: string) =>
      Array.from({ length: 300 }, (_, n) => `${name} ${n}\r\n`).join('');
    socket.write(lines('early'));
    await expect(ide.terminal).toContainText('early 299');
    await ide.fill(ide.field('Line to send'), 'unsent');
    await ide.use(ide.tab('Programmer'));
    socket.end(`${lines('hidden')}goodbye`);
    await ide.use(ide.tab(`closed TCP :${port}`));
    await expect(ide.terminal).toContainText(/goodbye.*closed the connection/);
    await expect(ide.field('Line to send')).toHaveValue('unsent');

    // In a small window every panel is in sight, and a message covers no control.
    await page.setViewportSize({ width: 1000, height: 640 });
    await expect(page.getByRole('tab', { name: 'Search' })).toBeInViewport({ ratio: 1 });
    await ide.runCommand('Settings: TCP sockets');
    await expect(page.getByRole('columnheader', { name: 'Takes' })).toBeInViewport({ ratio: 1 });
    await ide.use(ide.field('Line to send'));
    await expect(page.locator('.messages')).toContainText('Nothing was sent');
    const [[next]] = await Promise.all([once(server, 'connection'), ide.button('Connect').click()]);
    next.write(lines('late'));
    await expect(ide.terminal).toContainText('late 299');

    // A view that the user has scrolled back stays there.
    await ide.use(ide.field('Terminal input'), 'Shift+PageUp', 'Shift+PageUp', 'Shift+PageUp');
    await expect(ide.terminal).not.toContainText('late 299');
    await ide.use(ide.tab('Programmer'));
    next.end(lines('unseen'));
    await ide.use(ide.tab(`closed TCP :${port}`));
    await expect(ide.terminal).toContainText(/late 2\d\d/);
    await page.keyboard.press('Delete');
    await expect(ide.tab('TCP :')).toBeHidden();
  } finally {
    server.close();
  }
});
