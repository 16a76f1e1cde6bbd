import { mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { temporaryFolder, writeFiles } from '../../tests/support/folders.ts';
import { listPorts } from './list-ports.ts';
import { watchPorts } from './watch-ports.ts';

function plug(sysfs: string, name: string, usb: Record<string, string> = {}, type?: string) {
  const device = join(sysfs, 'devices', `bus-${name}`);
  const folder = join(sysfs, 'class', 'tty', name);
  writeFiles(device, usb);
  mkdirSync(join(device, 'interface', name), { recursive: true });
  writeFiles(folder, type ? { type } : { dev: '188:0\n' });
  symlinkSync(join(device, 'interface', name), join(folder, 'device'), 'junction');
}

const FTDI = {
  idVendor: '0403\n',
  idProduct: '6001\n',
  manufacturer: 'FTDI\n',
  product: 'FT232R\n',
};

test("Linux's ports are read without udevadm, likely programmers first", async () => {
  const sysfs = temporaryFolder({ 'class/tty/tty1/dev': '', 'class/tty/ptmx/dev': '' });
  plug(sysfs, 'ttyS0', {}, '4\n');
  plug(sysfs, 'ttyS1', {}, '0\n');
  plug(sysfs, 'ttyACM0', { idVendor: '2341', idProduct: '0043' });
  plug(sysfs, 'ttyUSB0', { idVendor: '1a86', idProduct: '7523' });
  plug(sysfs, 'ttyUSB10', FTDI);
  plug(sysfs, 'ttyUSB2', FTDI);
  plug(sysfs, 'ttyUSB11', { ...FTDI, product: 'USB Nest' });
  const ports = await listPorts(sysfs);
  expect(ports.map(({ path, isLikelyProgrammer }) => `${path} ${isLikelyProgrammer}`)).toEqual([
    '/dev/ttyUSB11 true',
    '/dev/ttyUSB2 true',
    '/dev/ttyUSB10 true',
    '/dev/ttyUSB0 true',
    '/dev/ttyACM0 false',
    '/dev/ttyS0 false',
  ]);
  expect(ports[1]).toMatchObject({ description: 'FTDI FT232R', usbId: '0403:6001' });
});

test('the list follows plug and unplug', async () => {
  const sysfs = temporaryFolder();
  const lists: string[][] = [];
  const note = (ports: { path: string }[]) => lists.push(ports.map(({ path }) => path));
  onTestFinished(watchPorts(note, () => listPorts(sysfs)));
  const expectList = (paths: string[]) =>
    expect.poll(() => lists.at(-1), { timeout: 60_000 }).toEqual(paths);
  await expectList([]);
  plug(sysfs, 'ttyUSB0', FTDI);
  await expectList(['/dev/ttyUSB0']);
  rmSync(join(sysfs, 'class'), { recursive: true });
  await expectList([]);
});
