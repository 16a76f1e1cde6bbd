/** Small edits to a JSON text, which leave its comments and layout alone. */
import {
  applyEdits,
  createScanner,
  type Node,
  findNodeAtLocation,
  getNodeValue,
  type JSONPath,
  modify,
  parseTree,
} from 'jsonc-parser';

export function isGroup(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The order of an object's members does not count. */
export function isSameJson(a: unknown, b: unknown): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return a === b;
  if (Array.isArray(a) !== Array.isArray(b)) return false;
  const [first, second] = [a, b].map((value) => new Map(Object.entries(value)));
  return [...first.keys(), ...second.keys()].every((key) =>
    isSameJson(first.get(key), second.get(key)),
  );
}

/** A list of names, or of objects that each have an `id`, by that name or id. */
export function itemsById(list: unknown): Map<string, unknown> | undefined {
  if (!Array.isArray(list)) return undefined;
  const items = new Map(list.map((item) => [isGroup(item) ? item.id : item, item]));
  const hasIds = [...items.keys()].every((id) => typeof id === 'string');
  return hasIds && items.size === list.length ? items : undefined;
}

type Edit = [path: JSONPath, value: unknown];

/** In jsonc-parser's paths, the place after the last item of a list. */
const END_OF_LIST = -1;

function* listEdits(path: JSONPath, old: unknown, fresh: unknown): Generator<Edit> {
  const [oldItems, freshItems] = [itemsById(old), itemsById(fresh)];
  const oldIds = [...(oldItems?.keys() ?? [])];
  const freshIds = [...(freshItems?.keys() ?? [])];
  const keptIds = oldIds.filter((id) => freshItems?.has(id));
  if (keptIds.length === 0 || keptIds.some((id, index) => id !== freshIds[index])) {
    return yield [path, fresh];
  }
  // From the end, so that a removal does not move the items that are still to be edited.
  for (const [index, id] of [...oldIds.entries()].reverse()) {
    yield* editsBetween([...path, index], oldItems?.get(id), freshItems?.get(id));
  }
  for (const id of freshIds.slice(keptIds.length))
    yield [[...path, END_OF_LIST], freshItems?.get(id)];
}

function* editsBetween(path: JSONPath, old: unknown, fresh: unknown): Generator<Edit> {
  if (isSameJson(old, fresh)) return;
  if (!isGroup(old) || !isGroup(fresh)) return yield* listEdits(path, old, fresh);
  const [oldMembers, freshMembers] = [old, fresh].map((group) => new Map(Object.entries(group)));
  for (const name of new Set([...freshMembers.keys(), ...oldMembers.keys()])) {
    yield* editsBetween([...path, name], oldMembers.get(name), freshMembers.get(name));
  }
}

function nodeAt(text: string, path: JSONPath): Node | undefined {
  const root = parseTree(text, [], { allowTrailingComma: true });
  return root && findNodeAtLocation(root, path);
}

export function jsonValueAt(text: string, path: JSONPath): unknown {
  const node = nodeAt(text, path);
  return node && getNodeValue(node);
}

function commaAfter(text: string, { offset, length }: Node): number | undefined {
  const scanner = createScanner(text, true);
  scanner.setPosition(offset + length);
  scanner.scan();
  return text[scanner.getTokenOffset()] === ',' ? scanner.getTokenOffset() : undefined;
}

/** jsonc-parser's own removal takes the neighbours' comments along, and may leave a lone comma. */
function withoutNode(text: string, value: Node): string {
  const node = value.parent?.type === 'property' ? value.parent : value;
  const previous = node.parent?.children?.at(-2);
  const comma = commaAfter(text, node) ?? (previous && commaAfter(text, previous));
  const start = text.slice(0, node.offset).trimEnd().length;
  const end = node.offset + node.length;
  // The line break before it must stay if more follows on its line: a comment may end there.
  const endsLine = /^[ \t]*,?[ \t]*\n/.test(text.slice(end));
  const offset = endsLine || !text.slice(start, node.offset).includes('\n') ? start : node.offset;
  const cuts = [{ offset, length: end - offset, content: '' }];
  if (comma !== undefined) cuts.push({ offset: comma, length: 1, content: '' });
  return applyEdits(text, cuts);
}

/** Writes only the members and items that differ. `undefined` removes the value. */
export function withJsonValue(text: string, path: JSONPath, value: unknown): string {
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
  const formattingOptions = { insertSpaces: indent[0] === ' ', tabSize: indent.length, eol: '\n' };
  return [...editsBetween(path, jsonValueAt(text, path), value)].reduce(
    (changed, [place, member]) => {
      const old = nodeAt(changed, place);
      if (old && member === undefined) return withoutNode(changed, old);
      // Formatting would spread the whole line of a plain value over several.
      const options = old && typeof member !== 'object' ? {} : { formattingOptions };
      return applyEdits(changed, modify(changed, place, member, options));
    },
    text,
  );
}
