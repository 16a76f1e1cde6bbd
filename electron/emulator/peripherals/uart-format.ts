import { masksOf } from '../../../shared/pic24/registers.ts';
import { countOnes } from '../signals/waveform.ts';

const { STSEL, PDSEL, BRGH } = masksOf('U1MODE');
const PARITY_BY_PDSEL = ['none', 'even', 'odd', 'none'] as const;
const NINE_BITS = 3;

export const FRAMING_ERROR = 0x200;
export const PARITY_ERROR = 0x400;
export const DATA_BITS = 0x1ff;

/** The shape and speed of a UART's frames. In a frame the start bit is the lowest. */
export class UartFormat {
  readonly cyclesPerCount: number;
  readonly bitCycles: number;
  readonly dataBits: number;
  /** The place of the first stop bit. */
  readonly stopBit: number;
  readonly frameBits: number;
  private readonly parity: 'none' | 'even' | 'odd';

  constructor(mode: number, divisor: number) {
    const selection = (mode & PDSEL) >> 1;
    this.cyclesPerCount = mode & BRGH ? 4 : 16;
    this.bitCycles = this.cyclesPerCount * (divisor + 1);
    this.dataBits = selection === NINE_BITS ? 9 : 8;
    this.parity = PARITY_BY_PDSEL[selection];
    this.stopBit = 1 + this.dataBits + (this.parity === 'none' ? 0 : 1);
    this.frameBits = this.stopBit + (mode & STSEL ? 2 : 1);
  }

  encode(character: number): number {
    const data = character & ((1 << this.dataBits) - 1);
    const parity = this.parity === 'none' ? 0 : this.parityBit(data) << (1 + this.dataBits);
    return (data << 1) | parity | (-1 << this.stopBit);
  }

  /** The character, with `FRAMING_ERROR` and `PARITY_ERROR` added as they apply. */
  decode(frame: number): number {
    const data = (frame >> 1) & ((1 << this.dataBits) - 1);
    const wrong = frame ^ this.encode(data);
    const parityWrong = this.parity !== 'none' && wrong & (1 << (1 + this.dataBits));
    const stopWrong = wrong & (1 << this.stopBit);
    return data | (parityWrong ? PARITY_ERROR : 0) | (stopWrong ? FRAMING_ERROR : 0);
  }

  private parityBit(data: number): number {
    return (countOnes(data) & 1) ^ (this.parity === 'odd' ? 1 : 0);
  }
}
