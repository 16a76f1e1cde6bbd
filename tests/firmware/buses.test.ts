import { describe, expect, it } from 'vitest';
import type { I2cDevice } from '../../electron/emulator/board/i2c-device.ts';
import { forward, remote, type RemoteBoard } from './remote.ts';

const start = remote({
  program: 'buses.c',
  settings: { uart: { ports: 4 } },
  calls: {
    ...forward(
      'IOInit(a, b)',
      'UARTInit(a, b)',
      'UARTOn(a)',
      'UARTOff(a)',
      'UARTBufferSize(a)',
      'UARTFlush(a)',
      'UARTWrite(a, "Hi\\n")',
      'UARTWriteCh(a, b)',
      '_dbgwrite("debug=7\\n")',
      'readPort(a, b)',
      'echoThroughTables(a)',
    ),
    ...forward(
      'I2CInit(a ? HIGH_SPEED : LOW_SPEED)',
      'I2CStart()',
      'I2CRestart()',
      'I2CStop()',
      'I2CWrite(a)',
      'I2CRead(a)',
      'I2CReadReg(a, b, c)',
      'I2CReadMulti(a, b, bytes, c, 0)',
      'I2CWriteReg(a, b, c)',
      'writeCounting(a, b, c)',
      'I2CGetDevAck(a)',
      'I2CAddrSizeSet(a)',
      'I2CAddrSizeGet()',
      'I2CTimeout()',
    ),
    ...forward(
      'I2C2Init(HIGH_SPEED)',
      'I2C2ReadReg(a, b, 0)',
      'I2C2ReadMulti(a, b, bytes, c, 0)',
      'I2C2WriteMulti(a, b, bytes, c)',
      'I2C2WriteReg(a, b, c)',
      'I2C2GetDevAck(a)',
      'I2C2AddrSizeSet(a)',
      'I2C2AddrSizeGet()',
      'I2C2Timeout()',
    ),
    readByStepsOnSecondBus:
      '(I2C2Start(), I2C2Restart(), I2C2Write(a << 1 | 1), b = I2C2Read(1), I2C2Stop(), b)',
    byteAt: 'bytes[a]',
    maskUart2: '(void)(_U2RXIE = 0)',
    UARTRxInt: 'UARTRxInt(a)',
    writeThenOff: '(UARTWrite(2, "whole"), UARTOff(2))',
  },
});
type Board = Awaited<ReturnType<typeof start>>;

function bytesOf(board: RemoteBoard<'byteAt'>, count: number) {
  return Array.from({ length: count }, (_, index) => board.call('byteAt', index));
}

