import { type IrInstruction, type IrModule, type IrValue } from '../../ir/module.ts';
import { bitsOf, wordCountOf } from '../../ir/types.ts';
import type { Uses } from '../../ir/uses.ts';
import { readOrMemory, type MachineRegister } from '../machine.ts';
import { addressWords } from '../symbols.ts';
import { bitwise, shiftWord } from './arithmetic.ts';
import { numberWord, ZERO, type InstructionEmitter, type Word } from './emitter.ts';

export type Extension = 'zero' | 'sign';

/**
 * A value as 16-bit words, lowest first. Where its width leaves the top word partly unused, those
 * bits hold anything, unless `extension` says otherwise.
 */
export interface Selected {
  words: Word[];
  extension?: Extension;
}

export function numberWords(value: bigint, bits: number): Word[] {
  return Array.from({ length: Math.ceil(bits / 16) }, (_, index) =>
    numberWord(Number((value >> BigInt(index * 16)) & 0xffffn)),
  );
}

/** What is known while the instructions of one function are being selected. */
export class Selection {
  readonly pairs: [MachineRegister, MachineRegister][] = [];
  private readonly values = new Map<string, Selected>();

  constructor(
    readonly module: IrModule,
    readonly uses: Uses,
    readonly out: InstructionEmitter,
    private readonly selectExpression: (instruction: IrInstruction) => Selected,
  ) {}

  define(name: string, value: Selected): void {
    this.values.set(name, value);
    for (let index = 1; index < value.words.length; index += 2) {
      const [low, high] = [value.words[index - 1], value.words[index]];
      if (low.kind === 'register' && high.kind === 'register') {
        this.pairs.push([low.register, high.register]);
      }
    }
  }

  get(value: IrValue): Selected {
    switch (value.kind) {
      case 'local': {
        const selected = this.values.get(value.name);
        if (!selected) throw new Error(`${value.name} is used before it is defined`);
        return selected;
      }
      case 'number':
        return { words: numberWords(value.value, bitsOf(value.type)), extension: 'zero' };
      case 'address':
      case 'block-address':
        return {
          words: addressWords(this.module, value).map((address) => ({ kind: 'symbol', address })),
        };
      case 'zero':
      case 'undefined':
        return { words: Array<Word>(wordCountOf(value.type)).fill(ZERO), extension: 'zero' };
      case 'aggregate':
        return { words: value.members.flatMap((member) => this.words(member)) };
      case 'bytes':
        return { words: [...value.bytes].map(numberWord) };
      case 'expression':
        return this.selectExpression(value.instruction);
    }
  }

  words(value: IrValue): Word[] {
    return this.get(value).words;
  }

  word(value: IrValue): Word {
    return this.get(value).words[0];
  }

  register(value: IrValue): MachineRegister {
    return this.out.inRegister(this.word(value));
  }

  /** The words of a scalar with the unused bits of the top one filled in, if asked for. */
  extended(value: IrValue, extension: Extension | undefined): Word[] {
    if (!extension) return this.words(value);
    return this.extend(this.get(value), bitsOf(value.type), extension);
  }

  extend({ words, extension: known }: Selected, bits: number, extension: Extension): Word[] {
    const usedBits = bits % 16;
    if (usedBits === 0 || known === extension) return words;
    return [...words.slice(0, -1), this.extendWord(words[words.length - 1], usedBits, extension)];
  }

  /** The sign of a word, in all 16 bits. */
  signWord(word: Word): Word {
    const sign = shiftWord(this.out, 'asr', word, 15);
    return sign.kind === 'register' && word.kind === 'register'
      ? { ...sign, signOf: word.register }
      : sign;
  }

  private extendWord(word: Word, usedBits: number, extension: Extension): Word {
    const { out } = this;
    if (extension === 'zero') return bitwise(out, 'and', word, numberWord((1 << usedBits) - 1));
    if (usedBits === 8 && word.kind !== 'number') {
      return out.compute('se', readOrMemory(out.inRegister(word)));
    }
    return shiftWord(out, 'asr', shiftWord(out, 'sl', word, 16 - usedBits), 16 - usedBits);
  }
}
