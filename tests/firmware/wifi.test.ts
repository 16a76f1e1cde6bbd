import { beforeAll, describe, expect, test } from 'vitest';
import { deriveWpaKey } from '../../electron/emulator/network/wireless-keys.ts';
import { buildFirmware, type Firmware } from '../support/firmware.ts';
import {
  CONNECTED,
  CONNECTING,
  failed,
  hex,
  JOINED,
  lost,
  network,
  networks,
  NOT_CONNECTED,
  open,
  PASSPHRASE,
  program,
  SCANNING,
  start,
  STOPPING,
  TURNED_OFF,
  wep104,
  wep40,
  wpa,
  wpa2,
} from './wifi-rig.ts';

const RECONNECTS_ON_BEACON_TIMEOUT = 6;
const keyFor = (ssid: string) => deriveWpaKey(Buffer.from(PASSPHRASE), Buffer.from(ssid));

describe.each([
  ['wifi', [191, 153]],
  ['wifi-g', [120, 86]],
] as const)('%s', (id, [openSignal, wpa2Signal]) => {
  let firmware: Firmware;
  beforeAll(async () => {
    firmware = await buildFirmware({ board: id, files: { 'taskFlyport.c': program } });
  });

  test('connects, with the debug lines and the LED, and disconnects', async () => {
    const { net, board, call, attempt, expectEcho, status } = await start(firmware);
    expect(await attempt(open)).toEqual({
      status: CONNECTING,
      printed:
        'Set SSID\r\nSet Network Type\r\nSet Scan Type\r\nSet Channel List\r\n' +
        'Set list retry count\r\nSet Event Notify\r\nDisable PS-Poll\r\nSet Beacon Timeout\r\n' +
        'Set security: open\r\nStart WiFi Connect\r\n',
    });
    await net.until(JOINED);
    expect([status(), board.pinLevel(21)]).toEqual([CONNECTED, 1]);
    await expectEcho();
    expect(await call('c0')).toEqual({ printed: '', status: CONNECTED });
    expect((await call('d')).status).toBe(NOT_CONNECTED);
    expect([board.medium.isUp, board.readVariable('MACLinked')]).toEqual([false, 0]);
  });

  test('joins in every security mode', async () => {
    const { board, call, join } = await start(firmware);
    const modes: [string, string, number, string | Uint8Array, number?][] = [
      ['WEP40', wep40, 1, 'aaaaabbbbbfiverddddd', 2],
      ['WEP104', wep104, 2, 'thirteen char', 3],
      ['WPA with key', wpa, 3, keyFor(wpa)],
      ['WPA with pass-phrase', wpa, 4, PASSPHRASE],
      ['WPA2 with key', wpa2, 5, keyFor(wpa2)],
      ['WPA2 with pass-phrase', wpa2, 6, PASSPHRASE],
      ['WPA AUTO with key', wpa, 7, keyFor(wpa)],
      ['WPA AUTO with pass-phrase', wpa2, 8, PASSPHRASE],
    ];
    for (const [name, ssid, mode, key, index] of modes) {
      expect(await join(ssid, mode, key, index)).toContain(`Set security: ${name}`);
      expect(String(Buffer.from(board.medium.association!.network.ssid))).toBe(ssid);
      expect((await call('K')).printed).toContain(mode > 2 ? hex(keyFor(ssid)) : '');
      await call('d');
    }
    expect((await call('K')).printed).toBe('');
  });

  test('retries a wrong key until it is told to stop, and tells failures apart', async () => {
    const { net, call, attempt, status } = await start(firmware);
    await attempt(wpa2, 5, keyFor(wpa));
    await net.until(failed(7));
    for (const [reason, ...next] of [
      [7, wep40, 1, 'wrong'],
      [5, wpa, 0, ''],
      [9, 'Nowhere', 0, ''],
    ] as const) {
      expect((await call('x')).status).toBe(STOPPING);
      await net.until(failed(reason));
      expect(status()).toBe(NOT_CONNECTED);
      await attempt(...next);
    }
    await net.until(failed(10));
  });

  test('gives up on a key that the radio refuses', async () => {
    const { board, attempt } = await start(firmware);
    const { printed, status } = await attempt(wpa, 4, 'short');
    expect([printed.endsWith(failed(2)), status]).toEqual([true, NOT_CONNECTED]);
    expect(board.chips.faults.splice(0)).toEqual([
      expect.stringContaining('needs a key of 8 to 64 bytes, not 5'),
    ]);
  });

  test('scans, and measures the signal', async () => {
    const { net, call, join, status } = await start(firmware);
    expect((await call('s')).status).toBe(SCANNING);
    await net.until('Event: Scan Results Ready,5results\r\n');
    expect(await call('f')).toEqual({ printed: '5,5,1', status: NOT_CONNECTED });
    const listed = [];
    for (const number of [2, 3, 4, 5, 6, 0]) listed.push((await call(`l${number}`)).printed);
    expect(listed.map((row) => row.split(',')[3])).toEqual(['9', '9', '10', '11', '11', '11']);
    expect(listed[3]).toMatch(new RegExp(`^${wpa2},5,${wpa2Signal},11,1,100,024150`));

    await call('r');
    expect((await call('R')).printed).toBe('5,0');
    await call(`C${0b10001}`);
    await join(open);
    await call('r');
    await net.until(() => status() === CONNECTED);
    expect((await call('R')).printed).toContain(`0,${openSignal}`);
    await call('s');
    await net.until('Ready,2results');
    expect(status()).toBe(CONNECTED);
  });

  test('comes back after the access point has gone, or has thrown it out', async () => {
    const { net, board, join, expectEcho } = await start(firmware);
    await join(wep40, 1, 'fiver');
    net.change({ accessPointOn: false });
    await net.until(lost(1));
    expect(board.pinLevel(21)).toBe(0);
    await net.until(failed(10));
    net.change({ accessPointOn: true });
    await net.until(JOINED);
    net.change({ networks: [network(wep40, 'wep', 'other', 2)] });
    await net.until(lost(2));
    net.change({ networks });
    await net.until(JOINED);
    await expectEcho();
  });

  test('hibernates, sleeps and wakes', async () => {
    const { net, board, call, join, expectEcho } = await start(firmware);
    await join(open);
    expect((await call('h')).status).toBe(TURNED_OFF);
    expect([board.chips.radio!.power, board.medium.isUp]).toEqual(['off', false]);
    for (const ignored of ['c0', 's', 'p1', 'h', 'd']) {
      expect(await call(ignored)).toEqual({ printed: '', status: TURNED_OFF });
    }
    expect((await call('o')).status).toBe(NOT_CONNECTED);

    board.drivePin(5, 0);
    board.send('z\n');
    await net.until(() => board.processor.powerState === 'sleep');
    await net.runFor(100);
    expect([board.processor.powerState, board.chips.radio!.power]).toEqual(['sleep', 'off']);
    board.drivePin(5, 1);
    await net.until(`>${TURNED_OFF}\n`);
    await call('o');
    await call('c0');
    await net.until(JOINED);
    await expectEcho();
  });

  test('dozes between frames with power-save polling', async () => {
    const { net, board, call, join, expectEcho } = await start(firmware);
    await call('p1');
    expect(await join(open)).toContain('Enable PS-Poll');
    await expectEcho();
    await net.until(() => board.chips.radio!.power === 'asleep', 100);
    await call('p0');
    await net.runFor(50);
    expect(board.chips.radio!.power).toBe('awake');
  });

  // The framework tells the radio to leave reconnecting to it, so the test has to undo that.
  test('follows a radio that reconnects by itself', async () => {
    const { net, board, call, join, expectEcho, status } = await start(firmware);
    await join(open);
    await call(`a${RECONNECTS_ON_BEACON_TIMEOUT}`);
    net.change({ accessPointOn: false });
    await net.until('Event: Connection Temporarily Lost -- eventInfo = 1\r\n');
    net.change({ accessPointOn: true });
    await net.runFor(10);
    expect([status(), board.readVariable('MACLinked')]).toEqual([CONNECTED, 0]);
    expect(await net.until('Event: Connection Reestablished\r\n')).not.toContain('Set SSID');
    await expectEcho();
  });

  test('starts an ad hoc network, and on G a soft access point that serves its guest', async () => {
    const { net, board, call, attempt, join, expectAnswer } = await start(firmware);
    await call('tadhoc');
    await join('Ours');
    expect(board.medium.association?.kind).toBe('ad-hoc');
    await call('d');
    await call('tsoftap');
    if (id === 'wifi-g') {
      await join('Ours');
      expect(board.medium.association?.kind).toBe('soft-ap');
      await call('e');
      await expectAnswer();
      expect(net.status.address).toMatchObject({ board: '192.168.1.115', origin: 'server' });
      expect(await call('s')).toMatchObject({ status: CONNECTED });
      await call('r');
      expect((await call('R')).printed).toBe('3,0');
      expect([(await call('d')).status, board.medium.isUp]).toEqual([NOT_CONNECTED, false]);
      await call('tinfra');
      await join(open);
    } else {
      expect((await attempt('Ours')).status).toBe(NOT_CONNECTED);
      expect(board.chips.faults.splice(0)).toEqual([expect.stringContaining('network of type 4')]);
    }
  });
});

test("a project's own callback replaces the default one, and may call the framework", async () => {
  const events = `
    #include "WF_Events.h"
    void OnConnectionFailed(UINT8 event, UINT16 info)
    {
        printf("mine %d %d %d\\n", event, info, WFStatus);
        WFHibernate();
    }`;
  const { net, board, attempt, status } = await start(
    await buildFirmware({ files: { 'taskFlyport.c': program, 'WF_Events.c': events } }),
  );
  await attempt('Nowhere');
  await net.until('mine 2 10 4\n');
  await net.runFor(100);
  expect([status(), board.output.includes('Event:')]).toEqual([TURNED_OFF, false]);
});
