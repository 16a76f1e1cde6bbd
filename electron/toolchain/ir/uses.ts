import type { Instruction, IrFunction, Value } from './module.ts';

/** Where each local value of a function is defined and used. */
export class Uses {
  private readonly definitions = new Map<string, Instruction>();
  private readonly users = new Map<string, Instruction[]>();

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

  definitionOf(value: Value): Instruction | undefined {
    return value.kind === 'local' ? this.definitions.get(value.name) : undefined;
  }

  /** The object that an address points into, as far as the function shows it. */
  baseOf(address: Value): Value {
    const source = this.definitionOf(address);
    return source?.opcode === 'getelementptr' ? this.baseOf(source.operands[0]) : address;
  }

  /** One entry for each operand that names the result. */
  usersOf({ result }: Instruction): Instruction[] {
    return this.users.get(result ?? '') ?? [];
  }
}
