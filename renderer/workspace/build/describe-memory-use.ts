export function describeMemoryUse(usedBytes: number, capacityBytes: number): string {
  return `${(usedBytes / 1024).toFixed(1)} of ${Math.floor(capacityBytes / 1024)} KB`;
}
