import { InputError } from '../../../shared/diagnostic.ts';

export interface SourceLine {
  /** Comments are blanked out, so columns stay true. */
  text: string;
  file: string;
  line: number;
  /** For a line of a macro's body: the outermost line that used the macro. */
  usedAt?: SourceLine;
}

const MAX_SOURCE_CHARACTERS = 16 * 1024 * 1024;
/** Far beyond what fills the chip, and still reached within a second or so. */
const MAX_EXPANDED_LINES = 1_000_000;
const MAX_EXPANDED_CHARACTERS = 2 * MAX_SOURCE_CHARACTERS;
const MAX_NESTING = 100;

const QUOTED_OR_COMMENT =
  /"[^"\\\n]*(?:\\.[^"\\\n]*){0,100000}"?|'\\?.'?|;.*|\/\/.*|\/\*[^]*?(?:\*\/|(?![^]))|^[ \t]*#.*/gm;

const CONTROL_Z = '\x1a';

export function splitLines(source: string, file: string): SourceLine[] {
  if (source.length > MAX_SOURCE_CHARACTERS) {
    throw new InputError(`the file is over ${MAX_SOURCE_CHARACTERS >> 20} MB`, { file });
  }
  const text = source.replace(/^(\ufeff|\xef\xbb\xbf)/, '').replace(/\r\n?/g, '\n');
  const stripped = text.replace(QUOTED_OR_COMMENT, (match, index: number) => {
    if (match[0] === '"' || match[0] === "'") return match;
    if (!match.startsWith('/*')) return '';
    if (match.length < 4 || !match.endsWith('*/')) {
      const before = text.slice(0, index).split('\n');
      const place = { file, line: before.length, column: before[before.length - 1].length + 1 };
      throw new InputError("the comment has no closing '*/'", place);
    }
    return match.replace(/[^\n]/g, ' ');
  });
  // DOS editors end a file with Ctrl+Z.
  const code = stripped.replace(new RegExp(`^[ \\t]*${CONTROL_Z}[^]*|${CONTROL_Z}+$`, 'm'), '');
  return code.split('\n').map((line, index) => ({ text: line, file, line: index + 1 }));
}

interface Frame {
  lines: Iterator<SourceLine>;
  /** Set for a macro: how many conditionals were open when it was used. */
  conditionalDepth?: number;
}

/** The lines to assemble: the file's own, and those that includes, macros and repeats put in. */
export class SourceReader {
  private readonly frames: Frame[];
  private expandedLines = 0;
  private expandedCharacters = 0;
  /** The file's own line that is being assembled or expanded. */
  private outermost: SourceLine;

  constructor(lines: SourceLine[]) {
    this.frames = [{ lines: lines.values() }];
    this.outermost = lines[0];
  }

  next(): SourceLine | undefined {
    while (this.frames.length > 0) {
      const line = this.nextInFrame();
      if (line) return line;
      this.frames.pop();
    }
    return undefined;
  }

  /** The next line of the innermost file or expansion only. */
  nextInFrame(): SourceLine | undefined {
    const result = this.frames[this.frames.length - 1].lines.next();
    if (result.done) return undefined;
    if (this.frames.length === 1) this.outermost = result.value;
    else if (++this.expandedLines > MAX_EXPANDED_LINES) {
      this.stop(`it gives over ${MAX_EXPANDED_LINES.toLocaleString('en')} lines`);
    } else this.countExpansion(result.value.text.length);
    return result.value;
  }

  countExpansion(characters: number): void {
    this.expandedCharacters += characters;
    if (this.expandedCharacters > MAX_EXPANDED_CHARACTERS) {
      this.stop(`it gives over ${MAX_EXPANDED_CHARACTERS >> 20} MB of text`);
    }
  }

  push(lines: Iterable<SourceLine>, conditionalDepth?: number): void {
    if (this.frames.length > MAX_NESTING) {
      this.stop(`macros or includes are nested over ${MAX_NESTING} deep`);
    }
    this.frames.push({ lines: lines[Symbol.iterator](), conditionalDepth });
  }

  /** Leaves the innermost macro and gives its `conditionalDepth`, if there is one. */
  exitMacro(): number | undefined {
    const index = this.frames.findLastIndex((frame) => frame.conditionalDepth !== undefined);
    return index < 0 ? undefined : this.frames.splice(index)[0].conditionalDepth;
  }

  end(): void {
    this.frames.length = 0;
  }

  private stop(reason: string): never {
    throw new RunawayExpansion(`this expands without end: ${reason}`, this.outermost);
  }
}

/** Ends the whole assembly, as going on would only run away again. */
export class RunawayExpansion extends Error {
  constructor(
    message: string,
    readonly line: SourceLine,
  ) {
    super(message);
  }
}
