export function median(values: readonly number[]) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Prints a figure. One that falls short of `atLeast` fails the benchmark. */
export function report(name: string, value: number, unit: string, { atLeast = 0 } = {}) {
  const met = value >= atLeast;
  const verdict = atLeast > 0 ? ` (${met ? 'meets' : 'MISSES'} the target of ${atLeast})` : '';
  console.log(`${name.padEnd(44)}${value.toFixed(2).padStart(9)} ${unit}${verdict}`);
  if (!met) process.exitCode = 1;
}