describe('a UART', () => {
  const [RX_PIN, TX_PIN] = [5, 4];

  async function open(port: 2 | 3 | 4, baud = 250_000) {
    const board = await start();
    board.call('IOInit', RX_PIN, 3 + 2 * port);
    board.call('IOInit', TX_PIN, 29 + 2 * port);
    board.call('UARTInit', port, baud);
    board.call('UARTOn', port);
    const line = board.lines[`uart${port}`];
    const sent: number[] = [];
    line.onByte((byte) => sent.push(byte));
    const receive = (data: Iterable<number>) => {
      line.send(Uint8Array.from(data));
      board.runWhile(() => line.pendingBytes > 0, 1000);
    };
    return { board, sent, receive };
  }

  it.each([2, 3, 4] as const)('on port %d sends and receives through its pins', async (port) => {
    const { board, sent } = await open(port);
    board.wire(RX_PIN, TX_PIN);
    board.runFor(1);
    board.call('UARTFlush', port);
    board.call('UARTWrite', port);
    board.call('UARTWriteCh', port, 0);
    expect(sent).toEqual([72, 105, 10, 0]);
    expect(board.call('UARTBufferSize', port)).toBe(4);
    expect(board.call('readPort', port, 2)).toBe(2);
    expect(bytesOf(board, 3)).toEqual([72, 105, 35]);
    expect([board.call('readPort', port, 9), board.call('readPort', port, 9)]).toEqual([2, 0]);
    expect(board.call('echoThroughTables', port)).toBe(40 + port);
  });

  it.each([
    [300, 53_328],
    [9600, 1664],
    [57_600, 276],
    [115_200, 136],
  ])('at %d baud takes %d cycles a bit', async (baud, cycles) => {
    const { board } = await open(2, baud);
    const [first, second] = board.trace(TX_PIN, () => {
      board.call('UARTWriteCh', 2, 0x55);
      board.runFor(12);
    });
    expect(second.cycle - first.cycle).toBe(cycles);
  });

  it('holds 256 bytes, and drops them all for the next', async () => {
    const { board, receive } = await open(2);
    receive([1, 2, 3]);
    board.call('readPort', 2, 3);
    receive(Array(256).keys());
    expect([board.call('UARTBufferSize', 2), board.call('readPort', 2, 300)]).toEqual([256, 256]);
    expect([board.call('byteAt', 0), board.call('byteAt', 255)]).toEqual([0, 255]);

    receive([...Array(256).keys(), 7, 8, 9]);
    expect([board.call('UARTBufferSize', 2), board.call('readPort', 2, 2)]).toEqual([3, -2]);
    expect(bytesOf(board, 2)).toEqual([7, 8]);
    expect(board.call('readPort', 2, 2)).toBe(1);
  });

  it('keeps the overflow mark through a flush', async () => {
    const { board, receive } = await open(2);
    receive(Array(260).keys());
    board.call('UARTFlush', 2);
    expect(board.call('UARTBufferSize', 2)).toBe(0);
    receive([1]);
    expect(board.call('readPort', 2, 9)).toBe(-1);
  });

  it('recovers from an overrun of the hardware', async () => {
    const { board, receive } = await open(2);
    board.wire(RX_PIN, TX_PIN);
    board.runFor(1);
    board.call('UARTFlush', 2);
    board.call('maskUart2');
    for (let round = 0; round < 3; round++) board.call('UARTWrite', 2);
    board.call('UARTRxInt', 2);
    expect(board.call('readPort', 2, 20)).toBeLessThanOrEqual(-4);
    board.call('UARTOn', 2);
    receive([1, 2]);
    expect(board.call('readPort', 2, 20)).toBe(2);
  });

  it('sends its last bytes before it goes off, and starts empty', async () => {
    const { board, sent, receive } = await open(2, 9600);
    receive([1]);
    board.call('writeThenOff');
    board.call('UARTWrite', 2);
    board.runFor(5);
    expect(Buffer.from(sent).toString()).toBe('whole');
    board.call('UARTOn', 2);
    expect(board.call('UARTBufferSize', 2)).toBe(0);
  });

  it('carries debug text, and ignores a port that does not exist', async () => {
    const board = await start();
    for (const port of [0, 5]) {
      for (const call of ['UARTInit', 'UARTOn', 'UARTWrite', 'UARTOff', 'readPort'] as const) {
        expect(board.call(call, port, 9600)).toBe(0);
      }
    }
    expect(board.reports('_dbgwrite')).toEqual({ debug: 7 });
  });
});

