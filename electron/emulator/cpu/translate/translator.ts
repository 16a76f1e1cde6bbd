import { FLASH_END } from '../../../../shared/pic24/memory-map.ts';
import type { Core } from '../core.ts';
import { interpret } from '../interpreter.ts';
import { isTranslatable } from './decoded.ts';
import { translateRegion } from './region.ts';
import { Outcome, Runtime } from './runtime.ts';

/**
 * An instruction is translated once it has run this often. A lower number wastes time on code that
 * seldom runs; a higher one leaves busy code slow for longer.
 */
const HOT_RUNS = 800;
/**
 * A region also takes in nearby code that has run this fraction of `HOT_RUNS`, so regions are fewer
 * and larger.
 */
const WARM_FRACTION = 1 / 8;
/**
 * A burst often starts in the middle of a region, where the region cannot be entered. Such an
 * address must run this many times more often before it gets a region of its own.
 */
const BETWEEN_ENTRIES_FACTOR = 32;
const MAX_INTERPRETED_RUNS = 0xffff;

/**
 * Runs the firmware. The interpreter runs each instruction at first. Code that runs often (hot
 * code) is translated to WebAssembly, which has exactly the same effect and is much faster.
 */
export class Translator {
  /** How many instructions have run as translated code. */
  instructions = 0;
  /** For each instruction, how many more times it is interpreted before it is translated. */
  private readonly interpretedRunsLeft = new Uint16Array(FLASH_END / 2);
  private readonly isTranslated = new Uint8Array(FLASH_END / 2);
  private readonly leftRamCounts = new Map<number, number>();
  private runtime?: Runtime;

  constructor(
    private readonly core: Core,
    private readonly hotRuns = HOT_RUNS,
  ) {
    this.interpretedRunsLeft.fill(hotRuns);
    core.flash.onChange((start, end) => {
      // The decoding of an instruction can depend on the next word, so start one word earlier.
      const first = Math.max(start - 2, 0) >> 1;
      if (this.isTranslated.subarray(first, end >> 1).includes(1)) this.dropAll();
      else this.interpretedRunsLeft.fill(hotRuns, first, end >> 1);
    });
  }

  /** Executes instructions until the timeline's budget is spent. */
  run(): void {
    const { core, interpretedRunsLeft } = this;
    const { timeline } = core;
    while (timeline.budget > 0) {
      const { pc, instructions } = core;
      if (pc >= FLASH_END) return interpret(core);
      if (core.repeating || interpretedRunsLeft[pc >> 1] > 0) {
        interpret(core, interpretedRunsLeft);
      } else if (this.runtime?.hasEntry(pc)) {
        const outcome = this.runtime.run();
        this.instructions += core.instructions - instructions;
        if (outcome === Outcome.outOfBudget) return interpret(core);
        if (outcome === Outcome.leftRam) this.interpretOutsideRam();
      } else {
        this.translate(pc);
      }
    }
  }

  /**
   * Interprets an instruction that translated code left out because it reaches outside RAM. If that
   * keeps happening, its regions are dropped, and their next translation handles such accesses.
   */
  private interpretOutsideRam(): void {
    const { core, leftRamCounts } = this;
    const { pc } = core;
    const count = (leftRamCounts.get(pc) ?? 0) + 1;
    leftRamCounts.set(pc, count % this.hotRuns);
    if (count === this.hotRuns) this.runtime?.drop(pc);
    interpret(core, this.interpretedRunsLeft);
  }

  private translate(start: number): void {
    const { core, interpretedRunsLeft, hotRuns } = this;
    if (!isTranslatable(core.code, start)) {
      interpretedRunsLeft[start >> 1] = MAX_INTERPRETED_RUNS;
      return;
    }
    const runtime = (this.runtime ??= new Runtime(core));
    if (runtime.isFull) return this.dropAll();

    const isWanted = (address: number): boolean => {
      if (address >= FLASH_END || runtime.hasEntry(address)) return false;
      const left = interpretedRunsLeft[address >> 1];
      // Only code that has already been hot has more than `hotRuns` runs left.
      return left > hotRuns || left <= hotRuns * (1 - WARM_FRACTION);
    };
    const region = translateRegion(core, runtime.helpers, start, isWanted);
    runtime.add(region);
    for (const address of region.addresses) {
      this.isTranslated[address >> 1] = 1;
      interpretedRunsLeft[address >> 1] = runtime.hasEntry(address)
        ? 0
        : hotRuns * BETWEEN_ENTRIES_FACTOR;
    }
  }

  private dropAll(): void {
    this.runtime?.clear();
    this.isTranslated.fill(0);
    this.leftRamCounts.clear();
    this.interpretedRunsLeft.fill(this.hotRuns);
    // Stop at once if a running region has just written to flash.
    this.core.timeline.endBurst();
  }
}
