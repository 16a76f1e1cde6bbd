import { SUPPLY_VOLTS } from '../../../shared/boards/pins.ts';
import { masksOf } from '../../../shared/pic24/registers.ts';
import type { Alarm, Clock, PeripheralHost } from '../peripheral-host.ts';
import { Emitter, type Unsubscribe } from '../signals/emitter.ts';
import { InterruptFlag } from './interrupt-flag.ts';
import type { Pad } from './pad.ts';
import { ALL_BITS, Peripheral } from './peripheral.ts';
import type { Ports } from './ports.ts';
import type { Sfr } from './sfr.ts';

const { ADON, ADSIDL, FORM, SSRC, ASAM, SAMP, DONE } = masksOf('AD1CON1');
const { VCFG, OFFCAL, CSCNA, BUFS, SMPI, BUFM, ALTS } = masksOf('AD1CON2');
const { ADRC, SAMC, ADCS } = masksOf('AD1CON3');
const { CH0SA, CH0NA, CH0SB, CH0NB } = masksOf('AD1CHS');

const [SSRC_MANUAL, SSRC_COUNTER] = [0, 7];
const [VCFG_HIGH_PIN, VCFG_LOW_PIN, VCFG_SUPPLY] = [1, 2, 4];
const [FORM_SIGNED, FORM_FRACTION] = [1, 2];
const STEPS = 1024;
const FRACTION_SHIFT = 6;
const BUFFER_WORDS = 16;
const CONVERSION_TADS = 12;
/** The ADC's own RC oscillator has a period of about 250 ns. */
const RC_TAD_CYCLES = 4;
const BAND_GAP_VOLTS = 1.2;
/** The channels that follow the sixteen pins. */
const INTERNAL_CHANNEL_VOLTS = [BAND_GAP_VOLTS / 2, BAND_GAP_VOLTS];
/** Keeps a voltage that is exactly on a step from falling below it by rounding. */
const STEP_TOLERANCE = 1e-6;

export interface AdcSample {
  readonly pad: Pad;
  readonly fullScaleVolts: number;
}

/** The events that can end sampling, by their SSRC value. */
export type AdcTriggers = Readonly<Record<number, Emitter | undefined>>;

/** The 10-bit converter. Which pins are analog is the ports' business. */
export class Adc extends Peripheral {
  /** The voltage of a pin has been taken. */
  readonly sampled = new Emitter<AdcSample>();
  readonly sequenceEnded = new Emitter();

  private readonly control: Sfr;
  private readonly sequence: Sfr;
  private readonly timing: Sfr;
  private readonly channels: Sfr;
  private readonly scanLow: Sfr;
  private readonly scanHigh: Sfr;
  private readonly buffer: Sfr[];
  private readonly flag: InterruptFlag;
  private readonly analogPads: Pad[];
  private readonly samplingEnded: Alarm;
  private readonly converted: Alarm;
  private stopTrigger?: Unsubscribe;

  private result = 0;
  private conversionsInSequence = 0;
  private scanPosition = 0;
  private jitterState = 1;

  constructor(
    host: PeripheralHost,
    ports: Ports,
    private readonly triggers: AdcTriggers,
  ) {
    super(host);
    this.control = this.register('AD1CON1', {
      clearOnly: DONE,
      written: (old) => this.controlWritten(old),
    });
    this.sequence = this.register('AD1CON2', { readOnly: BUFS });
    this.timing = this.register('AD1CON3', { written: () => this.updateClock() });
    this.channels = this.register('AD1CHS');
    this.scanLow = this.register('AD1CSSL');
    this.scanHigh = this.register('AD1CSSH');
    this.register('AD1PCFGH');
    this.buffer = Array.from({ length: BUFFER_WORDS }, (_, index) =>
      this.register(`ADC1BUF${index.toString(16).toUpperCase()}`, { readOnly: ALL_BITS }),
    );
    this.flag = new InterruptFlag(host, 'ADC1');
    this.analogPads = ports.pads.filter(({ pin }) => pin.analog !== undefined);
    this.samplingEnded = this.clock.createAlarm(() => this.startConversion());
    this.converted = this.clock.createAlarm(() => this.finishConversion());
  }

  protected reset(): void {
    this.controlWritten(0);
  }

  protected override stopsInIdle(): boolean {
    return this.control.has(ADSIDL);
  }

  /** On its own oscillator the converter goes on in Sleep. */
  protected override clockSource(): Clock {
    return this.timing.has(ADRC) ? this.host.time : this.host.systemClock;
  }

  private get tadCycles(): number {
    return this.timing.has(ADRC) ? RC_TAD_CYCLES : this.timing.field(ADCS) + 1;
  }

