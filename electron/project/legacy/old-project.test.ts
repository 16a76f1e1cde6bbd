import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { formatDiagnostic } from '../../../shared/diagnostic.ts';
import { temporaryFolder, writeFiles } from '../../../tests/support/folders.ts';
import { CONF, OLD_PROJECT } from '../../../tests/support/old-project.ts';
import { changeSettings, openProject, takeoverFiles } from '../project.ts';
import { readSources } from '../read-sources.ts';
import { encodeText } from '../text-encoding.ts';

const folderWith = (from: string | RegExp = '', to = '') =>
  temporaryFolder(
    Object.fromEntries(
      Object.entries(OLD_PROJECT).map(([name, text]) => [name, text.replace(from, to)]),
    ),
  );
const failureOf = (directory: string) =>
  openProject(directory).then(
    () => 'opened',
    (error) => formatDiagnostic(error.toDiagnostic()),
  );

describe('opening', () => {
  it('reads every setting, reports, and writes nothing', async () => {
    const directory = folderWith();
    const before = readdirSync(directory, { recursive: true });
    const { settings, warnings, old } = await openProject(join(directory, 'green house.conf'));
    expect(settings).toMatchObject({
      board: 'wifi-g',
      services: { debugUart: true, rtcc: true, ping: false, netbios: true, sntp: true, http: true },
      http: { port: 8080, defaultFile: 'home.htm', storage: 'program', post: false, cookies: true },
      network: {
        hostName: 'GREENHOUSE',
        dhcp: false,
        ip: '10.0.0.7',
        mask: '255.255.0.0',
        gateway: '10.0.0.1',
        dns: '10.0.0.2',
        mac: '02:04:A3:00:00:09',
      },
      wifi: {
        ssid: 'shed // "two"',
        scan: 'passive',
        channels: [1, 6, 11],
        powerSave: true,
        security: 'wpa2',
        key: 'made-up phrase',
      },
      tcp: {
        client: { count: 1, txSize: 310, rxSize: 210 },
        http: { count: 2, txSize: 900, rxSize: 800 },
        ftpData: { count: 0 },
      },
      udp: { sockets: 2, bufferSizes: [180, 50] },
      uart: { ports: 2, bufferSize: 128, debugBaud: 57600 },
    });
    expect(warnings.map(formatDiagnostic)).toEqual([
      'TCPIPConfig.h:8:1: warning: STACK_USE_SSL_CLIENT has no effect, as Flyport IDE lacks SSL',
    ]);
    expect(old).toMatchObject({
      found: '"Serra è calda" is a project of the openPicus IDE 2.7 for the Flyport Wi-Fi G.',
      vendored: ['Main.c', 'Libs/Flyport libs'],
    });
    expect(readdirSync(directory, { recursive: true })).toEqual(before);
  });

  it.each([
    ['WPA2_WITH_PASS_PHRASE', 'WPA_AUTO_WITH_KEY', { wifi: { key: '0afb'.repeat(16) } }],
    [
      'WPA2_WITH_PASS_PHRASE',
      'WEP_40',
      { wifi: { key: '0101010101,0202020202,0303030303,0404040404', wepKeyIndex: 2 } },
    ],
    ['WPA2_WITH_PASS_PHRASE', 'OPEN', { wifi: { security: 'open', key: '' } }],
    ['24FJ_G', '24FJ_ETH', { board: 'ethernet', http: { storage: 'external' } }],
    ['Flyport24FJ_G', '"Flyport24FJ"', { board: 'wifi' }],
    ['{1, 6,11}', '{}', { wifi: { channels: [] } }],
  ])('reads %s changed to %s', async (from, to, expected) => {
    expect((await openProject(folderWith(from, to))).settings).toMatchObject(expected);
  });

  it.each([
    ['(configMINIMAL_STACK_SIZE * 4)', 2048],
    ['100', 2048],
    ['(configMINIMAL_STACK_SIZE * 8)', 2968],
    ['OWN_DEPTH', 3128],
    ['60000', 12_288],
    ['sizeof(big)', 2048],
    ['/* 1000', 2048],
  ])('makes of a stack depth of %s in Main.c %i bytes', async (depth, stackBytes) => {
    const main = `#define OWN_DEPTH 1000
      // xTaskCreate(FlyportTask, "FLY", 2000, NULL, 1, NULL);
      xTaskCreate(FlyportTask, (signed char*) "FLY" , ${depth},\n NULL, 1, &hFlyTask);`;
    const { settings } = await openProject(temporaryFolder({ ...OLD_PROJECT, 'Main.c': main }));
    expect(settings.task).toEqual({ stackBytes });
  });

  it.each([
    { encoding: 'utf-16le', bom: true, lineEnd: '\r\n' },
    { encoding: 'utf-16be', bom: false, lineEnd: '\n' },
    { encoding: 'windows-1252', bom: false, lineEnd: '\r' },
    { encoding: 'utf-8', bom: true, lineEnd: '\r\n' },
  ] as const)('reads the same from $encoding, with names in capitals', async (form) => {
    const files = Object.entries(OLD_PROJECT).map(([name, text]) => [
      name.toUpperCase(),
      encodeText(text.replace('Device=', ' Device = ').replaceAll('\n', ' \n'), form),
    ]);
    const { settings, old } = await openProject(temporaryFolder(Object.fromEntries(files)));
    const clean = await openProject(folderWith());
    expect([settings, old?.found]).toEqual([clean.settings, clean.old?.found]);
  });

  it.each([
    ['(7ul)', '(700ul)', /^TCPIPConfig.h:28:1: error: MY_DEFAULT_IP_ADDR_BYTE4 .*0 to 255/],
    ['(0x1F90u)', 'PORT', /^TCPIPConfig.h:\d+:1: error: HTTP_PORT .*PORT is not a number/],
    ['    210}', '}', /^TCPIPConfig.h:\d+:1: error: TCPSocketInitializer .*a row is not/],
    ['phrase"', 'phrase', /^WF_Config.h:10:1: error: (?!.*made-up).*double quotes/],
    ['WF_PASSIVE_SCAN', 'WF_PASIVE', /^WF_Config.h:6:1: error: .*one of WF_ACTIVE_SCAN/],
    ['UART_PORTS 2', 'UART_PORTS UART_PORTS', /HWlib.h:3:1: error: UART_PORTS cannot be read/],
    ['defined (FLYPORT_ETH)', 'HAS(FLASH)', /:16:3: error: .*condition in line 15/],
    [/#define HTTP_PORT[^]*/, '', /^TCPIPConfig.h:2:1: error: .*cut short/],
    ['24FJ_G', '24FJ_X', /^green house.conf:4: error: Device must be/],
    ['24FJ_G', '24FJ_GPRS', /conf:4: error: .* Flyport GPRS,/],
    ['24FJ_G', '24FJ_PROGB', /conf:4: error: .* Flyport PRO,/],
    ['24FJ_G', '24FJ_PROGB_GPRSv2', /conf:4: error: .* Flyport PRO GPRS,/],
  ])('refuses %s changed to %s, at its place', async (from, to, message) => {
    expect(await failureOf(folderWith(from, to))).toMatch(message);
  });

  it.each([
    [
      '#define HTTP_PORT',
      '//',
      'TCPIPConfig.h: warning: HTTP_PORT is not defined, so http.port is 80',
    ],
    ['"GREENHOUSE"', '"green house no. 12"', 'becomes "green_house_no_"'],
    ['UART_PORTS 2', 'UART_PORTS 9', 'HWlib.h:3:1: warning: uart.ports must be a whole number'],
    ['SIZE_2 128', 'SIZE_2 64', 'each gets the largest, 128 bytes'],
    ['310,', '8000,', 'So the defaults of tcp apply'],
  ])('warns of %s changed to %s', async (from, to, message) => {
    const { warnings } = await openProject(folderWith(from, to));
    expect(warnings.map(formatDiagnostic).join('\n')).toContain(message);
  });

  it.each([
    ['    210}', '0}', { tcp: { client: { txSize: 310, rxSize: 1 }, http: { txSize: 900 } } }],
    ['LEN 180', 'LEN 0', { udp: { bufferSizes: [1, 50] } }],
    ['{1, 6,11}', '{1, 60, 11}', { wifi: { channels: [1, 11] } }],
    [
      '//{TCP_PURPOSE_FTP_DATA',
      `${'{TCP_PURPOSE_DEFAULT, TCP_ETH_RAM, 8, 8},'.repeat(17)}//`,
      { tcp: { other: { count: 16 }, http: { txSize: 900 } } },
    ],
  ])('changes only the value of a list that is out of range: %s', async (from, to, expected) => {
    const { settings, warnings } = await openProject(folderWith(from, to));
    expect(settings).toMatchObject(expected);
    expect(warnings.filter(({ message }) => !message.includes('SSL'))).toEqual([
      expect.objectContaining({ line: expect.any(Number) }),
    ]);
  });

  it('leaves out the files that it says it replaces, and no others', async () => {
    for (const [name, isReplaced] of [
      ['Main.c', true],
      ['main.c', false],
    ] as const) {
      const directory = temporaryFolder({ 'a.conf': CONF, [name]: '' });
      expect((await openProject(directory)).old?.vendored.includes(name)).toBe(isReplaced);
      expect((await readSources(directory)).has(name)).toBe(!isReplaced);
    }
  });

  it('says what is missing from a project that was published in part', async () => {
    const { settings, warnings } = await openProject(temporaryFolder({ 'a.conf': CONF }));
    expect(settings.board).toBe('wifi-g');
    expect(warnings.map(({ message }) => message.split(',')[0])).toEqual(
      Array(4).fill('this file is missing'),
    );
  });

  it('finds the board without a .conf, and passes over the .conf of another program', async () => {
    const files = { 'taskFlyport.c': '', 'doxygen.conf': 'Device=printer' };
    expect((await openProject(temporaryFolder(files))).old).toBeUndefined();
    const map = { 'Libs/Flyport libs/Include/HWmap.h': '//#define FLYPORT_G\n#define FLYPORTETH' };
    const { settings } = await openProject(temporaryFolder({ ...files, ...map }));
    expect(settings.board).toBe('ethernet');
    const modem = { ...files, 'taskFlyport.h': '#include "HILOlib.h"' };
    expect(await failureOf(temporaryFolder(modem))).toContain('Flyport GPRS');
  });
});

describe('the first change of a setting', () => {
  it('writes all settings, with the key apart, and leaves the old files', async () => {
    const directory = folderWith();
    const read = (name: string) => readFileSync(join(directory, name), 'utf8');
    const { settings } = await openProject(directory);
    const changed = await changeSettings(directory, { 'uart.ports': 3 });
    expect(changed.settings).toEqual({ ...settings, uart: { ...settings.uart, ports: 3 } });
    expect(changed.old?.settings).toContain('no longer count');
    expect(read('flyport.json')).not.toContain('made-up');
    expect(read('flyport.secrets.json')).toContain('made-up phrase');
    for (const [name, text] of Object.entries(OLD_PROJECT)) expect(read(name)).toBe(text);
  });

  it('is not made by the bench, which it takes along, and names every file that it writes', async () => {
    const directory = folderWith();
    const before = readdirSync(directory);
    const newFiles = () => readdirSync(directory).filter((name) => !before.includes(name));
    const bench = { parts: [{ kind: 'led', id: 'lamp', pin: 'p4' }], trace: ['p5'] };
    expect(await takeoverFiles(directory, { bench })).toBeUndefined();
    await changeSettings(directory, { bench });
    expect(newFiles()).toEqual(['flyport.bench.json']);
    const offBoard = [{ ...bench.parts[0], pin: 'p30' }];
    await expect(changeSettings(directory, { bench: { parts: offBoard } })).rejects.toThrow(
      'no pin p30',
    );

    const header = OLD_PROJECT['TCPIPConfig.h'].replace('0x1F90u', '81');
    writeFiles(directory, { 'TCPIPConfig.h': header });
    expect((await openProject(directory)).settings).toMatchObject({ http: { port: 81 }, bench });

    const announced = await takeoverFiles(directory, { 'uart.ports': 3 });
    const changed = await changeSettings(directory, { 'uart.ports': 3 });
    expect(changed).toMatchObject({ settings: { bench }, takeoverFiles: announced });
    expect(newFiles().sort()).toEqual([...announced!].sort());
    expect(changed.warnings.map(formatDiagnostic)).toEqual([expect.stringContaining('lacks SSL')]);
    writeFiles(directory, { 'flyport.bench.json': '{}' });
    expect((await openProject(directory)).warnings.at(-1)?.file).toBe('flyport.bench.json');
  });

  it('replaces a value that cannot be read, but does not paper over one', async () => {
    const directory = folderWith('(0x1F90u)', 'PORT');
    await expect(changeSettings(directory, { 'uart.ports': 3 })).rejects.toThrow('HTTP_PORT');
    expect((await changeSettings(directory, { 'http.port': 81 })).settings.http.port).toBe(81);
  });
});
