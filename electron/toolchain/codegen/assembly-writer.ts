import type { SourcePlace } from '../../../shared/diagnostic.ts';
import type { IrGlobal } from '../ir/module.ts';
import { plainName, symbolName } from './symbols.ts';

/** Collects the lines of one assembly file. */
export class AssemblyWriter {
  private readonly lines = ['\t.relax'];
  private readonly fileNumbers = new Map<string, number>();
  private currentPlace = '';

  constructor(sourceFile: string) {
    this.fileNumber(sourceFile);
  }

  statement(content: string): void {
    this.lines.push(`\t${content}`);
  }

  label(name: string): void {
    this.lines.push(`${name}:`);
  }

  /** What follows comes from this place in the C source. */
  place(place: SourcePlace | undefined): void {
    if (!place?.line) return;
    const directive = `.loc ${this.fileNumber(place.file)} ${place.line} ${place.column ?? 0}`;
    if (directive !== this.currentPlace) this.statement(directive);
    this.currentPlace = directive;
  }

  /** Each function and variable has a section of its own, so that the linker can drop it. */
  section(prefix: string, global: IrGlobal, attributes: string[]): void {
    const { name, annotations } = global;
    const address = annotations.get('address');
    const all = [
      ...attributes,
      ...(address === undefined ? [] : [`address(${address})`]),
      ...['keep', 'noload'].filter((attribute) => annotations.has(attribute)),
    ];
    this.statement(`.section .${prefix}.${plainName(name)},${all.join(',')}`);
    this.currentPlace = '';
  }

  /** Makes the symbol as visible to other files as its linkage says. */
  expose(global: IrGlobal): void {
    const { linkage } = global;
    if (linkage === 'internal' || linkage === 'private') return;
    this.statement(`${linkage === 'weak' ? '.weak' : '.global'} ${symbolName(global)}`);
  }

  /** Different at each call. */
  uniqueNumber(): string {
    return String(this.lines.length);
  }

  toString(): string {
    return `${this.lines.join('\n')}\n`;
  }

  private fileNumber(file: string): number {
    if (!this.fileNumbers.has(file)) {
      this.fileNumbers.set(file, this.fileNumbers.size + 1);
      this.statement(`.file ${this.fileNumbers.size} ${JSON.stringify(file)}`);
    }
    return this.fileNumbers.get(file) ?? 0;
  }
}
