import { expect, test } from 'vitest';
import { BoardRig } from '../../../tests/support/board-rig.ts';

const BIT = 32;
const FRAME = 10 * BIT;

function open(rig: BoardRig, unit: number, mode: Record<string, number> = {}) {
  rig.write(`U${unit}BRG`, 1);
  rig.set(`U${unit}MODE`, { UARTEN: 1, ...mode });
  rig.set(`U${unit}STA`, { UTXEN: 1 });
  rig.takeFlag(`U${unit}TX`);
  return rig;
}

/** UART1 sends on p4, which is wired to UART2's receiver on p5. */
function wired(senderMode = {}, receiverMode = {}) {
  const rig = new BoardRig();
  rig.routeOutput('U1TX', 4);
  rig.routeInput('U2RX', 5);
  rig.wire(4, 5);
  return open(open(rig, 1, senderMode), 2, receiverMode);
}

function send(rig: BoardRig, ...characters: number[]) {
  for (const character of characters) {
    rig.write('U1TXREG', character);
    rig.run(12 * BIT);
  }
}

function drain(rig: BoardRig, unit: number) {
  const characters = [];
  while (rig.field(`U${unit}STA`, 'URXDA')) characters.push(rig.read(`U${unit}RXREG`));
  return characters;
}

test.each([1, 2, 3, 4])('UART%i holds four characters behind the one being sent', (unit) => {
  const rig = open(new BoardRig(), unit);
  const sent: number[] = [];
  rig.lines[`uart${unit}` as 'uart1'].onByte((byte) => sent.push(byte));
  for (let byte = 1; byte <= 6; byte++) rig.write(`U${unit}TXREG`, byte);
  expect(rig.field(`U${unit}STA`, 'UTXBF')).toBe(1);
  rig.run(5 * FRAME - 1);
  expect(rig.field(`U${unit}STA`, 'TRMT')).toBe(0);
  rig.run(1);
  expect([sent, rig.field(`U${unit}STA`, 'TRMT')]).toEqual([[1, 2, 3, 4, 5], 1]);
});

test('the pin shows start, data and parity bits, and BRGH is four times as fast', () => {
  const rig = open(new BoardRig(), 1, { PDSEL: 2, STSEL: 1, BRGH: 1 });
  rig.routeOutput('U1TX', 4);
  const edges = rig.trace(4);
  rig.write('U1TXREG', 0x0e);
  rig.write('U1TXREG', 0xff);
  rig.run(1000);
  expect(edges.map(([cycle]) => cycle / 8)).toEqual([0, 2, 5, 10, 12, 13]);
});

test.each([
  [{}, 0],
  [{ UTXISEL1: 1 }, 2 * FRAME],
  [{ UTXISEL0: 1 }, 3 * FRAME],
])('the transmit interrupt with %o comes after %i cycles', (selection, cycles) => {
  const rig = open(new BoardRig(), 1);
  rig.set('U1STA', { UTXEN: 0, ...selection });
  for (const byte of [1, 2, 3]) rig.write('U1TXREG', byte);
  rig.set('U1STA', { UTXEN: 1 });
  if (cycles) rig.takeFlag('U1TX');
  expect(rig.cyclesUntil('U1TX')).toBe(cycles);
});

test('a wire carries characters to another UART, which overruns at the fifth', () => {
  const rig = wired();
  rig.set('U2STA', { URXISEL: 2 });
  send(rig, 0x00, 0xff);
  expect(rig.takeFlag('U2RX')).toBe(false);
  send(rig, 0xa5, 4);
  expect([rig.takeFlag('U2RX'), rig.field('U2STA', 'OERR')]).toEqual([true, 0]);
  send(rig, 5, 6);
  expect([rig.takeFlag('U2Err'), drain(rig, 2)]).toEqual([true, [0x00, 0xff, 0xa5, 4, 5]]);
  send(rig, 7);
  rig.set('U2STA', { OERR: 0 });
  send(rig, 8);
  expect(drain(rig, 2)).toEqual([8]);
});

test('wrong parity and a break are marked', () => {
  const rig = wired({ PDSEL: 1 }, { PDSEL: 2 });
  send(rig, 0x31);
  expect([rig.field('U2STA', 'PERR'), rig.field('U2STA', 'FERR')]).toEqual([1, 0]);
  expect(drain(rig, 2)).toEqual([0x31]);
  rig.set('U1STA', { UTXBRK: 1 });
  send(rig, 0x55);
  rig.run(2 * BIT);
  expect([rig.field('U2STA', 'FERR'), drain(rig, 2)]).toEqual([1, [0]]);
  expect(rig.field('U1STA', 'UTXBRK')).toBe(0);
});

test('with nine bits, address detection passes only addresses', () => {
  const rig = wired({ PDSEL: 3 }, { PDSEL: 3 });
  rig.set('U2STA', { ADDEN: 1 });
  send(rig, 0x011, 0x122);
  expect(drain(rig, 2)).toEqual([0x122]);
});

test('auto-baud measures the sender', () => {
  const rig = wired({}, { ABAUD: 1, BRGH: 1 });
  send(rig, 0x55, 0x42);
  expect([rig.read('U2BRG'), rig.field('U2MODE', 'ABAUD'), drain(rig, 2)]).toEqual([7, 0, [0x42]]);
});

test('loopback feeds the receiver', () => {
  const rig = open(new BoardRig(), 1, { LPBACK: 1 });
  send(rig, 0x5a);
  expect(drain(rig, 1)).toEqual([0x5a]);
});

test('RTS and CTS hold the sender while the receiver is full', () => {
  const rig = wired({ UEN: 2 }, { UEN: 1 });
  rig.routeOutput('U2RTS', 6);
  rig.routeInput('U1CTS', 6);
  send(rig, 1, 2, 3, 4, 5, 6);
  expect([rig.pinLevel(6), drain(rig, 2)]).toEqual([1, [1, 2, 3, 4]]);
  rig.run(2 * FRAME);
  expect(drain(rig, 2)).toEqual([5, 6]);
});
