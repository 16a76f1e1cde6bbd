import type { IrInstruction, IrFunction, IrValue } from './module.ts';

/** Where each local value of a function is defined and used. */
export class Uses {
  private readonly definitions = new Map<string, IrInstruction>();
  private readonly users = new Map<string, IrInstruction[]>();

  constructor(body: IrFunction) {
    for (const instruction of body.blocks.flatMap((block) => block.instructions)) {
      if (instruction.result) this.definitions.set(instruction.result, instruction);
      for (const operand of instruction.operands) {
        if (operand.kind !== 'local') continue;
        const known = this.users.get(operand.name);
        if (known) known.push(instruction);
        else this.users.set(operand.name, [instruction]);
      }
    }
  }

  definitionOf(value: IrValue): IrInstruction | undefined {
    return value.kind === 'local' ? this.definitions.get(value.name) : undefined;
  }

  /** The object that an address points into, as far as the function shows it. */
  baseOf(address: IrValue): IrValue {
    const source = this.definitionOf(address);
    return source?.opcode === 'getelementptr' ? this.baseOf(source.operands[0]) : address;
  }

  /** One entry for each operand that names the result. */
  usersOf({ result }: IrInstruction): IrInstruction[] {
    return this.users.get(result ?? '') ?? [];
  }
}
