/** Reads the text that Clang prints. It relies on that layout: one statement to a line. */
import { InputError } from '../../../shared/diagnostic.ts';
import type { IrFunction, IrGlobal, IrModule, Linkage, IrValue } from './module.ts';
import { readInstruction } from './read-instruction.ts';
import { SourcePlaces } from './source-places.ts';
import { globalName, quotedText } from './tokens.ts';
import type { StructType } from './types.ts';
import { ValueReader } from './value-reader.ts';

function linkageOf(words: readonly string[]): Linkage {
  if (words.some((word) => /^(extern_weak|weak|linkonce)/.test(word))) return 'weak';
  if (words.includes('available_externally')) return 'inline-only';
  const named = (['internal', 'private', 'common'] as const).find((word) => words.includes(word));
  return named ?? 'external';
}

function sectionOf(reader: ValueReader): string | undefined {
  const quoted = reader.after('section');
  return quoted && quotedText(quoted);
}

function readVariableOrAlias(reader: ValueReader): IrGlobal {
  const name = globalName(reader.next());
  reader.expect('=');
  const words = reader.wordsBeforeType();
  const definition = { name, linkage: linkageOf(words), annotations: new Map() };
  if (words.includes('addrspace')) definition.annotations.set('space:prog', undefined);
  const type = reader.type();
  if (words.includes('alias')) {
    if (reader.accept('(')) reader.list(')', () => reader.accept('...') || reader.type());
    reader.expect(',');
    return { ...definition, kind: 'alias', target: reader.typedValue() };
  }
  const isDeclaration = words.includes('external') || words.includes('extern_weak');
  return {
    ...definition,
    kind: 'variable',
    type,
    isConstant: words.includes('constant'),
    initializer: isDeclaration ? undefined : reader.value(type),
    alignment: Number(reader.after('align') ?? 2),
    section: sectionOf(reader),
  };
}

function readFunctionHead(reader: ValueReader, groups: Map<string, string[]>): IrFunction {
  const words = reader.wordsBeforeType();
  const returnType = reader.type();
  const name = globalName(reader.next());
  reader.expect('(');
  const entries = reader.list(')', () => {
    if (reader.accept('...')) return undefined;
    const [type, passing] = [reader.type(), reader.passing()];
    return { type, passing, name: reader.peek()[0] === '%' ? reader.next() : '' };
  });
  const unsigned = words.includes('zeroext') ? 'zero' : undefined;
  return {
    kind: 'function',
    name,
    linkage: linkageOf(words),
    section: sectionOf(reader),
    annotations: new Map(),
    returnType,
    returnPassing: { extension: words.includes('signext') ? 'sign' : unsigned },
    parameters: entries.filter((entry) => entry !== undefined),
    alignment: Number(reader.after('align') ?? 2),
    isVariadic: entries.includes(undefined),
    attributes: new Set(reader.rest().flatMap((token) => groups.get(token) ?? [])),
    blocks: [],
  };
}

