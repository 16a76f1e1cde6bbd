import type { IrInstruction, IrValue } from '../ir/module.ts';

const TYPE = String.raw`(<\d+ x \w+>|i\d+|ptr(?: addrspace\(\d+\))?|float|double)(?=[ ,]|$)`;
const FIRST_TYPE = new RegExp(`= (?:[a-z]+ )+?${TYPE}`);
const TYPE_CONVERTED_TO = new RegExp(`= fpto.* to ${TYPE}`);

/** Edits the lines of a module's text, addressed by the instructions that were read from them. */
export class IrText {
  private readonly insertions = new Map<number, string[]>();
  private nameCount = 0;

  constructor(private readonly lines: string[]) {}

  lineOf(instruction: IrInstruction): string {
    return this.lines[indexOf(instruction)];
  }

  /** How the text spells the type of a scalar or vector that is loaded, converted or computed. */
  typeOf(instruction: IrInstruction): string | undefined {
    const line = this.lineOf(instruction);
    return (TYPE_CONVERTED_TO.exec(line) ?? FIRST_TYPE.exec(line))?.[1];
  }

  replace(instruction: IrInstruction, line: string): void {
    this.lines[indexOf(instruction)] = line;
  }

  /** The new statement takes the source place of the one that it precedes. */
  insertBefore(instruction: IrInstruction, statement: string): void {
    const place = /, !dbg !\d+/.exec(this.lineOf(instruction))?.[0] ?? '';
    const index = indexOf(instruction);
    this.insertions.set(index, [...(this.insertions.get(index) ?? []), `  ${statement}${place}`]);
  }

  moveBefore(instruction: IrInstruction, moved: IrInstruction): void {
    this.insertBefore(
      instruction,
      this.lineOf(moved)
        .replace(/, !dbg !\d+/, '')
        .trim(),
    );
    this.replace(moved, '');
  }

  /** Inserts `%name = expression` and gives the name. */
  computeBefore(instruction: IrInstruction, expression: string): string {
    const name = `%added..${this.nameCount++}`;
    this.insertBefore(instruction, `${name} = ${expression}`);
    return name;
  }

  toString(): string {
    return this.lines
      .flatMap((line, index) => [...(this.insertions.get(index) ?? []), line])
      .join('\n');
  }
}

function indexOf({ textLine }: IrInstruction): number {
  if (textLine === undefined) throw new Error('this instruction was not read from text');
  return textLine;
}

/** How IR writes an integer operand, for the kinds that an edit can quote. */
export function operandText(value: IrValue): string | undefined {
  if (value.kind === 'local') return value.name;
  return value.kind === 'number' ? String(value.value) : undefined;
}
