import { readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { temporaryFolder } from '../../tests/support/folders.ts';
import { plugInPort } from '../../tests/support/pseudo-terminal.ts';
import { PortOwner } from './port-owner.ts';
import { HAS_PSEUDO_TERMINALS } from '../../tests/support/system.ts';

const TERMS = { baudRate: 115_200, quietMs: 0 };
const IGNORE = { onData: () => undefined };
const soon = <Value>(read: () => Value) => expect.poll(read, { timeout: 60_000 });

function newOwner() {
  const owner = new PortOwner();
  onTestFinished(() => owner.dispose());
  return owner;
}

async function plug(path = join(temporaryFolder(), 'port')) {
  const device = { ...(await plugInPort(path)), heard: '' };
  device.fromComputer.on('data', (bytes) => (device.heard += bytes));
  onTestFinished(device.unplug);
  return device;
}

async function openTerminal(owner: PortOwner, path: string, afterData = (): unknown => undefined) {
  const seen = { text: '', statuses: [] as string[] };
  const hold = await owner.hold(path, 19_200, {
    onData(bytes) {
      seen.text += Buffer.from(bytes);
      return afterData();
    },
    onStatus: (status) => seen.statuses.push(status),
  });
  return { seen, hold };
}

test.runIf(HAS_PSEUDO_TERMINALS)(
  'a terminal lends its port, under any of its names, and gets it back',
  async () => {
    const owner = newOwner();
    const device = await plug();
    const { seen, hold } = await openTerminal(owner, device.path);
    device.toComputer.write('before ');
    await soon(() => seen.text).toBe('before ');

    let returnedMs = 0;
    const loan = owner.borrow(
      realpathSync(device.path),
      { ...TERMS, quietMs: 300 },
      async (port) => {
        let borrowed = '';
        port.receiveWith((bytes) => (borrowed += Buffer.from(bytes)));
        device.toComputer.write('during');
        await soon(() => borrowed).toBe('during');
        await expect(hold.write(Buffer.from('x'))).rejects.toThrow(/busy with a download/);
        await expect(owner.borrow(device.path, TERMS, async () => 0)).rejects.toThrow(/busy/);
        expect(await port.setResetLines(true)).toBe(false);
        returnedMs = performance.now();
        throw new Error('The download failed.');
      },
    );
    await expect(loan).rejects.toThrow('The download failed.');

    device.toComputer.write('after');
    await hold.write(Buffer.from('typed'));
    expect(performance.now() - returnedMs).toBeGreaterThanOrEqual(300);
    await soon(() => [seen.text, device.heard]).toEqual(['before after', 'typed']);
    expect(seen.statuses).toEqual(['open', 'lent', 'open']);
  },
);

test.runIf(HAS_PSEUDO_TERMINALS)(
  'a terminal that has fallen behind does not hold a loan up',
  async () => {
    const owner = newOwner();
    const device = await plug();
    const { seen } = await openTerminal(owner, device.path, () => new Promise(() => undefined));
    device.toComputer.write('a');
    await soon(() => seen.text).toBe('a');
    await owner.borrow(device.path, TERMS, (port) => {
      device.toComputer.write('b');
      return new Promise((resolve) => port.receiveWith(resolve));
    });
    expect(seen.text).toBe('a');
  },
);

test.runIf(HAS_PSEUDO_TERMINALS)('a terminal notices an unplug and reconnects', async () => {
  const owner = newOwner();
  const first = await plug();
  const { seen, hold } = await openTerminal(owner, first.path);
  await first.unplug();
  await soon(() => seen.statuses).toEqual(['open', 'unplugged']);
  await expect(hold.write(Buffer.from('x'))).rejects.toThrow(/was unplugged/);
  await hold.setBaudRate(9600);

  const second = await plug(first.path);
  await soon(() => seen.statuses).toEqual(['open', 'unplugged', 'open']);
  second.toComputer.write('back');
  await soon(() => seen.text).toBe('back');
});

test.runIf(HAS_PSEUDO_TERMINALS)('a port is busy for others until it is released', async () => {
  const [owner, other] = [newOwner(), newOwner()];
  const { path } = await plug();
  const hold = await owner.hold(path, 19_200, IGNORE);
  await expect(owner.hold(path, 19_200, IGNORE)).rejects.toThrow(/open in another terminal/);
  await expect(other.hold(path, 19_200, IGNORE)).rejects.toThrow(/is busy. Close the program/);
  await hold.release();
  expect(await other.borrow(path, TERMS, async () => 'mine')).toBe('mine');
  await owner.hold(path, 19_200, IGNORE);
});

test('what is not a port is refused and left alone', async () => {
  const folder = temporaryFolder({ 'notes.txt': 'kept' });
  const open = (name: string) => newOwner().hold(join(folder, name), 19_200, IGNORE);
  await expect(open('gone')).rejects.toThrow(/There is no port/);
  await expect(open('notes.txt')).rejects.toThrow(/is not a serial port/);
  await expect(open('.')).rejects.toThrow(/is not a serial port/);
  expect(readFileSync(join(folder, 'notes.txt'), 'utf8')).toBe('kept');
});
