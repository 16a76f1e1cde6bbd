import { ChartLine, MoveHorizontal, Pause } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import { useTheme } from '../../platform/theme-store.ts';
import { EmptyState, Select } from '../../ui/index.ts';
import { colorToken, themeToken } from '../../ui/theme/tokens.ts';
import { Toggle } from '../../ui/toggle.tsx';
import { MAX_SAMPLES, type PlotData } from './plot-data.ts';
import { applyPlotKey, PLOT_KEYS_HELP } from './plot-keys.ts';
import type { TerminalClient } from './terminal-client.ts';

const REDRAW_MS = 60;
const COLOURS = [
  'accent',
  'syntax-number',
  'info',
  'syntax-keyword',
  'error',
  'success',
  'warning',
  'text-muted',
];
const SPANS = [
  ...[100, 1000, 10_000].map((count) => ({
    value: String(count),
    label: `Last ${count.toLocaleString('en')}`,
  })),
  { value: String(MAX_SAMPLES), label: 'All' },
];

const cssColour = (_: uPlot, series: number): string => `var(--${COLOURS[series - 1]})`;

function createChart(
  frame: HTMLElement,
  legend: HTMLElement,
  names: string[],
  hidden: Set<string>,
  onZoom: () => void,
): uPlot {
  // Colours are looked up at each drawing, so that the chart outlasts a change of theme.
  const lines = { stroke: () => colorToken('border'), width: 1 };
  const axis = {
    stroke: () => colorToken('text-muted'),
    font: `11px ${themeToken('font-ui')}`,
    grid: lines,
    ticks: { show: false },
  };
  const options: uPlot.Options = {
    width: frame.clientWidth,
    height: frame.clientHeight,
    padding: [8, 24, 0, 0],
    scales: { x: { time: false } },
    axes: [
      { ...axis, size: 20, gap: 3, space: 70 },
      { ...axis, size: 52, space: 22 },
    ],
    series: [
      { label: 'Sample' },
      ...names.map((label, index) => ({
        label,
        show: !hidden.has(label),
        stroke: () => colorToken(COLOURS[index]),
        spanGaps: true,
        points: { show: false },
      })),
    ],
    legend: { mount: (_, table) => legend.replaceChildren(table), markers: { stroke: cssColour } },
    cursor: { points: { stroke: cssColour, fill: cssColour } },
    hooks: {
      setSelect: [onZoom],
      setSeries: [
        ({ series }) =>
          names.forEach((name, index) => hidden[series[index + 1].show ? 'delete' : 'add'](name)),
      ],
    },
  };
  return new uPlot(options, [[], ...names.map(() => [])], frame);
}

/** Copies, so that a paused chart keeps still while the data moves on. */
function latest({ samples, series }: PlotData, count: number): uPlot.AlignedData {
  return [samples.slice(-count), ...[...series.values()].map((column) => column.slice(-count))];
}

export function PlotView({ client }: { client: TerminalClient }): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  const legend = useRef<HTMLDivElement>(null);
  const span = client.useView((view) => view.plotSpan);
  const [isPaused, setIsPaused] = useState(false);
  const [isEmpty, setIsEmpty] = useState(true);
  const paused = useRef(isPaused);
  useEffect(() => void (paused.current = isPaused), [isPaused]);

  useEffect(() => {
    const [box, key] = [frame.current, legend.current] as HTMLElement[];
    let chart: uPlot | undefined;
    let drawn: { data: PlotData; last?: number } | undefined;
    let timer: number;

    function draw(): void {
      const data = client.plotData;
      const last = data.samples.at(-1);
      if (data === drawn?.data && (paused.current || last === drawn.last)) return;
      if (data !== drawn?.data || chart?.series.length !== data.series.size + 1) {
        chart?.destroy();
        chart = createChart(
          box,
          key,
          [...data.series.keys()],
          client.useView.getState().hiddenSeries,
          () => setIsPaused(true),
        );
      }
      drawn = { data, last };
      setIsEmpty(last === undefined);
      chart.setData(latest(data, Number(span)));
    }

    /** A long history is drawn less often, so that it takes a small share of the time. */
    function drawOften(): void {
      draw();
      const count = chart?.data[0].length ?? 0;
      // Away from the pointer the legend gives the latest values, once uPlot has drawn.
      queueMicrotask(
        () => count > 0 && (chart?.cursor.left ?? -1) < 0 && chart?.setLegend({ idx: count - 1 }),
      );
      timer = window.setTimeout(
        drawOften,
        REDRAW_MS + (count * (chart?.series.length ?? 0)) / 2000,
      );
    }

    function onKeyDown(event: KeyboardEvent): void {
      if (!chart || event.ctrlKey || event.metaKey || event.altKey) return;
      const effect = applyPlotKey(chart, event.key);
      if (effect) event.preventDefault();
      if (effect === 'moved') setIsPaused(true);
    }

    drawOften();
    box.addEventListener('keydown', onKeyDown);
    const observer = new ResizeObserver(() =>
      chart?.setSize({ width: box.clientWidth, height: box.clientHeight }),
    );
    observer.observe(box);
    const stopFollowingTheme = useTheme.subscribe(() => chart?.redraw(false));
    return () => {
      stopFollowingTheme();
      clearTimeout(timer);
      box.removeEventListener('keydown', onKeyDown);
      observer.disconnect();
      chart?.destroy();
    };
  }, [client, span]);

  return (
    <>
      <div className="plot" hidden={isEmpty}>
        <div className="plot-bar">
          <div ref={legend} className="plot-legend" />
          <Select
            label="Samples shown"
            icon={MoveHorizontal}
            options={SPANS}
            value={span}
            onChange={(plotSpan) => client.useView.setState({ plotSpan })}
          />
          <Toggle label="Pause the plot" icon={Pause} isOn={isPaused} onChange={setIsPaused} />
        </div>
        <div
          ref={frame}
          className="plot-frame"
          role="img"
          aria-label="Plot of the numbers received"
          aria-description={PLOT_KEYS_HELP}
          tabIndex={0}
        />
        <p className="plot-keys" aria-hidden>
          {PLOT_KEYS_HELP}
        </p>
      </div>
      {isEmpty && (
        <div className="terminal-hint">
          <EmptyState icon={ChartLine} title="Lines of numbers are plotted here">
            Print <code>12.5, 40</code> or <code>temp: 12.5 light: 40</code>, one sample a line.
          </EmptyState>
        </div>
      )}
    </>
  );
}
