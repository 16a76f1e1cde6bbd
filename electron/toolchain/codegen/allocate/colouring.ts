/** Optimistic graph colouring (Briggs), choosing among free registers by what each would save. */
import { FIRST_VIRTUAL, SCRATCH_REGISTERS, type MachineRegister } from '../machine.ts';
import type { InterferenceGraph, Node } from './interference.ts';

/** In instructions: a push and a pop, which are often shared with the neighbouring register. */
const FIRST_USE_OF_PRESERVED = 1.5;
const PAIRED_WITH_PARTNER = 0.6;
const FIT_FOR_A_PAIR = 0.1;
/** A neighbour may not get the register that it wants anyway. */
const REGARD_FOR_NEIGHBOURS = 0.7;

export interface ColouringProblem {
  graph: InterferenceGraph;
  nodes: Node[];
  registerCount: number;
  pairs: readonly [MachineRegister, MachineRegister][];
  canSpill(node: Node): boolean;
}

function countBits(mask: number): number {
  let count = 0;
  for (let rest = mask; rest; rest &= rest - 1) count++;
  return count;
}

/** Takes nodes off the graph, those sure to find a register first. They are coloured in reverse. */
function removalOrder({ nodes, registerCount, canSpill }: ColouringProblem): Node[] {
  const degrees = new Map(
    nodes.map((node) => [node, node.neighbours.size + countBits(node.forbidden)]),
  );
  const easy = nodes.filter((node) => (degrees.get(node) ?? 0) < registerCount);
  // Among easy nodes, those tied to a real register should be the first to choose.
  const claim = (node: Node): number =>
    Math.max(0, ...node.copies.map(({ other, weight }) => (other < FIRST_VIRTUAL ? weight : 0)));
  easy.sort((a, b) => claim(b) - claim(a));
  const order: Node[] = [];
  while (degrees.size > 0) {
    const node = easy.pop() ?? cheapestToSpill(degrees, canSpill);
    degrees.delete(node);
    order.push(node);
    for (const neighbour of node.neighbours) {
      const degree = degrees.get(neighbour);
      if (degree === undefined) continue;
      degrees.set(neighbour, degree - 1);
      if (degree === registerCount) easy.push(neighbour);
    }
  }
  return order;
}

function cheapestToSpill(degrees: Map<Node, number>, canSpill: (node: Node) => boolean): Node {
  let [cheapest] = degrees.keys();
  let lowest = Infinity;
  for (const [node, degree] of degrees) {
    const cost = canSpill(node) ? node.useWeight / degree : Infinity;
    if (cost < lowest) [cheapest, lowest] = [node, cost];
  }
  return cheapest;
}

/** Nodes that are missing from the result found no register. */
export function colour(problem: ColouringProblem): Map<Node, MachineRegister> {
  const { graph, registerCount } = problem;
  const colours = new Map<Node, MachineRegister>();
  const colourOf = (register: MachineRegister): MachineRegister | undefined =>
    register < FIRST_VIRTUAL ? register : colours.get(graph.nodeOf(register));
  const partners = new Map<Node, { partner: MachineRegister; parity: number }>();
  for (const [low, high] of problem.pairs) {
    partners.set(graph.nodeOf(low), { partner: high, parity: 0 });
    partners.set(graph.nodeOf(high), { partner: low, parity: 1 });
  }
  const isPaidFor = new Set(SCRATCH_REGISTERS);

  for (const node of removalOrder(problem).reverse()) {
    const savings = Array.from({ length: registerCount }, (_, register): number =>
      isPaidFor.has(register) ? 0 : -FIRST_USE_OF_PRESERVED,
    );
    const credit = (register: MachineRegister | undefined, amount: number): void => {
      if (register !== undefined && register < registerCount) savings[register] += amount;
    };
    let taken = node.forbidden;
    for (const neighbour of node.neighbours) {
      const held = colours.get(neighbour);
      if (held !== undefined) taken |= 1 << held;
      else {
        for (const { other, weight } of neighbour.copies) {
          const wanted = colourOf(other);
          const canHave = wanted !== undefined && !(neighbour.forbidden & (1 << wanted));
          if (canHave) credit(wanted, -weight * REGARD_FOR_NEIGHBOURS);
        }
      }
    }
    for (const { other, weight } of node.copies) credit(colourOf(other), weight);
    const pair = partners.get(node);
    for (let register = pair?.parity ?? Infinity; pair && register < registerCount; register += 2) {
      credit(
        register,
        colourOf(pair.partner) === (register ^ 1) ? PAIRED_WITH_PARTNER : FIT_FOR_A_PAIR,
      );
    }
    const free = [...savings.keys()].filter((register) => !(taken & (1 << register)));
    if (free.length === 0) continue;
    const best = free.reduce((a, b) => (savings[b] > savings[a] ? b : a));
    colours.set(node, best);
    isPaidFor.add(best);
  }
  return colours;
}
