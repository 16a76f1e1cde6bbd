import { descriptorOf, type Part, savedValueOf } from '../../shared/bench/part.ts';
import { formatPlace, InputError } from '../../shared/diagnostic.ts';
import type { BenchControls } from '../../shared/ipc/bench.ts';
import type { BenchSettings } from '../../shared/settings/bench.ts';
import type { Settings } from '../../shared/settings/settings.ts';
import { createTaskQueue } from '../../shared/task-queue.ts';
import { changeSettings } from '../project/project.ts';
import { toFailure } from './gateway.ts';
import { openConfined } from './outward-links.ts';
import type { WriteSettings } from './project-service.ts';

/** A knob is saved once it has rested this long. */
const SAVE_DELAY_MS = 400;

/** One project's bench as it stands: its saved parts, and what the user has done to them since. */
export class LiveBench {
  private saved: BenchSettings = { parts: [], trace: [] };
  /**
   * Values that are not in the settings, by part id: those not saved yet, and buttons, which never
   * are.
   */
  private readonly unsaved = new Map<string, number>();
  private saveFailure?: string;
  private saveTimer?: NodeJS.Timeout;
  /** Reads and writes take turns, so that an older bench never arrives after a newer one. */
  private readonly enqueue = createTaskQueue();

  constructor(
    private readonly directory: string,
    private readonly writeSettings: WriteSettings,
    private readonly onChange: () => void,
  ) {}

  /** With each knob and switch where the user has put it. */
  get settings(): BenchSettings {
    return { ...this.saved, parts: this.saved.parts.map((part) => this.withValue(part)) };
  }

  get controls(): BenchControls {
    const values = this.saved.parts.map((part) => [
      part.id,
      this.unsaved.get(part.id) ?? savedValueOf(part) ?? 0,
    ]);
    return { values: Object.fromEntries(values), saveFailure: this.saveFailure };
  }

  /** Damaged settings leave the bench as it was, and are reported elsewhere. */
  refresh(): Promise<void> {
    return this.enqueue(async () =>
      this.take((await openConfined(this.directory)).settings.bench),
    ).catch((error: unknown) => {
      if (!(error instanceof InputError)) console.error(error);
    });
  }

  change(edit: (settings: Settings) => Partial<BenchSettings>): Promise<void> {
    return this.enqueue(async () => {
      const { settings } = await this.writeSettings(this.directory, () =>
        changeSettings(this.directory, (before) => ({ bench: edit(before) })),
      );
      this.take(settings.bench);
    });
  }

  async operate(id: string, value: number): Promise<void> {
    // The page may hear of a new part first.
    if (!this.find(id)) await this.refresh();
    const part = this.find(id);
    const range = part && descriptorOf(part.kind).range;
    if (!range) throw new InputError(`The bench has no part "${id}" that can be set.`);
    if (value < range.min || value > range.max || (range.isWhole && !Number.isInteger(value))) {
      throw new InputError(`${id} cannot be set to ${value}.`);
    }
    this.unsaved.set(id, value);
    this.saveSoon();
    this.onChange();
  }

  /** Writes what is waiting now. A failure becomes part of the controls. */
  async save(): Promise<void> {
    clearTimeout(this.saveTimer);
    if (!this.needsSaving) return;
    try {
      await this.change(({ bench }) => ({
        parts: bench.parts.map((part) => this.withValue(part)),
      }));
    } catch (error) {
      const { message, place } = toFailure(error);
      this.saveFailure = place ? `${formatPlace(place)}: ${message}` : message;
      this.onChange();
    }
  }

  private get needsSaving(): boolean {
    return this.saved.parts.some((part) => this.withValue(part) !== part);
  }

  private find(id: string): Part | undefined {
    return this.saved.parts.find((part) => part.id === id);
  }

  private withValue(part: Part): Part {
    const value = this.unsaved.get(part.id);
    return value === undefined || savedValueOf(part) === undefined
      ? part
      : ({ ...part, value } as Part);
  }

  private saveSoon(): void {
    clearTimeout(this.saveTimer);
    if (this.needsSaving) this.saveTimer = setTimeout(() => void this.save(), SAVE_DELAY_MS);
  }

  private take(bench: BenchSettings): void {
    for (const [id, value] of this.unsaved) {
      const part = bench.parts.find((one) => one.id === id);
      const isSamePart = part && part.kind === this.find(id)?.kind;
      if (!isSamePart || savedValueOf(part) === value) this.unsaved.delete(id);
    }
    this.saved = bench;
    if (!this.needsSaving) this.saveFailure = undefined;
    // The change may have removed what kept the last values from being saved.
    if (this.saveFailure) this.saveSoon();
    this.onChange();
  }
}
