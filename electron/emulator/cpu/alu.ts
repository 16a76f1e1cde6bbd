/** The arithmetic flags, where SR has them. */
const C = 0x001;
const Z = 0x002;
const OV = 0x004;
const N = 0x008;
const DC = 0x100;

export const Flag = { C, Z, OV, N, DC } as const;
export const ALL_FLAGS = C | Z | OV | N | DC;

/** The operations of `Alu.compute`. Those from `test` on have one source. */
export enum AluOp {
  add,
  addc,
  sub,
  subb,
  and,
  ior,
  xor,
  test,
  sl,
  lsr,
  asr,
  rlc,
  rlnc,
  rrc,
  rrnc,
}

/** Results and flags. Values are unsigned and as wide as the operation. */
export class Alu {
  flags = 0;

  /** Words only. A subtraction adds the complement and a carry of 1. */
  add(a: number, b: number, carry: number): number {
    const sum = a + b + carry;
    const carries = a ^ b ^ sum;
    const result = sum & 0xffff;
    this.flags =
      (sum >> 16) |
      (((result - 1) >> 31) & Z) |
      (((carries >> 13) ^ (carries >> 14)) & OV) |
      ((sum >> 12) & N) |
      (carries & DC);
    return result;
  }

  /** Sets N and Z from a word. */
  test(result: number): number {
    this.flags = (this.flags & ~(N | Z)) | (((result - 1) >> 31) & Z) | ((result >> 12) & N);
    return result;
  }

  set(flag: number, on: boolean): void {
    this.flags = on ? this.flags | flag : this.flags & ~flag;
  }

  /** `top` is the number of the sign bit: 7 or 15. */
  compute(op: AluOp, a: number, b: number, top: number): number {
    const ones = (2 << top) - 1;
    const carry = this.flags & C;
    let result: number;
    switch (op) {
      case AluOp.add:
        return this.addSized(a, b, 0, top, Z);
      case AluOp.addc:
        return this.addSized(a, b, carry, top, this.flags);
      case AluOp.sub:
        return this.addSized(a, b ^ ones, 1, top, Z);
      case AluOp.subb:
        return this.addSized(a, b ^ ones, carry, top, this.flags);
      case AluOp.and:
        result = a & b;
        break;
      case AluOp.ior:
        result = a | b;
        break;
      case AluOp.xor:
        result = a ^ b;
        break;
      case AluOp.sl:
        result = a << 1;
        this.flags ^= carry ^ (a >> top);
        break;
      case AluOp.lsr:
        result = a >> 1;
        this.flags ^= carry ^ (a & 1);
        break;
      case AluOp.asr:
        result = (a >> 1) | (a & (1 << top));
        this.flags ^= carry ^ (a & 1);
        break;
      case AluOp.rlc:
        result = (a << 1) | carry;
        this.flags ^= carry ^ (a >> top);
        break;
      case AluOp.rlnc:
        result = (a << 1) | (a >> top);
        break;
      case AluOp.rrc:
        result = (a >> 1) | (carry << top);
        this.flags ^= carry ^ (a & 1);
        break;
      case AluOp.rrnc:
        result = (a >> 1) | (a << top);
        break;
      default:
        result = a;
    }
    result &= ones;
    this.test(result << (15 - top));
    return result;
  }

  /** DAW.B */
  decimalAdjust(byte: number): number {
    let result = byte;
    if ((result & 0xf) > 9 || this.flags & DC) result += 0x06;
    if (result > 0x9f || this.flags & C) {
      result += 0x60;
      this.flags |= C;
    }
    return result & 0xff;
  }

  /** FF1L: counts from 1 at bit 15. */
  firstOneFromLeft(word: number): number {
    this.set(C, word === 0);
    return word === 0 ? 0 : Math.clz32(word) - 15;
  }

  /** FF1R: counts from 1 at bit 0. */
  firstOneFromRight(word: number): number {
    this.set(C, word === 0);
    return 32 - Math.clz32(word & -word);
  }

  /** FBCL: minus the shift that would normalise a signed word. */
  firstChangeFromLeft(word: number): number {
    const magnitude = word & 0x8000 ? word ^ 0xffff : word;
    this.set(C, magnitude === 0);
    return (17 - Math.clz32(magnitude)) & 0xffff;
  }

  /** Z is set only if `allowed` has it. That lets Z cover a number of several words. */
  private addSized(a: number, b: number, carry: number, top: number, allowed: number): number {
    let result: number;
    if (top === 15) {
      result = this.add(a, b, carry);
    } else {
      // A byte operation done in the upper half of a word gives the right flags, except DC (the
      // carry from bit 3).
      result = this.add((a << 8) | (carry * 0xff), b << 8, carry) >> 8;
      this.flags = (this.flags & ~DC) | (((a ^ b ^ result) << 4) & DC);
    }
    this.flags &= allowed | ~Z;
    return result;
  }
}
