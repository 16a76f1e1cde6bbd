import { walkBackward } from '../liveness.ts';
import {
  copyOf,
  FIRST_VIRTUAL,
  FLAGS,
  registersRead,
  registersWritten,
  type MachineFunction,
  type MachineRegister,
} from '../machine.ts';

export interface Node {
  register: MachineRegister;
  /** Virtual registers that hold a different value at the same time. */
  neighbours: Set<Node>;
  /** A bit for each real register that it cannot have. */
  forbidden: number;
  /** What keeping it in memory would cost. */
  useWeight: number;
  /** The registers that it is copied from or to, with what sharing one would save. */
  copies: { other: MachineRegister; weight: number }[];
  mergedInto?: Node;
}

/** Which virtual registers cannot share a real one. */
export class InterferenceGraph {
  private readonly nodes = new Map<MachineRegister, Node>();
  private readonly virtualCopies: { from: MachineRegister; to: MachineRegister; weight: number }[] =
    [];

  constructor(body: MachineFunction) {
    walkBackward(body, (instruction, live, { weight }) => {
      const [reads, writes] = [registersRead(instruction), registersWritten(instruction)];
      const copy = copyOf(instruction);
      for (const written of writes) {
        // After a copy both hold the same value, which is no reason to keep them apart.
        for (const other of live) if (other !== copy?.[0]) this.separate(written, other);
        for (const other of writes) this.separate(written, other);
        if (instruction.writesEarly) for (const other of reads) this.separate(written, other);
      }
      for (const register of [...reads, ...writes]) {
        if (register >= FIRST_VIRTUAL) this.nodeOf(register).useWeight += weight;
      }
      if (copy) this.noteCopy(...copy, weight);
      return true;
    });
  }

  nodeOf(register: MachineRegister): Node {
    let node = this.nodes.get(register);
    if (!node) {
      node = { register, neighbours: new Set(), forbidden: 0, useWeight: 0, copies: [] };
      this.nodes.set(register, node);
    }
    while (node.mergedInto) node = node.mergedInto;
    return node;
  }

  /** Joins the two ends of each copy that can be joined, and gives the nodes that remain. */
  coalesce(mayMerge: (register: MachineRegister) => boolean): Node[] {
    for (const { from, to, weight } of this.virtualCopies.sort((a, b) => b.weight - a.weight)) {
      const [a, b] = [this.nodeOf(from), this.nodeOf(to)];
      if (a === b || a.neighbours.has(b) || !mayMerge(from) || !mayMerge(to)) continue;
      const [kept, merged] = a.neighbours.size >= b.neighbours.size ? [a, b] : [b, a];
      merged.mergedInto = kept;
      kept.forbidden |= merged.forbidden;
      kept.useWeight += merged.useWeight - 2 * weight;
      kept.copies.push(...merged.copies);
      for (const neighbour of merged.neighbours) {
        neighbour.neighbours.delete(merged);
        neighbour.neighbours.add(kept);
        kept.neighbours.add(neighbour);
      }
    }
    return [...this.nodes.values()].filter((node) => !node.mergedInto);
  }

  private separate(a: MachineRegister, b: MachineRegister): void {
    const [low, high] = a < b ? [a, b] : [b, a];
    if (low === high || low === FLAGS || high < FIRST_VIRTUAL) return;
    const node = this.nodeOf(high);
    if (low < FIRST_VIRTUAL) node.forbidden |= 1 << low;
    else {
      node.neighbours.add(this.nodeOf(low));
      this.nodeOf(low).neighbours.add(node);
    }
  }

  private noteCopy(from: MachineRegister, to: MachineRegister, weight: number): void {
    if (from >= FIRST_VIRTUAL) this.nodeOf(from).copies.push({ other: to, weight });
    if (to >= FIRST_VIRTUAL) this.nodeOf(to).copies.push({ other: from, weight });
    if (from >= FIRST_VIRTUAL && to >= FIRST_VIRTUAL) this.virtualCopies.push({ from, to, weight });
  }
}
