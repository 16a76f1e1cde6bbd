import { FLASH_END } from '../../../../shared/pic24/memory-map.ts';
import type { Core } from '../core.ts';
import { interpret } from '../interpreter.ts';
import { isTranslatable } from './decoded.ts';
import { translateRegion } from './region.ts';
import { Outcome, Runtime } from './runtime.ts';

/** Lower, and code is translated that never repays it; higher, and hot code waits longer. */
const HOT_RUNS = 800;
/** Code that has run this fraction as often is taken along, which makes fewer, larger regions. */
const WARM_FRACTION = 1 / 8;
/** Bursts also end and begin between a region's entries, which seldom deserves a second region. */
const BETWEEN_ENTRIES_FACTOR = 32;
const MAX_PATIENCE = 0xffff;

/** Leaves cold code to the interpreter, and runs hot code as WebAssembly to the same effect. */
export class Translator {
  /** How many instructions have run as translated code. */
  instructions = 0;
  /** For each instruction, how often the interpreter may yet run it without handing it over. */
  private readonly patience = new Uint16Array(FLASH_END / 2);
  private readonly isTranslated = new Uint8Array(FLASH_END / 2);
  private readonly strayCounts = new Map<number, number>();
  private runtime?: Runtime;

  constructor(
    private readonly core: Core,
    private readonly hotRuns = HOT_RUNS,
  ) {
    this.patience.fill(hotRuns);
    core.flash.onChange((start, end) => {
      // As with decoding, the word before may depend on the first that changed.
      const first = Math.max(start - 2, 0) >> 1;
      if (this.isTranslated.subarray(first, end >> 1).includes(1)) this.forget();
      else this.patience.fill(hotRuns, first, end >> 1);
    });
  }

  /** Executes instructions until the timeline's budget is spent. */
  run(): void {
    const { core, patience } = this;
    const { timeline } = core;
    while (timeline.budget > 0) {
      const { pc, instructions } = core;
      if (pc >= FLASH_END) return interpret(core);
      if (core.repeating || patience[pc >> 1] > 0) {
        interpret(core, patience);
      } else if (this.runtime?.hasEntry(pc)) {
        const outcome = this.runtime.run();
        this.instructions += core.instructions - instructions;
        if (outcome === Outcome.outOfBudget) return interpret(core);
        if (outcome === Outcome.strayed) this.interpretStray();
      } else {
        this.translate(pc);
      }
    }
  }

  /** Once an instruction has strayed often, its regions are made anew, with it unguarded. */
  private interpretStray(): void {
    const { core, strayCounts } = this;
    const { pc } = core;
    const count = (strayCounts.get(pc) ?? 0) + 1;
    strayCounts.set(pc, count % this.hotRuns);
    if (count === this.hotRuns) this.runtime?.drop(pc);
    interpret(core, this.patience);
  }

  private translate(start: number): void {
    const { core, patience, hotRuns } = this;
    if (!isTranslatable(core.code, start)) {
      patience[start >> 1] = MAX_PATIENCE;
      return;
    }
    const runtime = (this.runtime ??= new Runtime(core));
    if (runtime.isFull) return this.forget();

    const isWanted = (address: number): boolean => {
      if (address >= FLASH_END || runtime.hasEntry(address)) return false;
      const left = patience[address >> 1];
      // Patience above the usual has been given to code that was hot.
      return left > hotRuns || left <= hotRuns * (1 - WARM_FRACTION);
    };
    const region = translateRegion(core, runtime.services, start, isWanted);
    runtime.add(region);
    for (const address of region.addresses) {
      this.isTranslated[address >> 1] = 1;
      patience[address >> 1] = runtime.hasEntry(address) ? 0 : hotRuns * BETWEEN_ENTRIES_FACTOR;
    }
  }

  private forget(): void {
    this.runtime?.clear();
    this.isTranslated.fill(0);
    this.strayCounts.clear();
    this.patience.fill(this.hotRuns);
    // A region that is running, and has just written to flash, goes no further.
    this.core.timeline.endBurst();
  }
}
