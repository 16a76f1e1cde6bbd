import type { Diagnostic, SourcePlace } from '../../../shared/diagnostic.ts';
import type { SerialLineName, BoardView, Speed, Stimulus } from '../../../shared/emulation.ts';
import type { LanSettings } from '../../../shared/network/lan-settings.ts';
import type { CaughtMail, LanStatus } from '../../../shared/network/lan-status.ts';
import type { BenchSettings } from '../../../shared/settings/bench.ts';
import type { RunRequest, RunResult } from '../run/run-request.ts';

/** A `FlashImage` loses its methods between threads, so its words travel alone. */
export type PlainRunRequest = Omit<RunRequest, 'image'> & { imageWords: Uint32Array };

export type ToWorker =
  | {
      type: 'run';
      request: PlainRunRequest;
      wantsTrace: boolean;
      wantsViews: boolean;
      wantsCapture: boolean;
    }
  | { type: 'pause' | 'resume' | 'reset' | 'stop' }
  | { type: 'speed'; speed: Speed }
  | { type: 'stimulus'; stimulus: Stimulus }
  | { type: 'bench'; bench: BenchSettings }
  | { type: 'network'; changes: Partial<LanSettings> }
  | { type: 'input'; line: SerialLineName; bytes: Uint8Array }
  /** The listener is done with an `output`, `trace` or `capture` of this length. */
  | { type: 'consumed'; length: number };

export type FromWorker =
  | { type: 'started' }
  | { type: 'refused'; message: string; place?: SourcePlace }
  | { type: 'output'; line: SerialLineName; bytes: Uint8Array }
  | { type: 'trace'; text: string }
  | { type: 'view'; view: BoardView }
  | { type: 'network'; status: LanStatus }
  | { type: 'mail'; mail: CaughtMail }
  | { type: 'capture'; records: Uint8Array }
  | { type: 'notice'; notice: Diagnostic }
  /** The board has taken the oldest `input` of this line. */
  | { type: 'input-taken'; line: SerialLineName }
  | { type: 'ended'; result: RunResult };
