import { Bench } from '../../electron/emulator/bench/bench.ts';
import { benchSchema } from '../../shared/settings/bench.ts';
import type { PartialSettings } from '../../shared/settings/settings.ts';
import type { TestBoard } from './firmware.ts';

/** A bench that is given as flyport.json would hold it. */
export class TestBench extends Bench {
  constructor(board: TestBoard, settings: PartialSettings['bench']) {
    super(board);
    this.change(settings);
  }

  change(settings: PartialSettings['bench']) {
    this.arrange(benchSchema.parse(settings));
  }

  read(id: string) {
    return this.sample().readings[id];
  }
}