/** Moves each entry of the annotation table to the function or variable that it describes. */
function attachAnnotations({ globals }: IrModule): void {
  const dataAt = (value: IrValue | undefined): IrValue | undefined => {
    const global = value?.kind === 'address' ? globals.get(value.symbol) : undefined;
    return global?.kind === 'variable' ? global.initializer : undefined;
  };
  const textAt = (address: IrValue): string => {
    const text = dataAt(address);
    return text?.kind === 'bytes' ? new TextDecoder().decode(text.bytes.subarray(0, -1)) : '';
  };
  const numberIn = (value: IrValue | undefined): number | undefined =>
    value?.kind === 'number' ? Number(value.value) : undefined;
  const members = (value: IrValue | undefined): IrValue[] =>
    value?.kind === 'aggregate' ? value.members : [];
  const table = globals.get('llvm.global.annotations');
  for (const entry of members(table?.kind === 'variable' ? table.initializer : undefined)) {
    const [target, name, file, line, argumentsAddress] = members(entry);
    const [argument] = members(dataAt(argumentsAddress));
    const global = target?.kind === 'address' ? globals.get(target.symbol) : undefined;
    if (!global) continue;
    global.annotations.set(textAt(name), numberIn(argument));
    global.place ??= { file: textAt(file).replace(/^\.?\//, ''), line: numberIn(line) };
  }
  for (const global of globals.values()) {
    if (global.section === 'llvm.metadata') globals.delete(global.name);
  }
}

class ModuleReader {
  readonly module: IrModule = { sourceFile: '', globals: new Map(), assembly: [] };
  private readonly structs = new Map<string, StructType>();
  private readonly attributeGroups = new Map<string, string[]>();
  private readonly places: SourcePlaces;
  private body?: IrFunction;
  private index = 0;

  constructor(private readonly lines: readonly string[]) {
    this.places = new SourcePlaces(lines);
    for (const line of lines) {
      const group = /^attributes (#\d+) = \{(.*)\}/.exec(line);
      if (group) this.attributeGroups.set(group[1], group[2].split(' '));
    }
  }

  read(): void {
    for (; this.index < this.lines.length; this.index++) {
      const line = this.lines[this.index];
      try {
        if (this.body) this.readBodyLine(this.body, line);
        else this.readTopLine(line);
      } catch (error) {
        const place = this.places.of(line) ?? this.body?.place ?? { file: this.module.sourceFile };
        throw new InputError((error as Error).message, place);
      }
    }
  }

  private readTopLine(line: string): void {
    if (!/^([%@]|de(fine|clare) |source_filename|module asm)/.test(line)) return;
    const { module } = this;
    const reader = new ValueReader(line, this.structs);
    if (line[0] === '%') {
      const struct = reader.namedStruct(reader.next());
      reader.expect('=');
      reader.expect('type');
      if (!reader.accept('opaque')) Object.assign(struct, reader.type());
    } else if (line[0] === '@') {
      const global = readVariableOrAlias(reader);
      module.globals.set(global.name, global);
    } else if (reader.accept('source_filename')) module.sourceFile = quotedText(reader.peek(1));
    else if (reader.accept('module')) module.assembly.push(quotedText(reader.peek(1)));
    else {
      const head = readFunctionHead(reader, this.attributeGroups);
      head.place = this.places.of(line);
      module.globals.set(head.name, head);
      if (line.startsWith('define')) this.body = head;
    }
  }

  private readBodyLine(body: IrFunction, line: string): void {
    if (line === '') return;
    if (line === '}') {
      this.body = undefined;
      return;
    }
    if (line[0] !== ' ') {
      const name = new ValueReader(line, this.structs).next();
      body.blocks.push({ name: `%${name}`, instructions: [] });
      return;
    }
    if (body.blocks.length === 0) {
      const numbered = body.parameters.filter(({ name }) => /^%\d+$/.test(name));
      body.blocks.push({ name: `%${numbered.length}`, instructions: [] });
    }
    const textLine = this.index;
    let statement = line;
    if (line.startsWith('  switch ')) {
      while (!this.lines[this.index].startsWith('  ]') && this.index + 1 < this.lines.length) {
        statement += this.lines[++this.index];
      }
    }
    const reader = new ValueReader(statement, this.structs);
    const result = reader.peek(1) === '=' ? reader.next() : undefined;
    reader.accept('=');
    const instruction = readInstruction(reader);
    Object.assign(instruction, { result, textLine, place: this.places.of(statement) });
    body.blocks[body.blocks.length - 1].instructions.push(instruction);
  }
}

/** Throws an `InputError` that points at the C source of whatever it cannot read. */
export function readModule(lines: readonly string[]): IrModule {
  const reader = new ModuleReader(lines);
  reader.read();
  attachAnnotations(reader.module);
  return reader.module;
}
