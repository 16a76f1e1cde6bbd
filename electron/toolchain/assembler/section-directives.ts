import type { Assembly, Directive } from './assembly.ts';
import { type Cursor, quote } from './cursor.ts';
import type { SectionAttributes } from './object-file.ts';

type Attributes = Partial<SectionAttributes>;

/** What a well-known name implies, also as the start of a longer one (`.text.main`). */
const NAMED_SECTIONS: [RegExp, SectionAttributes][] = [
  [/^\.(text|init|user_init|isr|handle|lib\w*|prog)(\.|$)/, { kind: 'code' }],
  [/^\.(const|rodata)(\.|$)/, { kind: 'psv' }],
  [/^\.(ndata|ndconst)(\.|$)/, { kind: 'data', near: true }],
  [/^\.bss(\.|$)/, { kind: 'bss' }],
  [/^\.nbss(\.|$)/, { kind: 'bss', near: true }],
  [/^\.pbss(\.|$)/, { kind: 'bss', noload: true }],
  [/^\.heap$/, { kind: 'heap' }],
  [/^\.stack$/, { kind: 'stack' }],
];

const KEYWORDS = new Map<string, Attributes>([
  ['code', { kind: 'code' }],
  ['psv', { kind: 'psv' }],
  ['auto_psv', { kind: 'psv' }],
  // Our own, for what the compiler makes of `space(prog)` and `space(psv)`.
  ['table', { kind: 'psv', table: true }],
  ['data', { kind: 'data' }],
  ['bss', { kind: 'bss' }],
  ['heap', { kind: 'heap' }],
  ['stack', { kind: 'stack' }],
  ['persist', { kind: 'bss', noload: true }],
  ['near', { near: true }],
  ['noload', { noload: true }],
  ['keep', { keep: true }],
  // Nothing in the program refers to these notes for other tools, so the linker drops them.
  ['info', { kind: 'data', noload: true }],
  // Hints that ask for no more than the linker does anyway.
  ['merge', {}],
  ['page', {}],
  ['unordered', {}],
]);

/** The flags of older ASM30 versions, as in `.section .foo,"x"`. */
const QUOTED_FLAGS = new Map<string, Attributes>([
  ['x', { kind: 'code' }],
  ['r', { kind: 'psv' }],
  ['d', { kind: 'data' }],
  ['b', { kind: 'bss' }],
  ['n', { noload: true }],
  ['w', {}],
  ['a', {}],
]);

const OTHER_CHIPS = ['xmemory', 'ymemory', 'dma', 'eedata', 'eds', 'boot', 'secure', 'auxflash'];
const SECTION_NAME = /[^\s,]+/y;
const MAX_ALIGNMENT = 0x10000;

export function readAlignment(assembly: Assembly, cursor: Cursor): number {
  const start = cursor.start();
  const alignment = assembly.constant(cursor) || 1;
  if (alignment < 0 || alignment > MAX_ALIGNMENT || alignment & (alignment - 1)) {
    cursor.fail(`an alignment must be a power of 2 up to ${MAX_ALIGNMENT}`, start);
  }
  return alignment;
}

function readAttribute(assembly: Assembly, cursor: Cursor): Attributes[] {
  const start = cursor.start();
  if (cursor.peek() === '"') {
    return [...cursor.string()].map(
      (flag) => QUOTED_FLAGS.get(flag) ?? cursor.fail(`unknown section flag '${flag}'`, start),
    );
  }
  const name = cursor.name().toLowerCase();
  if (name === 'address' || name === 'align') {
    cursor.expect('(');
    const value = name === 'align' ? readAlignment(assembly, cursor) : assembly.constant(cursor);
    cursor.expect(')');
    if (value < 0) cursor.fail('an address cannot be negative', start);
    return [{ [name]: value }];
  }
  if (OTHER_CHIPS.includes(name)) cursor.fail(`this chip has no '${name}' memory`, start);
  return [KEYWORDS.get(name) ?? cursor.fail(`unknown section attribute ${quote(name)}`, start)];
}

function enterSection(assembly: Assembly, cursor: Cursor, name: string, given: Attributes): void {
  const known = name === '*' ? undefined : assembly.buildersByName.get(name);
  if (known && (given.address === undefined || given.address === known.section.address)) {
    const { kind, align = 1 } = known.section;
    if (given.kind && given.kind !== kind) {
      cursor.fail(`section ${name} was '${kind}' before, so it cannot be '${given.kind}'`, 0);
    }
    Object.assign(known.section, given);
    known.requireAlignment(align);
    assembly.switchTo(known);
    return;
  }
  const implied = NAMED_SECTIONS.find(([pattern]) => pattern.test(name))?.[1];
  const applies = implied && (!given.kind || given.kind === implied.kind);
  assembly.switchTo(assembly.addSection(name, { kind: 'data', ...(applies && implied), ...given }));
}

/** .section name ("," attribute)* */
function section(assembly: Assembly, cursor: Cursor): void {
  const name =
    cursor.peek() === '"'
      ? cursor.string()
      : (cursor.match(SECTION_NAME) ?? cursor.failExpecting('a section name'));
  const given: Attributes = {};
  while (cursor.accept(',')) {
    const start = cursor.start();
    for (const attributes of readAttribute(assembly, cursor)) {
      if (given.kind && attributes.kind && given.kind !== attributes.kind) {
        cursor.fail(`a section cannot be both '${given.kind}' and '${attributes.kind}'`, start);
      }
      Object.assign(given, attributes);
    }
  }
  enterSection(assembly, cursor, name, given);
}

/** `name, size [, alignment] [, near]`: a variable in a section of its own. */
function reserveVariable(assembly: Assembly, cursor: Cursor): string {
  const name = cursor.name();
  cursor.expect(',');
  const size = assembly.constant(cursor);
  const attributes: SectionAttributes = { kind: 'bss', align: 2 };
  while (cursor.accept(',')) {
    if (cursor.match(/near\b/iy)) attributes.near = true;
    else attributes.align = readAlignment(assembly, cursor);
  }
  const builder = assembly.addSection(`.bss ${name}`, attributes);
  assembly.symbols.define(name, builder.mark());
  builder.fill(size, 0);
  return name;
}

export const SECTION_DIRECTIVES: Record<string, Directive> = {
  '.section': section,
  '.text': (assembly, cursor) => enterSection(assembly, cursor, '.text', {}),
  '.data': (assembly, cursor) => enterSection(assembly, cursor, '.data', {}),
  '.bss': (assembly, cursor) => {
    if (cursor.atEnd()) enterSection(assembly, cursor, '.bss', {});
    else reserveVariable(assembly, cursor);
  },
  '.pushsection': (assembly, cursor) => {
    assembly.sectionStack.push(assembly.builder);
    section(assembly, cursor);
  },
  '.popsection': (assembly, cursor) =>
    assembly.switchTo(assembly.sectionStack.pop() ?? cursor.fail("no '.pushsection' is open", 0)),
  '.previous': (assembly) => assembly.switchTo(assembly.previous ?? assembly.builder),
  '.lcomm': reserveVariable,
  '.comm': (assembly, cursor) => assembly.symbols.bind(reserveVariable(assembly, cursor), 'common'),
};
