import { MAX_PENDING_INPUT_BYTES } from '../../../shared/emulation.ts';
import { expect, test } from 'vitest';
import { BoardRig } from '../../../tests/support/board-rig.ts';

const FRAME = 160;

test("the programmer's line waits for a receiver on p13, then keeps its baud rate", () => {
  const rig = new BoardRig();
  rig.lines.programmer.send(Uint8Array.of(1, 2));
  rig.set('U2MODE', { UARTEN: 1 });
  rig.run(10 * FRAME);
  expect([rig.lines.programmer.pendingBytes, rig.pinLevel(13)]).toEqual([2, 1]);
  rig.routeInput('U2RX', 13);
  expect([rig.cyclesUntil('U2RX'), rig.cyclesUntil('U2RX')]).toEqual([2 * FRAME, FRAME]);
  expect([rig.read('U2RXREG'), rig.read('U2RXREG'), rig.field('U2STA', 'URXDA')]).toEqual([
    1, 2, 0,
  ]);
});

test('it carries only what is routed to p15', () => {
  const rig = new BoardRig();
  const heard: number[] = [];
  rig.lines.programmer.onByte((byte) => heard.push(byte));
  rig.set('U3MODE', { UARTEN: 1 });
  rig.set('U3STA', { UTXEN: 1 });
  for (const pin of [4, 15]) {
    rig.routeOutput('U3TX', pin);
    rig.write('U3TXREG', pin);
    rig.run(FRAME);
  }
  expect(heard).toEqual([15]);
});

test('a byte that was on its way when the receiver went off is not lost', () => {
  const rig = new BoardRig();
  rig.set('U1MODE', { UARTEN: 1 });
  rig.lines.uart1.send(Uint8Array.of(9));
  rig.run(1.5 * FRAME);
  rig.processor.reset('software');
  rig.run(10 * FRAME);
  rig.set('U1MODE', { UARTEN: 1 });
  rig.run(2 * FRAME);
  expect([rig.read('U1RXREG'), rig.lines.uart1.pendingBytes]).toEqual([9, 0]);
});

test("a UART's own line shows its bits on the receiver's pin, and arrives once", () => {
  const rig = new BoardRig();
  rig.routeInput('U4RX', 5);
  rig.set('U4MODE', { UARTEN: 1 });
  const edges = rig.trace(5);
  rig.lines.uart4.send(Uint8Array.of(0xf0));
  rig.run(10 * FRAME);
  expect(edges.flat()).toEqual([0, 1, FRAME, 0, FRAME + 80, 1]);
  expect([rig.read('U4RXREG'), rig.field('U4STA', 'URXDA')]).toEqual([0xf0, 0]);
});

test('input wakes a sleeping chip that asked for it', () => {
  const rig = new BoardRig();
  rig.set('U1MODE', { UARTEN: 1, WAKE: 1 });
  rig.set('IEC0', { U1RXIE: 1 });
  rig.set('IPC2', { U1RXIP: 1 });
  rig.set('SR', { IPL: 7 });
  rig.sleep();
  rig.lines.uart1.send(Uint8Array.of(7));
  rig.run(3 * FRAME);
  expect([rig.field('U1MODE', 'WAKE'), rig.read('U1RXREG')]).toEqual([0, 7]);
});

test('input past the limit is refused whole', () => {
  const { programmer } = new BoardRig().lines;
  programmer.send(new Uint8Array(MAX_PENDING_INPUT_BYTES - 1));
  expect(() => programmer.send(new Uint8Array(2))).toThrow(/At most 1048576 bytes/);
  expect(programmer.pendingBytes).toBe(MAX_PENDING_INPUT_BYTES - 1);
});
