import type { PinWarning } from '../../../shared/boards/pin-state.ts';
import { CYCLES_PER_SECOND } from '../../../shared/pic24/memory-map.ts';
import type { Processor } from '../cpu/processor.ts';
import type { AdcSample } from '../peripherals/adc.ts';
import type { Pad } from '../peripherals/pad.ts';
import type { PeripheralSet } from '../peripherals/peripheral-set.ts';
import { Emitter } from '../signals/emitter.ts';
import type { BoardPin } from './board-pin.ts';
import { PortReadTracker } from './port-read-tracker.ts';

const ROUND_CYCLES = CYCLES_PER_SECOND / 10;
/** The absolute maximum ratings of the pins. */
const [LOWEST_VOLTS, HIGHEST_VOLTS, HIGHEST_TOLERANT_VOLTS] = [-0.3, 3.6, 6];
/** Inputs that are active without firmware enabling them (INT0), or are often left open (UARTs). */
const IDLE_INPUTS = /^(INT0|U\dRX)$/;
const FLOATING_ADVICE =
  'On a real board it changes at random. Connect it, or turn on its pull-up or pull-down.';

function inVolts(volts: number): string {
  return `${Number(volts.toFixed(3))} V`;
}

/** Warns of pin states that would damage a real board, or make it behave unpredictably. */
export class PinWarnings {
  readonly warned = new Emitter<PinWarning>();
  private readonly given = new Set<string>();
  private readonly byPad: Map<Pad, BoardPin>;
  private floatingLastRound = new Set<BoardPin>();

  constructor(
    processor: Processor,
    chip: PeripheralSet,
    private readonly pins: readonly BoardPin[],
  ) {
    this.byPad = new Map(pins.map((pin) => [pin.pad, pin]));
    for (const pin of pins) pin.pad.net.contention.listen(() => this.warnOfContention(pin));
    chip.adc.sampled.listen((sample) => this.checkSample(sample));

    const tracker = new PortReadTracker<readonly Pad[]>(processor, (pads, bit) => {
      const pad = pads.find(({ pin }) => pin.bit === bit);
      const pin = pad && this.byPad.get(pad);
      if (!pin?.isFloatingInput) return;
      this.warn(pin, 'floating', `is being read, but nothing drives it. ${FLOATING_ADVICE}`);
    });
    chip.ports.portRead.listen((pads) => tracker.follow(pads));

    const round = processor.time.createAlarm(() => {
      this.doRound();
      round.after(ROUND_CYCLES);
    });
    round.after(ROUND_CYCLES);
  }

  checkVoltage(pin: BoardPin): void {
    const { volts } = pin.pad.net;
    const highest = pin.facts.fiveVoltTolerant ? HIGHEST_TOLERANT_VOLTS : HIGHEST_VOLTS;
    if (volts >= LOWEST_VOLTS && volts <= highest) return;
    const limits = `${inVolts(LOWEST_VOLTS)} to ${inVolts(highest)}`;
    const text = `is at ${inVolts(volts)}. Anything outside ${limits} can damage this pin.`;
    this.warn(pin, 'over-voltage', text);
  }

  private warnOfContention(pin: BoardPin): void {
    if (!pin.pad.isOutput) return;
    const text = 'is an output, and something else drives it the other way. This can damage it.';
    this.warn(pin, 'contention', text);
  }

  private checkSample({ pad, fullScaleVolts }: AdcSample): void {
    const pin = this.byPad.get(pad);
    if (!pin) return;
    const { volts, floating } = pad.net;
    if (floating) {
      const text = 'is being measured, but nothing is connected to it. It reads 0 here';
      this.warn(pin, 'floating', `${text}, and noise on a real board.`);
    } else if (volts > fullScaleVolts) {
      const text = `is at ${inVolts(volts)}, above the ADC's full scale of ${inVolts(fullScaleVolts)}`;
      this.warn(pin, 'over-range', `${text}. It reads 1023.`);
    }
  }

  /** An input must float for two rounds, since firmware may set the pull just after the routing. */
  private doRound(): void {
    const floating = new Set<BoardPin>();
    for (const pin of this.pins) {
      this.checkVoltage(pin);
      const user = [...pin.pad.inputs].find(
        (line) => line.listening && !IDLE_INPUTS.test(line.name),
      );
      if (!user || !pin.isFloatingInput) continue;
      floating.add(pin);
      if (!this.floatingLastRound.has(pin)) continue;
      this.warn(pin, 'floating', `feeds ${user.name}, but nothing drives it. ${FLOATING_ADVICE}`);
    }
    this.floatingLastRound = floating;
  }

  private warn({ facts }: BoardPin, kind: PinWarning['kind'], text: string): void {
    const key = `${facts.name} ${kind}`;
    if (this.given.has(key)) return;
    this.given.add(key);
    this.warned.emit({ pin: facts.number, kind, message: `${facts.name} ${text}` });
  }
}
