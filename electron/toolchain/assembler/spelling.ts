/** Edits (a swap of neighbours counts as one) that turn one word into the other. */
function editDistance(from: string, to: string): number {
  const rows = [Array.from({ length: to.length + 1 }, (_, column) => column)];
  for (let row = 1; row <= from.length; row++) {
    const above = rows[row - 1];
    const current = [row];
    for (let column = 1; column <= to.length; column++) {
      const change = above[column - 1] + Number(from[row - 1] !== to[column - 1]);
      const isSwap = from[row - 1] === to[column - 2] && from[row - 2] === to[column - 1];
      const swap = isSwap ? rows[row - 2][column - 2] + 1 : Infinity;
      current.push(Math.min(change, swap, above[column] + 1, current[column - 1] + 1));
    }
    rows.push(current);
  }
  return rows[from.length][to.length];
}

const MAX_NAME_LENGTH = 100;

/** The candidate that `name` is most likely a slip for, if any is close. Case is ignored. */
export function nearestSpelling(name: string, candidates: Iterable<string>): string | undefined {
  if (name.length > MAX_NAME_LENGTH) return undefined;
  let limit = Math.min(2, Math.floor(name.length / 3));
  let nearest: string | undefined;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - name.length) > limit) continue;
    const distance = editDistance(name.toLowerCase(), candidate.toLowerCase());
    if (distance > limit) continue;
    nearest = candidate;
    limit = distance - 1;
  }
  return nearest;
}
