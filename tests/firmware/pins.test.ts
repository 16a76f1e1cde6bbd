import { describe, expect, it } from 'vitest';
import { BOARD_IDS } from '../../shared/boards/board-id.ts';
import { findAdcPin, ioPins } from '../../shared/boards/pins.ts';
import { forward, remote } from './remote.ts';

const [OFF, ON, TOGGLE] = [0, 1, 2];
const [OUT, IN, IN_UP, IN_DOWN] = [0, 1, 2, 3];
const [RELEASED, PRESSED] = [1, 2];
const [UART2RX, EXT_INT2, UART2TX, RESET_PPS] = [7, 13, 33, 50];

// prettier-ignore
const FUNCTIONS = {
  U1CTS: 6, U2RX: 7, U2CTS: 8, U3RX: 9, U3CTS: 10, U4RX: 11, U4CTS: 12, INT2: 13, INT3: 14,
  INT4: 15, SCK2IN: 16, SDI2: 17, SS2IN: 18, T4CK: 19, U1TX: 31, U1RTS: 32, U2TX: 33, U2RTS: 34,
  U3TX: 35, U3RTS: 36, U4TX: 37, U4RTS: 38, SCK2OUT: 39, SDO2: 40, SS2OUT: 41,
};

const calls = {
  ...forward(
    'IOInit(a, b)',
    'IOPut(a, b)',
    'IOGet(a)',
    'IOButtonState(a)',
    'PowerLed(a)',
    'HWInit(HWDEFAULT)',
  ),
  ...forward('ADCInit()', 'ADCVal(a)', 'ADCAttach(a)', 'ADCDetach(a)', 'measureInInterrupt()'),
  ...forward('PWMInit(a, b / 10.0, c / 10.0)', 'PWMOn(a, b)', 'PWMDuty(a / 10.0, b)', 'PWMOff(a)'),
  useSupplyAsReference: 'ADCVref = Vref3V',
  analogMaskIsAsNamed: 'AD1PCFGL == ADCCHANNELSL',
  lockRemapping: '__builtin_write_OSCCONL(OSCCON | 0x40)',
  isRemappingLocked: '+OSCCONbits.IOLOCK',
  tableWrite: '(*TRISs[a - 1] &= ~(1 << IOPos[a - 1]), *LATs[a - 1] |= 1 << IOPos[a - 1])',
  tableRead: '(*PORTs[a - 1] >> IOPos[a - 1]) & 1',
  tablePull: '*(b ? CNPUs : CNPDs)[a - 1] ^= 1 << CNPos[a - 1]',
  tableDetach: '*AD1CFGL |= 1 << an[a]',
};

