import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './ide.ts';

const REPORTER = String.raw`#include "taskFlyport.h"

void FlyportTask(void)
{
    char address[16];
    WFConnect(WF_DEFAULT);
    while (WFStatus != CONNECTED)
        vTaskDelay(1);
    IPAddressToString(AppConfig.MyIPAddr, address);
    printf("joined [%.*s] as %s, key of %d bytes\n", AppConfig.SsidLength, AppConfig.MySSID,
           address, AppConfig.SecurityKeyLength);
}
`;

test('the running board uses what the wizard sets; budgets are kept', async ({ startIde }) => {
  const ide = await startIde({ 'taskFlyport.c': REPORTER });
  const { page } = ide;
  const { field, read, press } = ide;
  const expectAccessible = (name: string) => ide.expectAccessible(name, '.wizard');
  await ide.use(page.getByRole('banner').getByRole('button', { name: 'Wizard' }));
  for (const name of ['Board', 'Services', 'Web server', 'UDP sockets', 'UARTs']) {
    await ide.reach(ide.tab(name));
    await expectAccessible(name);
  }
  await ide.reach(ide.tab('Addresses'));
  await ide.use(page.getByRole('switch', { name: 'DHCP' }), 'Space');
  await ide.fill(field('IP address'), '10.0.7.300');
  await expect(field('IP address')).toHaveAccessibleDescription(/four numbers from 0 to 255/);
  await ide.fill(field('IP address'), '10.0.7.30');
  await expect(page.getByText('Gateway 192.168.1.1 is outside the network')).toBeVisible();
  await ide.fill(field('Gateway'), '10.0.7.1');
  await expectAccessible('addresses');

  // One of the networks around the emulated board, which admits only its own key.
  await ide.use(ide.tab('Wi-Fi and security'));
  await ide.fill(field('Network name (SSID)'), 'Workshop');
  await ide.choose('Open Security', 'WPA2');
  const key = page.getByLabel('Key', { exact: true });
  await ide.fill(key, 'short');
  await expect(key).toHaveAccessibleDescription(/8 to 63/);
  await ide.fill(key, 'workshop-key');
  await expect(key).toHaveAttribute('type', 'password');
  await ide.use('Show the key');
  await expect(key).toHaveAttribute('type', 'text');
  await expectAccessible('Wi-Fi');

  await ide.use('Review 6 changes');
  const changes = page.getByRole('table', { name: 'Changes' });
  await expect(changes.getByRole('row', { name: 'IP address' })).toContainText(
    /1\.115.*10\.0\.7\.30/,
  );
  await expect(changes).not.toContainText('workshop-key');
  await expectAccessible('review');
  expect(existsSync(join(ide.project, 'flyport.json'))).toBe(false);

  await ide.use('Apply and run');
  await expect(ide.terminal).toContainText('joined [Workshop] as 10.0.7.30, key of 32 bytes');
  expect(read('flyport.json')).not.toContain('workshop-key');
  expect(JSON.parse(read('flyport.secrets.json'))).toMatchObject({ wifi: { key: 'workshop-key' } });
  expect(read('.gitignore')).toContain('flyport.secrets.json');

  writeFileSync(join(ide.project, 'flyport.json'), '{\n  // Mine.\n  "board": "wifi"\n}\n');
  await press('F7');
  await expect(ide.tab('Review and apply')).toBeFocused();
  await press('Home');
  await press('Tab', 'ArrowDown');
  await expect(page.getByRole('radio', { name: 'Flyport Wi-Fi G' })).toBeChecked();

  await ide.runCommand('Settings: TCP');
  const count = field('Client: sockets');
  await expect(count).toBeFocused();
  await press('ControlOrMeta+A', '1', '6');
  await expect(page.locator('.budget')).toContainText(/of 8100 bytes, \d+ too many/);
  await expectAccessible('TCP');
  await press('Enter');
  await expect(page.locator('.wizard').getByRole('alert')).toContainText(
    'TCP sockets must fit in 8100 bytes',
  );
  await expect(ide.button('Apply')).toBeDisabled();
  await expect(ide.tab('Review and apply')).toBeFocused();

  await press('Tab', 'Enter');
  await expect(count).toBeFocused();
  await press('ControlOrMeta+A', '0', 'Enter');
  await expect(ide.button('Apply')).toBeFocused();
  expect(read('flyport.json')).not.toContain('tcp');
  await press('Enter');
  await expect(page.getByText('The settings are saved')).toBeVisible();
  expect(read('flyport.json')).toMatch(/\/\/ Mine\.\s+"board": "wifi-g",[^]*"count": 0/);
});
