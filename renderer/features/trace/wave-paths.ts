import { UNRECORDED } from '../../../shared/bench/bench-state.ts';
import type { Recording } from './recording.ts';

/** A wave is drawn this many units wide, whatever the count of its edges, and 1 high. */
export const COLUMNS = 1000;

export interface WavePaths {
  line: string;
  /** Under the line where it is high. */
  high: string;
  /** Where edges are too dense to draw. */
  dense: string;
  /** Where they were too many to record. */
  gaps: string;
}

const box = (from: number, to: number): string => `M${from} 0H${to}V1H${from}z`;

/** From `startCycle` for `spanCycles`, but not past `nowCycle`. */
export function wavePaths(
  recording: Recording,
  startCycle: number,
  spanCycles: number,
  nowCycle: number,
): WavePaths {
  const paths = { line: '', high: '', dense: '', gaps: '' };
  const cycleAt = (column: number): number => startCycle + (column * spanCycles) / COLUMNS;
  const lastColumn = Math.min(
    COLUMNS,
    Math.floor(((nowCycle - startCycle) / spanCycles) * COLUMNS),
  );
  type Look = 'none' | 'low' | 'high' | 'dense' | 'gaps';
  let run: { look: Look; from: number } = { look: 'none', from: 0 };

  function turnTo(look: Look, column: number): void {
    if (look === run.look) return;
    if (run.look === 'low' || run.look === 'high') {
      paths.line += `M${run.from} ${run.look === 'low' ? 1 : 0}H${column}`;
      if (look === 'low' || look === 'high') paths.line += `V${look === 'low' ? 1 : 0}`;
    }
    if (run.look !== 'none' && run.look !== 'low') paths[run.look] += box(run.from, column);
    run = { look, from: column };
  }

  let before = recording.indexAt(startCycle);
  for (let column = 0; column < lastColumn; column++) {
    const index = recording.indexAt(cycleAt(column + 1));
    const level = recording.level(index);
    if (index - before > 1) turnTo('dense', column);
    else if (level === UNRECORDED) turnTo(index < 0 ? 'none' : 'gaps', column);
    else turnTo(level ? 'high' : 'low', column);
    before = index;
  }
  turnTo('none', lastColumn);
  return paths;
}
