/** What the pointer does to a plot, by keyboard. */
import type uPlot from 'uplot';

export const PLOT_KEYS_HELP = '+ and - zoom, the arrows move, 0 shows all, 1 to 8 hide a series';

const FEWEST_SAMPLES = 4;
const STEP = 0.1;
/** How each key changes the range that is shown: a factor for its width, and a move in widths. */
const MOVES: Record<string, [zoom: number, shift: number]> = {
  '+': [0.5, 0],
  '=': [0.5, 0],
  '-': [2, 0],
  '0': [Infinity, 0],
  ArrowLeft: [1, -STEP],
  ArrowRight: [1, STEP],
};

export function applyPlotKey(chart: uPlot, key: string): 'moved' | 'toggled' | undefined {
  const series = /^[1-9]$/.test(key) ? chart.series[Number(key)] : undefined;
  if (series) {
    chart.setSeries(Number(key), { show: !series.show });
    return 'toggled';
  }
  const [samples] = chart.data;
  if (!Object.hasOwn(MOVES, key) || samples.length === 0) return undefined;
  const [zoom, shift] = MOVES[key];
  const [first, last] = [samples[0], samples[samples.length - 1]];
  const { min = first, max = last } = chart.scales.x;
  const width = Math.min(Math.max((max - min) * zoom, FEWEST_SAMPLES), last - first);
  const wanted = (min + max - width) / 2 + shift * width;
  const start = Math.min(Math.max(wanted, first), last - width);
  chart.setScale('x', { min: start, max: start + width });
  // The legend then gives the values in the middle, until all is shown again.
  const left = key === '0' ? -1 : chart.over.clientWidth / 2;
  queueMicrotask(() => chart.setCursor({ left, top: left < 0 ? -1 : 0 }));
  return 'moved';
}
