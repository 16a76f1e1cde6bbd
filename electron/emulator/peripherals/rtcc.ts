import { masksOf } from '../../../shared/pic24/registers.ts';
import type { Alarm, PeripheralHost } from '../peripheral-host.ts';
import { DividedClock } from '../signals/clocks.ts';
import { levelOf } from '../signals/waveform.ts';
import { addSecond, alarmMatches, DAY, FIELD_BITS, MONTH, SECOND } from './calendar.ts';
import { InterruptFlag } from './interrupt-flag.ts';
import type { OutputLine } from './pad.ts';
import { Peripheral } from './peripheral.ts';
import type { PinSelect } from './pin-select.ts';
import { Sfr } from './sfr.ts';
import { CRYSTAL_CYCLES } from './timer.ts';

const { RTCEN, RTCWREN, RTCSYNC, HALFSEC, RTCOE, RTCPTR, CAL } = masksOf('RCFGCAL');
const { ALRMEN, CHIME, AMASK, ALRMPTR, ARPT } = masksOf('ALCFGRPT');
const { RTSECSEL } = masksOf('PADCFG1');
const { SOSCEN } = masksOf('OSCCON');

const HALF_SECOND_TICKS = 16_384;
/** RTCSYNC warns for this many crystal ticks before the registers roll over. */
const SYNC_TICKS = 32;
/** Firmware that has just seen RTCSYNC clear still has time, so only the last ticks count. */
const UNSAFE_TICKS = SYNC_TICKS / 2;
/** Once a minute, each step of CAL adds or takes away this many ticks. */
const CALIBRATION_TICKS = 4;
/** The alarm has no year. */
const ALARM_WORDS = 3;
const HIGH_BYTE = 0xff00;

/** The real-time clock and calendar. It runs in Sleep, and only a power-on resets its time. */
export class Rtcc extends Peripheral {
  private readonly crystal = new DividedClock();
  private readonly time = new Uint8Array(FIELD_BITS.length);
  private readonly alarmTime = new Uint8Array(2 * ALARM_WORDS);
  private readonly control: Sfr;
  private readonly alarmControl: Sfr;
  private readonly padControl: Sfr;
  private readonly oscillatorControl: Sfr;
  private readonly flag: InterruptFlag;
  private readonly output: OutputLine;
  private readonly halfSecond: Alarm;

  private controlKept = 0;
  private nextHalfSecond = 0;
  private secondHalf = false;
  private alarmPulse = false;

  constructor(host: PeripheralHost, pins: PinSelect) {
    super(host);
    this.control = this.register('RCFGCAL', {
      readOnly: RTCSYNC | HALFSEC,
      read: () => this.readControl(),
      written: (previous) => this.controlWritten(previous),
    });
    this.alarmControl = this.register('ALCFGRPT', {
      written: (previous) => this.alarmControlWritten(previous),
    });
    this.padControl = this.register('PADCFG1', { written: () => this.updateOutput() });
    const timeWindow: Sfr = this.register('RTCVAL', {
      read: () => this.readWindow(this.time, this.control, RTCPTR),
      written: (_, byteMask) => this.writeTime(timeWindow.value, byteMask),
    });
    const alarmWindow: Sfr = this.register('ALRMVAL', {
      read: () => this.readWindow(this.alarmTime, this.alarmControl, ALRMPTR),
      written: (_, byteMask) => this.writeAlarm(alarmWindow.value, byteMask),
    });
    this.oscillatorControl = new Sfr(host, 'OSCCON');
    this.flag = new InterruptFlag(host, 'RTCC');
    this.output = pins.output('RTCC', this.crystal);
    this.halfSecond = this.crystal.createAlarm(() => this.tick());
    host.onOscillatorChange(() => this.updateCrystal());
  }

  protected reset(powerOn: boolean): void {
    if (powerOn) {
      this.controlKept = 0;
      this.time.fill(0);
      this.time[DAY] = this.time[MONTH] = 1;
      this.restartSecond();
    }
    this.control.value = this.controlKept;
    this.alarmPulse = false;
    this.updateCrystal();
    this.updateOutput();
  }

  private updateCrystal(): void {
    const running = this.control.has(RTCEN) && this.oscillatorControl.has(SOSCEN);
    this.crystal.setSource(running ? this.host.time : undefined, CRYSTAL_CYCLES);
  }

  private rollsOverWithin(ticks: number): boolean {
    const ticksLeft = this.nextHalfSecond - this.crystal.now;
    return this.control.has(RTCEN) && this.secondHalf && ticksLeft <= ticks;
  }

