import { readdir, readFile, realpath } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import type { PortInfo } from '../../shared/serial.ts';

const SYSFS = '/sys';
const PROGRAMMER_NAMES = /picus|flyport|\bnest\b|miniusb/i;
/** The programmers most likely carry an FTDI bridge. */
const FTDI = '0403';
/** Silicon Labs, Prolific, WCH and Microchip make the other common USB serial bridges. */
const OTHER_BRIDGE_MAKERS = ['10c4', '067b', '1a86', '04d8'];
/** The `type` of a UART slot that Linux keeps although no chip is there. */
const NO_UART = '0';
const LIKELY_RANKS = 3;

type FoundPort = Omit<PortInfo, 'isLikelyProgrammer'>;

function rankOf({ description = '', usbId }: FoundPort): number {
  const vendor = usbId?.slice(0, 4) ?? '';
  const tests = [
    PROGRAMMER_NAMES.test(description),
    vendor === FTDI,
    OTHER_BRIDGE_MAKERS.includes(vendor),
    usbId !== undefined,
    true,
  ];
  return tests.indexOf(true);
}

function describePort(path: string, names: (string | undefined)[], ids: typeof names): FoundPort {
  return {
    path,
    description: names.filter(Boolean).join(' ') || undefined,
    usbId: ids.every(Boolean) ? ids.join(':').toLowerCase() : undefined,
  };
}

function readAttribute(folder: string, name: string): Promise<string | undefined> {
  return readFile(join(folder, name), 'utf8').then(
    (text) => text.trim(),
    () => undefined,
  );
}

async function readSysfsPort(sysfs: string, name: string): Promise<FoundPort | undefined> {
  const folder = join(sysfs, 'class', 'tty', name);
  const path = `/dev/${name}`;
  const device = await realpath(join(folder, 'device')).catch(() => undefined);
  if (!device) return name.startsWith('rfcomm') ? { path, description: 'Bluetooth' } : undefined;
  if ((await readAttribute(folder, 'type')) === NO_UART) return undefined;
  for (let at = device; basename(at) !== 'devices' && at !== dirname(at); at = dirname(at)) {
    const vendor = await readAttribute(at, 'idVendor');
    if (!vendor) continue;
    const [product, ...names] = await Promise.all(
      ['idProduct', 'manufacturer', 'product'].map((attribute) => readAttribute(at, attribute)),
    );
    return describePort(path, names, [vendor, product]);
  }
  return { path };
}

/** `serialport` runs udevadm for this, which some systems lack and which is too slow to poll. */
async function findInSysfs(sysfs: string): Promise<FoundPort[]> {
  const names = await readdir(join(sysfs, 'class', 'tty')).catch(() => []);
  const candidates = names.filter((name) => !/^tty\d*$/.test(name));
  const ports = await Promise.all(candidates.map((name) => readSysfsPort(sysfs, name)));
  return ports.filter((port) => port !== undefined);
}

async function findWithSerialport(): Promise<FoundPort[]> {
  const { SerialPort } = await import('serialport');
  return (await SerialPort.list()).map(({ path, manufacturer, vendorId, productId }) =>
    // On macOS the call-out device is the one that does not wait for a modem's carrier.
    describePort(path.replace(/^\/dev\/tty\./, '/dev/cu.'), [manufacturer], [vendorId, productId]),
  );
}

/** Likely programmers come first. `sysfs` is where Linux describes its devices. */
export async function listPorts(
  sysfs = process.platform === 'linux' ? SYSFS : undefined,
): Promise<PortInfo[]> {
  const ports = await (sysfs ? findInSysfs(sysfs) : findWithSerialport());
  return ports
    .sort((a, b) => rankOf(a) - rankOf(b) || a.path.localeCompare(b.path, 'en', { numeric: true }))
    .map((port) => ({ ...port, isLikelyProgrammer: rankOf(port) < LIKELY_RANKS }));
}