describe('I2C', () => {
  const DEVICE = 0x50;
  const MISSING = 0x23;

  /** Logs what it is told, and answers 0x80, 0x81, ... */
  function attachLogger(board: Board, scl = 1, sda = 3) {
    const log: (string | number)[] = [];
    let next = 0x80;
    const device: I2cDevice = {
      start: (address, reading) => address === DEVICE && log.push(reading ? 'read' : 'write') > 0,
      write: (byte) => log.push(byte) > 0,
      read: () => next++ & 0xff,
      stop: () => log.push('stop'),
    };
    board.attachI2cDevice(device, board.net(scl), board.net(sda));
    return log;
  }

  async function open(fast = 1) {
    const board = await start();
    const log = attachLogger(board);
    board.call('I2CInit', fast);
    return { board, log };
  }

  it.each([
    [0, 100],
    [1, 400],
  ])('at speed %d clocks at %d kHz', async (fast, kilohertz) => {
    const { board } = await open(fast);
    const edges = board.trace(1, () => board.call('I2CGetDevAck', DEVICE));
    expect(16_000 / (edges[6].cycle - edges[4].cycle) / kilohertz).toBeCloseTo(1, 0.7);
  });

  it('makes a transfer from single steps', async () => {
    const { board, log } = await open();
    const results = [
      board.call('I2CStart'),
      board.call('I2CWrite', DEVICE << 1),
      board.call('I2CWrite', 9),
      board.call('I2CRestart'),
      board.call('I2CWrite', (DEVICE << 1) | 1),
      board.call('I2CRead', 0),
      board.call('I2CRead', 1),
      board.call('I2CStop'),
    ];
    expect(results).toEqual([1, 1, 1, 1, 1, 0x80, 0x81, 1]);
    expect(log).toEqual(['write', 9, 'read', 'stop']);
  });

  it('writes and reads registers', async () => {
    const { board, log } = await open();
    board.call('I2CWriteReg', DEVICE, 7, 200);
    board.call('writeCounting', DEVICE, 8, 3);
    expect(board.call('I2CReadReg', DEVICE, 5, 0)).toBe(-128);
    expect(board.call('I2CReadMulti', DEVICE, 6, 256)).toBe(1);
    expect([...bytesOf(board, 2), board.call('byteAt', 255)]).toEqual([0x81, 0x82, 0x80]);
    expect(log.join(' ')).toBe(
      'write 7 200 stop write 8 1 2 3 stop write 5 read stop write 6 read stop',
    );
    expect(board.call('I2CTimeout')).toBe(0);
  });

  it('pauses before it reads, when asked', async () => {
    const { board } = await open();
    const edges = board.trace(1, () => board.call('I2CReadReg', DEVICE, 0, 500));
    const longest = Math.max(...edges.slice(1).map(({ cycle }, i) => cycle - edges[i].cycle));
    expect(longest / 16_000).toBeCloseTo(5, 0.5);
  });

  it('sends two-byte register addresses, high byte first', async () => {
    const { board, log } = await open();
    board.call('I2CAddrSizeSet', 2);
    board.call('I2CWriteReg', DEVICE, 0x0102, 3);
    expect([board.call('I2CAddrSizeGet'), ...log]).toEqual([2, 'write', 1, 2, 3, 'stop']);
    board.call('I2CAddrSizeSet', 3);
    expect(board.call('I2CAddrSizeGet')).toBe(1);
  });

  it('has a second bus on p4 and p2, with a state of its own', async () => {
    const { board, log } = await open();
    const second = attachLogger(board, 4, 2);
    board.call('I2C2Init');
    board.call('I2C2AddrSizeSet', 2);
    board.call('I2C2WriteReg', DEVICE, 0x0102, 3);
    expect(board.call('I2C2ReadReg', DEVICE, 5)).toBe(-128);
    expect(board.call('I2C2GetDevAck', MISSING)).toBe(0);
    expect([log, second.join(' ')]).toEqual([[], 'write 1 2 3 stop write 0 5 read stop']);
    expect([board.call('I2CAddrSizeGet'), board.call('I2C2AddrSizeGet')]).toEqual([1, 2]);
    expect(board.call('readByStepsOnSecondBus', DEVICE)).toBe(0x81);
    board.call('I2C2ReadMulti', DEVICE, 0, 2);
    board.call('I2C2WriteMulti', DEVICE, 0, 2);
    expect(second.slice(-3)).toEqual([0x82, 0x83, 'stop']);
    board.call('I2C2ReadReg', MISSING, 5);
    expect([board.call('I2CTimeout'), board.call('I2C2Timeout')]).toEqual([0, 1]);
  });

  it('tells of a missing device', async () => {
    const { board } = await open();
    expect([DEVICE, MISSING].map((device) => board.call('I2CGetDevAck', device))).toEqual([1, 0]);
    expect(board.call('I2CReadReg', MISSING, 0, 0)).toBe(-1);
    expect(board.call('I2CReadMulti', MISSING, 0, 2)).toBe(1);
    expect([board.call('I2CTimeout'), board.call('I2CTimeout')]).toEqual([1, 0]);
  });

  it('gives up on a bus that is off or held low', async () => {
    const board = await start();
    attachLogger(board);
    expect(board.call('I2CStart')).toBe(0);
    board.call('I2CInit', 1);
    board.drivePin(1, 0);
    expect([board.call('I2CReadMulti', DEVICE, 0, 2), board.call('I2CTimeout')]).toEqual([0, 1]);
  });
});