  private readControl(): number {
    const sync = this.rollsOverWithin(SYNC_TICKS) ? RTCSYNC : 0;
    return this.control.value | sync | (this.secondHalf ? HALFSEC : 0);
  }

  private controlWritten(previous: number): void {
    const { control } = this;
    if (!(previous & RTCWREN)) {
      control.set(RTCEN, (previous & RTCEN) !== 0);
      if (!this.host.isNvmUnlocked) control.clear(RTCWREN);
    }
    this.controlKept = control.value;
    this.updateCrystal();
    this.updateOutput();
  }

  private readWindow(bytes: Uint8Array, control: Sfr, pointerField: number): number {
    const low = 2 * control.field(pointerField);
    stepDown(control, pointerField);
    return low < bytes.length ? bytes[low] | (bytes[low + 1] << 8) : 0;
  }

  private writeTime(word: number, byteMask: number): void {
    const pointer = this.control.field(RTCPTR);
    if (this.acceptsWrite('RTCVAL')) {
      store(this.time, pointer, word, byteMask);
      if (pointer === 0 && byteMask !== HIGH_BYTE) this.restartSecond();
    }
    if (byteMask & HIGH_BYTE) stepDown(this.control, RTCPTR);
  }

  private writeAlarm(word: number, byteMask: number): void {
    const { alarmControl } = this;
    if (this.acceptsWrite('ALRMVAL')) {
      if (alarmControl.has(ALRMEN))
        this.fault('writing ALRMVAL while ALRMEN is set can sound a false alarm');
      store(this.alarmTime, alarmControl.field(ALRMPTR), word, byteMask);
    }
    if (byteMask & HIGH_BYTE) stepDown(alarmControl, ALRMPTR);
  }

  private alarmControlWritten(previous: number): void {
    const isChanged = ((previous ^ this.alarmControl.value) & ~ALRMPTR) !== 0;
    if (isChanged && this.rollsOverWithin(UNSAFE_TICKS)) {
      this.fault('changing ALCFGRPT while RTCSYNC is set can sound a false alarm');
    }
  }

  private acceptsWrite(name: string): boolean {
    const isUnlocked = this.control.has(RTCWREN);
    if (!isUnlocked) this.fault(`a write to ${name} was ignored, as RTCWREN was clear`);
    return isUnlocked;
  }

  private fault(problem: string): void {
    this.host.reportFault(`RTCC: ${problem}`);
  }

  private restartSecond(): void {
    this.secondHalf = false;
    this.crystal.clearPrescaler();
    this.nextHalfSecond = this.crystal.now + HALF_SECOND_TICKS;
    this.halfSecond.at(this.nextHalfSecond);
  }

  private tick(): void {
    this.secondHalf = !this.secondHalf;
    this.nextHalfSecond += HALF_SECOND_TICKS;
    if (!this.secondHalf) {
      addSecond(this.time);
      const calibration = (this.control.field(CAL) << 24) >> 24;
      if (this.time[SECOND] === 0) this.nextHalfSecond -= calibration * CALIBRATION_TICKS;
    }
    this.halfSecond.at(this.nextHalfSecond);

    const mask = this.alarmControl.field(AMASK);
    const due = (mask === 0 || !this.secondHalf) && alarmMatches(this.time, this.alarmTime, mask);
    if (due && this.alarmControl.has(ALRMEN)) this.soundAlarm();
    this.updateOutput();
  }

  private soundAlarm(): void {
    const { alarmControl } = this;
    const repeats = alarmControl.field(ARPT);
    if (repeats > 0 || alarmControl.has(CHIME)) alarmControl.setField(ARPT, repeats - 1);
    else alarmControl.clear(ALRMEN);
    this.alarmPulse = !this.alarmPulse;
    this.flag.raise();
  }

  private updateOutput(): void {
    this.output.hold(levelOf(this.padControl.has(RTSECSEL) ? this.secondHalf : this.alarmPulse));
    this.output.mode = this.control.has(RTCOE) ? 'push-pull' : 'port';
  }
}

/** A window's pointer goes down with each access to its high byte, and stays at 0. */
function stepDown(control: Sfr, pointerField: number): void {
  control.setField(pointerField, Math.max(control.field(pointerField) - 1, 0));
}

function store(bytes: Uint8Array, pointer: number, word: number, byteMask: number): void {
  for (const half of [0, 1]) {
    const field = 2 * pointer + half;
    if (field < bytes.length && (byteMask >> (8 * half)) & 0xff) {
      bytes[field] = (word >> (8 * half)) & FIELD_BITS[field];
    }
  }
}
