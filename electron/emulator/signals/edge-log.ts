import type { Level } from './waveform.ts';

/** The edges of a line during one frame, so that a receiver needs no alarm for each bit. */
export class EdgeLog {
  private first: Level = 0;
  private readonly times: number[] = [];

  begin(level: Level): void {
    this.first = level;
    this.times.length = 0;
  }

  addEdge(time: number): void {
    this.times.push(time);
  }

  /** The level just before `time`. */
  levelBefore(time: number): Level {
    let edges = 0;
    while (edges < this.times.length && this.times[edges] < time) edges++;
    return (this.first ^ (edges & 1)) as Level;
  }
}
