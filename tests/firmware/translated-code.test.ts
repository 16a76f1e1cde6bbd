import { expect, it } from 'vitest';
import { Translator } from '../../electron/emulator/cpu/translate/translator.ts';
import { readExample } from '../../electron/project/examples.ts';
import type { BoardId } from '../../shared/boards/board-id.ts';
import { TestBench } from '../support/bench.ts';
import { buildFirmware } from '../support/firmware.ts';
import { startNetwork } from '../support/network.ts';
import { stateOf } from '../support/processor-state.ts';

/** So low that nearly all the code that runs is translated. */
const HOT_RUNS = 8;
/** Out of step with the kernel's tick, so that the runs are compared at all kinds of places. */
const STEP_MS = 37.3;

it.each<[string, BoardId]>([
  ['tasks', 'wifi'],
  ['i2c-temperature', 'wifi'],
  ['time', 'wifi-g'],
  ['web', 'ethernet'],
])('the example %s on %s runs the same translated as interpreted', async (name, id) => {
  const { files, settings } = await readExample(name);
  const firmware = await buildFirmware({ files: Object.fromEntries(files), settings, board: id });
  const runs = [false, true].map((translates) => {
    const { board, frames } = startNetwork(firmware, { seed: 1 });
    const { processor } = board;
    processor.translator = translates ? new Translator(processor.core, HOT_RUNS) : undefined;
    new TestBench(board, settings.bench);
    const states = Array.from({ length: 100 }, () => (board.runFor(STEP_MS), stateOf(processor)));
    return { processor, seen: { states, frames, output: board.output } };
  });
  expect(runs[1].seen).toEqual(runs[0].seen);
  const { translator, instructions } = runs[1].processor;
  expect(translator?.instructions).toBeGreaterThan(instructions / 2);
});
