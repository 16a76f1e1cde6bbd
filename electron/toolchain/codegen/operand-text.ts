import type { MachineOperand } from './machine.ts';
import { withOffset } from './symbols.ts';

export function operandText(operand: MachineOperand): string {
  switch (operand.kind) {
    case 'register':
      return `w${operand.register}`;
    case 'indirect': {
      const { register, index, offset = 0, steps } = operand;
      if (index !== undefined) return `[w${register}+w${index}]`;
      return `[${withOffset(`w${register}`, offset)}${steps ? '++' : ''}]`;
    }
    case 'file':
      return operand.address;
    case 'literal':
      return `#${operand.value}`;
    case 'text':
      return operand.text;
    case 'frame':
      throw new Error('a frame slot was left without an offset');
  }
}
