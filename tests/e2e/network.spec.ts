import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { type AddressInfo, connect, createServer } from 'node:net';
import AxeBuilder from '@axe-core/playwright';
import { NETWORK_SOURCE } from '../support/network-firmware.ts';
import { expectAccessibleInBothThemes } from './axe.ts';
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

  await ide.button('Run').click();
  await expect(ide.terminal).toContainText('listening');
  await ide.tab('Network').click();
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
  await ide.button('Map api.test:80 to this computer').click();
  await ide.button('Edit api.test:80').click();
  const target = dialog.getByRole('textbox', { name: 'What it reaches' });
  await target.fill('127.0.0.1:99999');
  await ide.button('Map').click();
  await expect(dialog).toContainText('A port is a number from 1 to 65535.');
  await expectAccessibleInBothThemes(page, 'map a host');
  await target.fill(`127.0.0.1:${(server.address() as AddressInfo).port}`);
  await ide.button('Map').click();
  await expect(dialog).toBeHidden();
  expect(await command('c')).toBe('pong');
  client.destroy();
  server.close();

  await ide.button('Door <b>open</b>').click();
  await expect(dialog).toContainText('From board@a.test to me@b.test');
  await ide.button('Close').click();

  await ide.button('Forward a port').click();
  await dialog.getByRole('textbox', { name: "Board's port" }).fill('7');
  await dialog.getByRole('textbox', { name: "This computer's port" }).fill(`${port}`);
  await ide.button('Forward').click();
  await expect(section('Forwarded ports')).toContainText('the port is in use');

  // Electron asks where to save in a native dialog, and axe cannot open its second page there.
  if (!USES_ELECTRON) {
    const download = page.waitForEvent('download');
    await ide.button('Save a network capture').click();
    const capture = readFileSync(await (await download).path());
    expect([capture.readUInt32LE(0), capture.includes('pong')]).toEqual([0xa1b2c3d4, true]);
    const { violations } = await new AxeBuilder({ page })
      .include('.link-bar')
      .include('.network-sections')
      .analyze();
    expect(violations).toEqual([]);
  }

  await ide.button('Drop access point').click();
  await expect(link).not.toContainText('192.168.1.100');
  await ide.button('Restore access point').click();
  await expect(link).toContainText('192.168.1.100');

  await ide.button('Edit the Wi-Fi networks in range').click();
  await ide.button('Add a network').click();
  await expect(ide.button('Apply')).toBeDisabled();
  await expectAccessibleInBothThemes(page, 'Wi-Fi networks');
  await dialog
    .getByRole('group', { name: 'FlyportNet' })
    .getByRole('textbox', { name: 'Key' })
    .fill('a new secret');
  await ide.button('Apply').click();
  await expect(link).toContainText('“FlyportNet” uses other security');

  // With the board off the air, nothing can leave this machine.
  await page.getByRole('radio', { name: 'Open' }).click();
  await ide.button('Open the LAN').click();
  await page.getByRole('button', { name: 'Packet loss' }).click();
  await page.getByRole('option', { name: '10 % loss' }).click();
  await page.reload();
  await ide.tab('Network').click();
  await expect(ide.tab('Network')).toContainText('open');
  await expect(page.getByRole('button', { name: 'Packet loss' })).toContainText('10 % loss');
});
