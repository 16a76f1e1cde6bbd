/** The intrinsics that concern memory and the stack. Arithmetic ones were expanded earlier. */
import { InputError } from '../../../../shared/diagnostic.ts';
import type { InstructionOf, IrValue } from '../../ir/module.ts';
import { VOID, WORD } from '../../ir/types.ts';
import { literal, read, text } from '../machine.ts';
import { RETURN_ADDRESS, selectCall, stackPointer } from './calls.ts';
import { ZERO, type InstructionEmitter, type Word } from './emitter.ts';
import { fillBlock, load, store, targetAt, type AccessTarget } from './memory.ts';
import type { Selected, Selection } from './selection.ts';

const HINTS =
  /^(lifetime|dbg|assume|experimental\.noalias|invariant|va_end|donothing|sideeffect|var\.annotation|fake\.use)/;

function selectBlockOperation(
  selection: Selection,
  name: string,
  call: InstructionOf<'call'>,
): void {
  const [to, from, length, volatility] = call.operands;
  const isVolatile = volatility.kind === 'number' && volatility.value === 1n;
  const target = (index: number): AccessTarget =>
    targetAt(selection.word(call.operands[index]), call.passing[index].alignment ?? 1, isVolatile);
  if (length.kind === 'number' && name !== 'memmove') {
    const source = name === 'memset' ? selection.word(from) : target(1);
    if (fillBlock(selection.out, target(0), source, Number(length.value))) return;
  }
  const count: IrValue = {
    kind: 'expression',
    type: WORD,
    instruction: { opcode: 'zext', type: WORD, operands: [length] },
  };
  const callee: IrValue = { kind: 'address', type: WORD, symbol: name, offset: 0 };
  const operands = [to, from, count, callee];
  selectCall(selection, { opcode: 'call', type: VOID, operands, passing: [{}, {}, {}] });
}

/** Frames are not linked, so those of the callers cannot be found: GCC then gives 0. */
function selectFrameQuery(out: InstructionEmitter, name: string, level: IrValue): Word[] {
  if (level.kind !== 'number' || level.value !== 0n) return [ZERO];
  const place: Word = { kind: 'frame', slot: RETURN_ADDRESS, offset: 0 };
  return name === 'frameaddress' ? [place] : load(out, targetAt(place, 2, false), WORD);
}

export function selectIntrinsic(
  selection: Selection,
  name: string,
  call: InstructionOf<'call'>,
  variadicArguments: Word,
): Selected | undefined {
  const { out } = selection;
  const [first, second] = call.operands;
  const pointerAt = (value: IrValue): AccessTarget => targetAt(selection.word(value), 2, false);
  if (HINTS.test(name)) return undefined;
  switch (name) {
    case 'memcpy':
    case 'memcpy.inline':
    case 'memmove':
    case 'memset':
    case 'memset.inline':
      selectBlockOperation(selection, name.replace('.inline', ''), call);
      return undefined;
    case 'va_start':
      store(out, pointerAt(first), WORD, [variadicArguments]);
      return undefined;
    case 'va_copy':
      store(out, pointerAt(first), WORD, load(out, pointerAt(second), WORD));
      return undefined;
    case 'returnaddress':
    case 'frameaddress':
      return { words: selectFrameQuery(out, name, first) };
    case 'stacksave':
      return { words: [stackPointer(out)] };
    case 'stackrestore':
      out.emit('mov', [read(selection.register(first)), text('w15')], { isPinned: true });
      return undefined;
    case 'trap':
    case 'debugtrap':
      // A word access at an odd address raises a trap, and so has the line reported.
      out.emit('mov', [literal(1), text('w0')], { isPinned: true, writes: [0] });
      out.emit('mov', [text('[w0]'), text('w0')], { isPinned: true, reads: [0], writes: [0] });
      return undefined;
    case 'bswap': {
      const words = selection.words(first).toReversed();
      return { words: words.map((word) => out.change(word, 'swap', (target) => [target])) };
    }
    default:
      throw new InputError(`the built-in function '${name}' is not available on the PIC24`);
  }
}
