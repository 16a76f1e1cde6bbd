/** What a user should know about a pin and its assignment, in words. */
import { pinNumber } from '../bench/part-fields.ts';
import { boardProblem, describeUnconnectedParts } from '../bench/wiring.ts';
import { BOARD_TITLES, type BoardId } from '../boards/board-id.ts';
import {
  ADC_REFERENCE_VOLTS,
  findIoPin,
  isProgrammerPin,
  PROGRAMMER_RX_PIN,
  PROGRAMMER_TX_PIN,
} from '../boards/pins.ts';
import { misfits, type PinPlan, type PlannedPin, pinOf, plannedPins } from '../pinout/plan.ts';
import { describeProblem } from '../setting-fields.ts';
import type { Settings } from './settings.ts';
import { missingBuffer, receivingUart } from './uart-buffers.ts';

export interface PinNote {
  severity: 'warning' | 'note';
  message: string;
}

export type PlanSettings = Pick<Settings, 'board' | 'pins' | 'uart' | 'udp'>;

const note = (message: string): PinNote => ({ severity: 'note', message });
const warning = (message: string): PinNote => ({ severity: 'warning', message });

function* programmerNotes({ pin, function: given }: PlannedPin): Generator<PinNote> {
  const line = "the programmer's line";
  if (!isProgrammerPin(pin)) {
    if (given?.name === 'UART1RX') {
      yield warning(
        `UART1 leaves ${line} (p${PROGRAMMER_RX_PIN}), so it no longer hears the terminal.`,
      );
    }
    if (given?.name === 'UART1TX') {
      yield note(
        `UART1 also goes on sending on p${PROGRAMMER_TX_PIN}, unless that pin is given another function.`,
      );
    }
  } else if (!given || given.signal === pin.start) {
    yield note(`${pin.name} belongs to ${line}: the terminal and the bootloader use it.`);
  } else {
    const effect =
      pin.number === PROGRAMMER_TX_PIN
        ? 'Debug output no longer reaches the terminal, and the bootloader still drives the pin after each reset.'
        : 'A programmer that is plugged in drives it, and UART1 still listens to it.';
    yield warning(`${pin.name} belongs to ${line}. ${effect}`);
  }
}

function* boardNotes({ pin, function: given }: PlannedPin, board: BoardId): Generator<PinNote> {
  if (pin.adcChannel && given && given.kind !== 'analog') {
    yield warning(
      `${pin.name} is an analog pin. The plan makes it digital, so ADCVal(${pin.adcChannel}) no longer measures it.`,
    );
  } else if (pin.adcChannel) {
    yield note(
      `ADCVal(${pin.adcChannel}) measures ${pin.name}, from 0 to ${ADC_REFERENCE_VOLTS} V.`,
    );
  }
  if (pin.customaryUse === 'Link LED' && board !== 'ethernet') {
    yield note(
      `${pin.name} lights an LED on the module, which the Wi-Fi events turn on and off with the link.`,
    );
  } else if (pin.led) {
    yield note(`An LED on the module is lit while ${pin.name} is high.`);
  }
}

function* functionNotes(planned: PlannedPin, settings: PlanSettings): Generator<PinNote> {
  const { pin, function: given, label = pin.name } = planned;
  if (!given) return;
  const unit = given.name.replace(/\D/g, '');
  if (given.family === 'pwm') {
    yield note(`Start it with PWMInit(${unit}, hertz, duty) and PWMOn(${label}, ${unit}).`);
    yield note(
      'PWM takes its clock from Timer2 above 244 Hz, Timer5 above 30 Hz, Timer3 above 3 Hz and else Timer1. ' +
        'Leave that timer alone; Timer4 is always free.',
    );
  }
  if (given.family === 'uart' && unit !== '1') {
    yield note(`Start it with UARTInit(${unit}, baud) and UARTOn(${unit}).`);
  }
  const unbuffered = receivingUart(given.name) > settings.uart.ports && missingBuffer(settings);
  if (unbuffered) yield warning(`${describeProblem(unbuffered)}.`);
  if (given.family === 'i2c') {
    yield note('I2CInit takes the pin over. The bus needs pull-up resistors.');
  }
  if (given.family === 'spi') {
    yield note("This is SPI2. SPI1 and SPI3 are reserved for the module's own chips.");
  }
  if (given.name.startsWith('EXT_INT')) {
    yield note(
      `Start it with INTInit(${unit}, handler, edge) and INTEnable(${unit}). Interrupt 1 is reserved for the radio.`,
    );
  }
  const masterClock = pinOf(settings.pins, 'SPICLKOUT');
  if (given.name === 'SPICLKIN' && masterClock) {
    yield warning(
      `The SPI also has a clock output, on ${masterClock}. It is a master or a slave, so only one clock works at a time.`,
    );
  }
}

/** Warnings come first. */
export function notesOn(planned: PlannedPin, settings: PlanSettings): PinNote[] {
  return [
    ...programmerNotes(planned),
    ...boardNotes(planned, settings.board),
    ...functionNotes(planned, settings),
  ].sort((a, b) => b.severity.localeCompare(a.severity));
}

/** The pins of the plan that take 5 V on one board and not on the other. */
export function pinsLosing5VTolerance(from: BoardId, to: BoardId, plan: PinPlan): string[] {
  return plannedPins(from, plan)
    .filter(({ pin }) => plan[pin.name] && pin.fiveVoltTolerant)
    .filter(({ pin }) => findIoPin(to, pin.number)?.fiveVoltTolerant === false)
    .map(({ pin }) => `${pin.name} does not take 5 V on the ${BOARD_TITLES[to]}`);
}

/** What would newly fail to fit on the other board: of the plan and the bench. */
export function describeBoardChange(settings: Settings, to: BoardId): string[] {
  const { board: from, pins, bench } = settings;
  const lacks = (board: BoardId, pin: string): boolean => !findIoPin(board, pinNumber(pin));
  const fittingParts = bench.parts.filter((part) => !boardProblem(part, from));
  return [
    ...misfits(to, pins)
      .filter(({ pin }) => !lacks(from, pin))
      .map(({ message }) => message),
    ...pinsLosing5VTolerance(from, to, pins),
    ...describeUnconnectedParts(fittingParts, to),
    ...bench.trace
      .filter((pin) => lacks(to, pin) && !lacks(from, pin))
      .map((pin) => `${pin} is not traced: the ${BOARD_TITLES[to]} has no such pin`),
  ];
}
