import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { type AddressInfo, connect, createServer } from 'node:net';
import { NETWORK_SOURCE } from '../support/network-firmware.ts';
import { USES_ELECTRON } from './hosts.ts';
import { expect, test } from './ide.ts';

test('the Network panel leads to the board, maps a host, shows mail and breaks the link', async ({
  startIde,
}) => {
  const ide = await startIde({ 'taskFlyport.c': NETWORK_SOURCE });
  const { page } = ide;
  const section = (name: string) => page.getByRole('region', { name, exact: true });
  const link = page.getByRole('status', { name: 'Link' });
  const dialog = page.getByRole('dialog');

  await ide.use('Run');
  await expect(ide.terminal).toContainText('listening');
  await ide.use(ide.tab('Network'));
  await expect(link).toContainText('FlyportNet');
  await expect(link).toContainText('192.168.1.100');
  const forward = section('Forwarded ports').getByRole('listitem').filter({ hasText: 'TCP 2050' });
  const port = Number((await forward.locator('code').innerText()).split(':')[1]);

  const client = connect(port, '127.0.0.1').on('error', () => undefined);
  const server = createServer((socket) =>
    socket.on('error', () => undefined).write('pong'),
  ).unref();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  async function command(letter: string) {
    client.write(letter);
    return `${await once(client, 'data')}`;
  }

  expect(await command('c')).toBe('unreachable');
  await expect(section('Connections')).toContainText('TCP port 2050 from 127.0.0.1');
  expect(await command('m')).toContain('250');
  await ide.use('Map api.test:80 to this computer');
  await ide.use('Edit api.test:80');
  const target = dialog.getByRole('textbox', { name: 'What it reaches' });
  await ide.fill(target, '127.0.0.1:99999');
  await ide.use('Map');
  await expect(dialog).toContainText('A port is a number from 1 to 65535.');
  await ide.expectAccessible('map a host');
  await ide.fill(target, `http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
  await expect(dialog.getByRole('alert')).toBeHidden();
  await ide.use('Map');
  await expect(dialog).toBeHidden();
  expect(await command('c')).toBe('pong');
  client.destroy();
  server.close();

  await ide.use('Door <b>open</b>');
  await expect(dialog).toContainText('From board@a.test to me@b.test');
  await ide.expectAccessible('mail');
  await ide.use('Close');
  await expect(ide.button('Door <b>open</b>')).toBeFocused();

  await ide.use('Forward a port');
  await ide.fill(dialog.getByRole('textbox', { name: "Board's port" }), '7');
  await ide.fill(dialog.getByRole('textbox', { name: "This computer's port" }), `${port}`);
  await ide.expectAccessible('forward a port');
  await ide.use('Forward');
  await expect(section('Forwarded ports')).toContainText('the port is in use');

  await ide.expectAccessible('network', '.pane:has(.link-bar)');

  // Electron asks where to save in a native dialog.
  if (!USES_ELECTRON) {
    const download = page.waitForEvent('download');
    await ide.use('Save a network capture');
    const capture = readFileSync(await (await download).path());
    expect([capture.readUInt32LE(0), capture.includes('pong')]).toEqual([0xa1b2c3d4, true]);
  }

  await ide.use('Drop access point');
  await expect(link).not.toContainText('192.168.1.100');
  await ide.use('Restore access point');
  await expect(link).toContainText('192.168.1.100');

  await ide.use('Edit the Wi-Fi networks in range');
  await ide.use('Add a network');
  await expect(ide.button('Apply')).toBeDisabled();
  await ide.expectAccessible('Wi-Fi networks');
  await ide.fill(
    dialog.getByRole('group', { name: 'FlyportNet' }).getByRole('textbox', { name: 'Key' }),
    'a new secret',
  );
  await ide.use('Apply');
  await expect(link).toContainText('“FlyportNet” uses other security');

  await expect(section('Caught mail')).toContainText(/The latest run.*Door/);
  await ide.press('F5');
  await expect(section('Caught mail')).toContainText(/An earlier run.*Door/);
  await expect(link).toContainText('uses other security');

  // With the board off the air, nothing can leave this machine.
  await ide.use(page.getByRole('radio', { name: 'Open' }));
  await ide.use('Open the LAN');
  await ide.choose('Packet loss', '10 % loss');
  await page.reload();
  await ide.use(ide.tab('Network'));
  await expect(ide.tab('Network')).toContainText('open');
  await expect(page.getByRole('button', { name: 'Packet loss' })).toContainText('10 % loss');
});
