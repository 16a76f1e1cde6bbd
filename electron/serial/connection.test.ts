import { expect, onTestFinished, test, vi } from 'vitest';
import { PortOwner } from './port-owner.ts';

/**
 * A pseudo-terminal has no DTR, so this stands in for serialport on Windows. There `hupcl` becomes
 * the port's DTR setting, which the system applies at the opening and at each change of baud rate.
 */
const line = vi.hoisted(() => ({ dtr: false, timesAsserted: 0 }));
vi.mock('serialport', () => {
  function setDtr(isAsserted) {
    if (isAsserted) line.timesAsserted++;
    line.dtr = isAsserted;
  }
  async function open({ path, hupcl = true }) {
    if (path !== 'COM3') throw new Error(`Opening ${path}: File not found`);
    setDtr(hupcl);
    return {
      update: async () => setDtr(hupcl),
      set: async ({ dtr }) => setDtr(dtr),
      read: () => new Promise(() => undefined),
      drain: async () => undefined,
      close: async () => undefined,
    };
  }
  return { SerialPort: { binding: { open } } };
});

test('on Windows, a port opens under any of its names, and only a reset asserts DTR', async () => {
  vi.spyOn(process, 'platform', 'get').mockReturnValue('win32');
  onTestFinished(() => void vi.restoreAllMocks());
  const owner = new PortOwner();
  onTestFinished(() => owner.dispose());

  const terminal = await owner.hold('\\\\.\\COM3', 19_200, { onData: () => undefined });
  await terminal.setBaudRate(9600);
  expect(line).toEqual({ dtr: false, timesAsserted: 0 });

  await owner.borrow('com3:', { baudRate: 115_200, quietMs: 0 }, async (port) => {
    await port.setResetLines(true);
    await port.setResetLines(false);
  });
  expect(line).toEqual({ dtr: false, timesAsserted: 1 });
});