describe.each(BOARD_IDS)('on the %s board', (id) => {
  const start = remote({ board: id, program: 'pins.c', calls });
  const freePins = ioPins(id).filter(({ start }) => !start.startsWith('U1'));
  const startDigital = async () => {
    const board = await start();
    for (const channel of [1, 2, 3, 4]) board.call('tableDetach', channel);
    return board;
  };

  it('start-up, and HWInit again, set the pins up', async () => {
    const board = await start();
    const pinsThatAre = (wanted: string) =>
      board.samplePins().flatMap(({ pin, direction }) => (direction === wanted ? [pin] : []));
    for (let round = 0; round < 2; round++) {
      expect(pinsThatAre('output')).toEqual([4, 6, 15, 17, 19, 21]);
      expect(pinsThatAre('analog')).toEqual([18, 20, 23, 25]);
      board.call('IOInit', 5, OUT);
      board.call('ADCDetach', 1);
      board.call('HWInit');
    }
    expect(board.call('analogMaskIsAsNamed')).toBe(1);
  });

  it('every pin drives, reads and pulls', async () => {
    const board = await startDigital();
    for (const { number: pin } of freePins) {
      const seen = [];
      board.call('IOInit', pin, OUT);
      for (const value of [ON, TOGGLE, TOGGLE, 3, OFF, -1]) {
        board.call('IOPut', pin, value);
        seen.push(board.pinLevel(pin));
      }
      for (const mode of [IN_UP, IN_DOWN, IN]) {
        board.call('IOInit', pin, mode);
        seen.push(board.pinState(pin).pull, board.call('IOGet', pin));
      }
      board.drivePin(pin, 1);
      seen.push(board.call('IOGet', pin));
      expect(seen, `p${pin}`).toEqual([1, 0, 1, 1, 0, 0, 'up', 1, 'down', 0, 'none', 0, 1]);
    }
  });

  it("the libraries' tables reach every pin", async () => {
    const board = await startDigital();
    for (const { number: pin } of freePins) {
      const seen = [];
      board.call('IOInit', pin, IN);
      for (const up of [1, 0]) {
        board.call('tablePull', pin, up);
        seen.push(board.pinState(pin).pull, board.call('tableRead', pin));
        board.call('tablePull', pin, up);
      }
      board.call('tableWrite', pin);
      expect([...seen, board.pinLevel(pin)], `p${pin}`).toEqual(['up', 1, 'down', 0, 1]);
    }
  });

  it('a pin takes the functions that it can, and no others', async () => {
    const board = await startDigital();
    for (const { number: pin } of freePins) {
      board.call('IOInit', pin, UART2RX);
      board.call('IOInit', pin, UART2TX);
      const isFixed = [1, 3, 21].includes(pin) || pin >= 27;
      const expected = isFixed ? [] : pin === 7 ? ['U2RX'] : ['U2TX', 'U2RX'];
      const { functions } = board.pinState(pin);
      expect(
        functions.filter((name) => name.startsWith('U2')),
        `p${pin}`,
      ).toEqual(expected);
    }
  });

  it('each ADC channel measures its own pin', async () => {
    const board = await start();
    const channels = [1, 2, 3, 4];
    channels.forEach((channel) => board.setAdcVolts(channel, channel * 0.4 + 0.001));
    expect(channels.map((channel) => board.call('ADCVal', channel))).toEqual([200, 400, 600, 800]);
    for (const channel of channels) {
      const pin = findAdcPin(id, channel)!.number;
      board.call('ADCDetach', channel);
      expect(board.pinState(pin).direction).toBe('input');
      board.call('ADCAttach', channel);
      expect(board.pinState(pin).direction).toBe('analog');
    }
  });

  it('nine PWMs run at once', async () => {
    const board = await start();
    const pins = [2, 4, 5, 6, 8, 9, 10, 11, 12];
    pins.forEach((pin, index) => {
      board.call('PWMInit', index + 1, 10_000 * (index + 1), 100 * (index + 1));
      board.call('PWMOn', pin, index + 1);
    });
    pins.forEach((pin, index) => {
      const { hz, duty } = board.measure(pin, 4);
      expect(hz / 1000).toBeCloseTo(index + 1, 1);
      expect(duty).toBeCloseTo(10 * (index + 1), 0);
    });
  });

  if (id !== 'wifi') return;

  it('an output, or a pin never set up, reads as last written', async () => {
    const board = await start();
    board.drivePin(8, 1);
    board.drivePin(4, 0);
    board.call('IOPut', 4, ON);
    expect([board.call('IOGet', 8), board.call('IOGet', 4)]).toEqual([0, 1]);
  });

  it('a level written to an input appears when it becomes an output', async () => {
    const board = await start();
    board.call('IOPut', 5, ON);
    expect(board.pinState(5).floating).toBe(true);
    board.call('IOInit', 5, OUT);
    expect(board.pinLevel(5)).toBe(1);
  });

  it('numbers that name nothing change nothing', async () => {
    const board = await start();
    const snapshot = () => board.samplePins().map((state) => ({ ...state, duty: 0 }));
    const before = snapshot();
    for (const pin of [-1, 0, 16, 22, 24, 26, 27, 300]) {
      board.call('IOInit', pin, IN_UP);
      board.call('IOPut', pin, ON);
      board.call('PWMOn', pin, 1);
      expect([board.call('IOGet', pin), board.call('IOButtonState', pin)]).toEqual([0, 0]);
    }
    for (const number of [-1, 4, 20, 30, 42]) board.call('IOInit', 5, number);
    for (const channel of [0, 10]) {
      board.call('PWMInit', channel, 1000, 500);
      board.call('PWMOn', 4, channel);
      board.call('ADCDetach', channel);
      expect(board.call('ADCVal', channel)).toBe(0);
    }
    expect(snapshot()).toEqual(before);
  });

  it('buttons report edges, with one pause for all pins', async () => {
    const board = await start();
    const after = (ms: number, pin: number) => {
      board.runFor(ms);
      return board.call('IOButtonState', pin);
    };
    board.call('IOInit', 5, IN_UP);
    board.call('IOInit', 9, IN_DOWN);
    expect([after(0, 5), after(25, 5)]).toEqual([RELEASED, 0]);
    board.drivePin(5, 0);
    board.drivePin(9, 1);
    expect([after(0, 5), after(17, 9), after(5, 9)]).toEqual([PRESSED, 0, PRESSED]);
    board.releasePin(9);
    expect(after(25, 9)).toBe(RELEASED);
    board.releasePin(5);
    board.call('IOGet', 5);
    expect(after(25, 5)).toBe(0);
  });

  it('every remappable function is routed, even under the lock', async () => {
    const board = await start();
    board.call('lockRemapping');
    for (const [name, number] of Object.entries(FUNCTIONS)) {
      board.call('IOInit', 8, number);
      expect(board.pinState(8).functions).toContain(name);
    }
    board.call('IOInit', 8, RESET_PPS);
    expect(board.pinState(8).functions).not.toContain('SS2OUT');
    expect(board.call('isRemappingLocked')).toBe(1);
    board.begin('IOInit', 9, 5);
    board.finish();
    expect(board.pinState(9).functions).toEqual(['U1RX']);
  });

  it('a routed input loses its pull, unless it is an interrupt', async () => {
    const board = await start();
    board.call('IOInit', 5, IN_UP);
    board.call('IOInit', 5, EXT_INT2);
    expect(board.pinState(5).pull).toBe('up');
    board.call('IOInit', 5, UART2RX);
    expect(board.pinState(5).pull).toBe('none');
  });

  it('PowerLed drives RE4', async () => {
    const board = await start();
    const levels = [ON, TOGGLE, TOGGLE, OFF].map((value) => {
      board.call('PowerLed', value);
      return board.portNet('RE4').level;
    });
    expect(levels).toEqual([1, 0, 1, 0]);
  });

  it('the ADC clips, takes another reference and works in an interrupt', async () => {
    const board = await start();
    board.setAdcVolts(1, 2.476);
    expect([board.call('ADCVal', 1), board.call('measureInInterrupt')]).toEqual([1023, 1023]);
    board.call('useSupplyAsReference');
    expect(board.call('ADCVal', 1)).toBe(768);
    board.call('ADCInit');
    expect(board.call('ADCVal', 1)).toBe(1023);
  });

  it.each([100_000, 245, 244.1, 50, 30.2, 4, 3.5, 1])('PWM runs at %d Hz', async (wanted) => {
    const board = await start();
    board.call('PWMInit', 1, wanted * 10, 250);
    board.call('PWMOn', 4, 1);
    const { hz, duty } = board.measure(4, 3200 / wanted);
    expect(hz / wanted).toBeCloseTo(1, 3);
    expect(duty).toBeCloseTo(25, 1);
  });

  it('PWMDuty steps by whole counts, and PWMOff keeps the settings', async () => {
    const board = await start();
    board.call('PWMInit', 3, 640_000, 100);
    board.call('PWMOn', 6, 3);
    // 250 counts a period, so 2 to a percent.
    board.call('PWMDuty', 500, 3);
    expect(board.measure(6, 1).duty).toBeCloseTo(40);
    board.call('PWMOff', 3);
    expect(board.trace(6, () => board.runFor(1))).toEqual([]);
    expect(board.pinState(6).functions).toEqual(['OC3']);
    board.call('PWMOn', 6, 3);
    expect(board.measure(6, 1)).toEqual({ hz: 64_000, duty: 40 });
  });

  it.each([
    [0, 0],
    [-50, 0],
    [1000, 1],
    [1500, 1],
  ])('a duty of %d tenths holds the level %d', async (duty, level) => {
    const board = await start();
    board.call('PWMInit', 1, 10_000, duty);
    board.call('PWMOn', 4, 1);
    expect(board.trace(4, () => board.runFor(3))).toEqual([]);
    expect(board.pinLevel(4)).toBe(level);
  });
});