  private controlWritten(previous: number): void {
    const { control } = this;
    this.listenToTrigger();
    if (!control.has(ADON)) {
      this.samplingEnded.cancel();
      this.converted.cancel();
      this.sequence.clear(BUFS);
      this.conversionsInSequence = this.scanPosition = 0;
      return;
    }
    if (this.converted.pending) return;

    const wasSampling = (previous & (ADON | SAMP)) === (ADON | SAMP);
    if (wasSampling && !control.has(SAMP)) {
      this.samplingEnded.cancel();
      if (control.field(SSRC) === SSRC_MANUAL) return this.startConversion();
    }
    if (control.has(SAMP | ASAM) && !this.samplingEnded.pending) this.startSampling();
  }

  private listenToTrigger(): void {
    this.stopTrigger?.();
    this.stopTrigger = undefined;
    const source = this.control.field(SSRC);
    if (!this.control.has(ADON) || source === SSRC_MANUAL || source === SSRC_COUNTER) return;
    this.stopTrigger = this.triggers[source]?.listen(() => {
      if (this.control.has(SAMP) && !this.converted.pending) this.startConversion();
    });
    if (!this.stopTrigger) this.host.reportUnmodelled(`The ADC's trigger source SSRC = ${source}`);
  }

  private startSampling(): void {
    // Sampling that firmware starts by hand begins a new measurement, which is not yet done.
    if (!this.control.has(ASAM)) this.control.clear(DONE);
    this.control.set(SAMP);
    if (this.control.field(SSRC) !== SSRC_COUNTER) return;
    this.samplingEnded.after(Math.max(1, this.timing.field(SAMC)) * this.tadCycles);
  }

  private startConversion(): void {
    this.control.clear(SAMP | DONE);
    this.result = this.measure();
    this.converted.after(CONVERSION_TADS * this.tadCycles + this.jitterCycles());
  }

  /**
   * The RC oscillator drifts against the crystal, and firmware draws its random seeds from that.
   * A fixed sequence stands in for the drift, so that runs repeat.
   */
  private jitterCycles(): number {
    if (!this.timing.has(ADRC)) return 0;
    this.jitterState = Math.imul(this.jitterState, 1664525) + 1013904223;
    return this.jitterState >>> 30;
  }

  private measure(): number {
    const highPad = this.analogPads[0];
    const lowPad = this.analogPads[1];
    const references = this.sequence.field(VCFG);
    const external = references & VCFG_SUPPLY ? 0 : references;
    const high = external & VCFG_HIGH_PIN ? highPad.net.volts : SUPPLY_VOLTS;
    const low = external & VCFG_LOW_PIN ? lowPad.net.volts : 0;
    if (this.sequence.has(OFFCAL) || high <= low) return 0;

    const muxB = this.sequence.has(ALTS) && this.conversionsInSequence % 2 === 1;
    const channel = muxB ? this.channels.field(CH0SB) : this.nextChannelA();
    const pad = this.analogPads.at(channel);
    if (pad) this.sampled.emit({ pad, fullScaleVolts: high });
    const positive = pad?.net.volts ?? INTERNAL_CHANNEL_VOLTS[channel - this.analogPads.length];
    const negative = this.channels.has(muxB ? CH0NB : CH0NA) ? lowPad.net.volts : low;
    const steps = (((positive ?? 0) - negative) / (high - low)) * STEPS;
    return Math.min(Math.max(Math.floor(steps + STEP_TOLERANCE), 0), STEPS - 1);
  }

  private nextChannelA(): number {
    const scanned = this.scanLow.value | (this.scanHigh.value << 16);
    if (!this.sequence.has(CSCNA) || !scanned) return this.channels.field(CH0SA);
    const ahead = scanned & (-1 << this.scanPosition) || scanned;
    const channel = 31 - Math.clz32(ahead & -ahead);
    this.scanPosition = channel + 1;
    return channel;
  }

  private finishConversion(): void {
    const { control, sequence } = this;
    const form = control.field(FORM);
    const value = form & FORM_SIGNED ? this.result - STEPS / 2 : this.result;
    const half = BUFFER_WORDS / 2;
    const place = sequence.has(BUFM)
      ? (this.conversionsInSequence % half) + (sequence.has(BUFS) ? half : 0)
      : this.conversionsInSequence;
    this.buffer[place].value = form & FORM_FRACTION ? value << FRACTION_SHIFT : value;

    if (control.has(SAMP | ASAM)) this.startSampling();
    control.set(DONE);
    if (++this.conversionsInSequence <= sequence.field(SMPI)) return;
    this.conversionsInSequence = this.scanPosition = 0;
    sequence.set(BUFS, sequence.has(BUFM) && !sequence.has(BUFS));
    this.flag.raise();
    this.sequenceEnded.emit();
  }
}
