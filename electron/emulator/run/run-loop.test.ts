import { expect, it, vi } from 'vitest';
import { linkProgram } from '../../../tests/support/processor-rig.ts';
import { Emulation } from './emulation.ts';
import { RunLoop } from './run-loop.ts';

it('holds an unpaced board at the limit of its companion, and goes on when that is lifted', async () => {
  const emulation = new Emulation({
    board: 'wifi',
    image: linkProgram('nop').image,
    durationMs: 50,
  });
  const limit = vi.fn(() => 100_000);
  const ended = vi.fn();
  const sink = { output() {}, trace() {}, notice() {}, ended };
  new RunLoop(emulation, 'unpaced', sink, { limit, flush: () => 0 });
  await vi.waitUntil(() => limit.mock.calls.length > 40, { timeout: 60_000 });
  expect(emulation.cycle).toBeCloseTo(100_000, -1.5);
  limit.mockReturnValue(Infinity);
  await vi.waitUntil(() => ended.mock.calls.length > 0, { timeout: 60_000 });
  expect(emulation.endReason).toBe('time');
});
