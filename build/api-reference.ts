/** docs/api-reference.md, from the same comments that the editor shows. */
import { readFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { FRAMEWORK_DIR, ROOT_DIR } from '../electron/installation.ts';
import { type Declaration, readHeader } from '../shared/language/header-reader.ts';
import { publicFunctions } from './exercised-functions.ts';

export const API_REFERENCE_FILE = join(ROOT_DIR, 'docs', 'api-reference.md');

/** What most programs use comes first, and the rest by name. */
const FIRST_HEADERS = ['taskFlyport.h', 'HWlib.h', 'INTlib.h', 'TCPlib.h', 'UDPlib.h', 'WFlib.h'];

const INTRODUCTION = `# API reference

<!-- \`npm run build\` writes this page from the headers in resources/framework/include. -->

The framework's calls, header by header. [The framework](framework.md) and [the network API](network-api.md) explain how they fit together, and [the C library](c-library.md) has the standard headers.`;

const code = (text: string): string => `\`${text}\``;

/** Comments are prose with code in backticks, in which any other mark means itself. */
function prose(text = ''): string {
  return text.replace(/(`[^`]*`)|[*<~|]|\b_/g, (mark, span?: string) => span ?? `\\${mark}`);
}

function tableRow(name: string, doc?: string): string {
  const meaning = prose(doc).replace(/\s+/g, ' ');
  return `| ${[name, meaning].map((cell) => cell.replace(/(?<!\\)\|/g, '\\|')).join(' | ')} |`;
}

function table(heading: string, rows: string[]): string[] {
  return rows.length > 0 ? [[`| ${heading} | Meaning |`, '| --- | --- |', ...rows].join('\n')] : [];
}

function entry({ name, signature, doc, parameters, returns, members }: Declaration): string[] {
  const described = (parameters ?? []).filter((parameter) => parameter.doc);
  const notes = described.map((parameter) => `- ${code(parameter.name)}: ${prose(parameter.doc)}`);
  if (returns) notes.push(`- **Returns:** ${prose(returns)}`);
  return [
    `### ${code(name)}`,
    `\`\`\`c\n${signature}\n\`\`\``,
    prose(doc),
    notes.join('\n'),
    ...table(
      'Member',
      members?.map((member) => tableRow(code(member.signature), member.doc)) ?? [],
    ),
  ];
}

function describeHeader(name: string, text: string): string[] {
  const { summary, declarations } = readHeader(text);
  // Each branch of an #if may declare the name again.
  const listed = declarations.filter(
    (one, index) => declarations.findIndex((other) => other.name === one.name) === index,
  );
  const isPlainMacro = ({ kind, parameters }: Declaration): boolean =>
    kind === 'macro' && !parameters;
  const entries = listed.filter(
    (one) =>
      one.kind === 'function' ||
      (one.hasDocComment && !isPlainMacro(one) && one.kind !== 'constant'),
  );
  const macros = listed.filter((one) => isPlainMacro(one) && one.hasDocComment);
  if (entries.length + macros.length === 0) return [];
  return [
    `## ${name}`,
    prose(summary),
    ...table(
      'Macro',
      macros.map((macro) => tableRow(code(macro.name), macro.doc)),
    ),
    ...entries.flatMap(entry),
  ];
}

export function apiReference(): string {
  const includeDir = join(FRAMEWORK_DIR, 'include');
  const rank = (name: string): number =>
    FIRST_HEADERS.indexOf(name) + 1 || FIRST_HEADERS.length + 1;
  const blocks = [...publicFunctions().keys()]
    .map((path) => relative(includeDir, join(ROOT_DIR, path)).replaceAll(sep, '/'))
    .sort((a, b) => rank(a) - rank(b) || a.localeCompare(b, 'en'))
    .flatMap((name) => describeHeader(name, readFileSync(join(includeDir, name), 'utf8')));
  return `${[INTRODUCTION, ...blocks].filter(Boolean).join('\n\n')}\n`;
}
