export function median(values: readonly number[]) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Prints a figure. One that falls short of `atLeast` or passes `atMost` fails the benchmark. */
export function report(
  name: string,
  value: number,
  unit: string,
  { atLeast = 0, atMost = Infinity } = {},
) {
  const met = value >= atLeast && value <= atMost;
  const target = atMost < Infinity ? atMost : atLeast;
  const verdict = target > 0 ? ` (${met ? 'meets' : 'MISSES'} the target of ${target})` : '';
  console.log(`${name.padEnd(44)}${value.toFixed(2).padStart(9)} ${unit}${verdict}`);
  if (!met) process.exitCode = 1;
}

/** Processor time of all this process's threads so far, which other programs disturb little. */
export function cpuSeconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}
