/** What the `interrupt` attribute and its options ask for. */
import { InputError } from '../../../shared/diagnostic.ts';
import type { IrFunction, IrModule } from '../ir/module.ts';
import { sizeOf } from '../ir/types.ts';
import { symbolName, withOffset } from './symbols.ts';

export interface InterruptHandler {
  /** The interrupted code may have had another page of flash in the window. */
  setsPsvPage: boolean;
  /** The words of memory that `save(...)` names. */
  savedWords: string[];
}

const OPTION = /[^\s,(]+\s*(\([^)]*\))?/g;

export const isHandler = ({ annotations }: IrFunction): boolean => annotations.has('interrupt');

/** A name that the file does not use is taken for a register's. */
function wordsOf(module: IrModule, name: string): string[] {
  const variable = module.globals.get(name);
  if (variable?.kind !== 'variable') return [`_${name}`];
  const bytes = sizeOf(variable.type);
  if (bytes % 2 !== 0)
    throw new InputError(`save() takes whole words, and '${name}' has an odd size`);
  return Array.from({ length: bytes / 2 }, (_, word) => withOffset(symbolName(variable), 2 * word));
}

export function readHandler(module: IrModule, source: IrFunction): InterruptHandler | undefined {
  if (!isHandler(source)) return undefined;
  const handler: InterruptHandler = {
    setsPsvPage: !source.annotations.has('no_auto_psv'),
    savedWords: [],
  };
  const options = [...source.annotations.keys()].flatMap(
    (annotation) => /^interrupt:(.*)/.exec(annotation)?.[1].match(OPTION) ?? [],
  );
  for (const option of options) {
    const [name, ...variables] = option.match(/\w+/g) ?? [];
    const plain = name?.replace(/^__(.*)__$/, '$1');
    if (plain === 'no_auto_psv') handler.setsPsvPage = false;
    else if (plain === 'save')
      handler.savedWords.push(...variables.flatMap((each) => wordsOf(module, each)));
    else if (plain !== 'auto_psv') {
      throw new InputError(
        `the interrupt option '${option}' is not supported; name the function after its vector, such as _T4Interrupt`,
      );
    }
  }
  return handler;
}
