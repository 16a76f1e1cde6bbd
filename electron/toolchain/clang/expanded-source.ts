/** A source with its macros and includes expanded, and Clang's syntax tree for that text. */
import type { SourcePlace } from '../../../shared/diagnostic.ts';
import { virtualPath } from './messages.ts';

interface TreePlace {
  offset?: number;
  tokLen?: number;
}

/** The part of Clang's JSON that we read. */
export interface TreeNode {
  id?: string;
  kind?: string;
  name?: string;
  inner?: TreeNode[];
  loc?: TreePlace;
  range?: Record<'begin' | 'end', TreePlace>;
  type?: { qualType: string; desugaredQualType?: string };
  opcode?: string;
  castKind?: string;
  value?: string;
  storageClass?: string;
  init?: string;
  inherited?: boolean;
  isBitfield?: boolean;
  nonOdrUseReason?: string;
  referencedMemberDecl?: string;
  referencedDecl?: TreeNode;
}

const LINE_MARKER = /^# (\d+) "(.*)"/;

/** Where an offset of the expanded text lies in the user's files. Expanding loses the columns. */
export function placeInExpanded(text: string, offset: number): SourcePlace {
  let line = 0;
  for (let end = offset; end > 0; line++) {
    const start = text.lastIndexOf('\n', end - 1) + 1;
    const marker = text[start] === '#' && LINE_MARKER.exec(text.slice(start, end));
    if (marker)
      return { file: virtualPath(unescaped(marker[2])), line: Number(marker[1]) + line - 1 };
    end = start - 1;
  }
  return { file: '' };
}

function unescaped(name: string): string {
  const bytes = name.replace(/\\(?:([0-7]{3})|(.))/g, (_, octal?: string, plain?: string) =>
    octal ? String.fromCharCode(parseInt(octal, 8)) : (plain ?? ''),
  );
  return Buffer.from(bytes, 'latin1').toString('utf8');
}

/** Collects text that is put around expressions. */
export class ExpandedSource {
  private readonly openings = new Map<number, string>();
  private readonly closings = new Map<number, string>();

  constructor(
    private readonly text: string,
    readonly tree: TreeNode,
  ) {}

  textOf(node: TreeNode): string {
    return this.text.slice(...extentOf(node));
  }

  placeOf({ loc }: TreeNode): SourcePlace {
    return placeInExpanded(this.text, loc?.offset ?? 0);
  }

  /** Inner expressions must be wrapped first. */
  wrap(node: TreeNode, [opening, closing]: [string, string]): void {
    const [start, end] = extentOf(node);
    this.openings.set(start, opening + (this.openings.get(start) ?? ''));
    this.closings.set(end, (this.closings.get(end) ?? '') + closing);
  }

  toString(): string {
    const offsets = [...new Set([...this.openings.keys(), ...this.closings.keys(), 0])];
    return offsets
      .sort((a, b) => a - b)
      .flatMap((offset, index) => [
        this.closings.get(offset),
        this.openings.get(offset),
        this.text.slice(offset, offsets[index + 1]),
      ])
      .join('');
  }
}

function extentOf({ range }: TreeNode): [start: number, end: number] {
  return [range?.begin.offset ?? 0, (range?.end.offset ?? 0) + (range?.end.tokLen ?? 0)];
}
