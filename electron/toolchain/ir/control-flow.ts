import type { Block, IrInstruction, IrFunction } from './module.ts';

export interface Loop {
  header: Block;
  blocks: Set<Block>;
}

export function terminatorOf(block: Block): IrInstruction {
  return block.instructions[block.instructions.length - 1];
}

/** The edges, order and loops of the blocks that a function can reach. */
export class ControlFlow {
  /** Reverse post-order, in which a value's definition comes before its uses. */
  readonly order: Block[] = [];
  private readonly byName: Map<string, Block>;
  private readonly predecessorLists = new Map<Block, Block[]>();
  private readonly latches = new Map<Block, Block[]>();

  constructor(body: IrFunction) {
    this.byName = new Map(body.blocks.map((block) => [block.name, block]));
    const [entry] = body.blocks;
    const path = [{ block: entry, waiting: this.successors(entry) }];
    const onPath = new Set([entry]);
    this.predecessorLists.set(entry, []);
    while (path.length > 0) {
      const { block, waiting } = path[path.length - 1];
      const next = waiting.pop();
      if (!next) {
        path.pop();
        onPath.delete(block);
        this.order.push(block);
      } else if (this.predecessorLists.has(next)) {
        this.predecessors(next).push(block);
        if (onPath.has(next)) this.latches.set(next, [...(this.latches.get(next) ?? []), block]);
      } else {
        this.predecessorLists.set(next, [block]);
        onPath.add(next);
        path.push({ block: next, waiting: this.successors(next) });
      }
    }
    this.order.reverse();
  }

  block(name: string): Block {
    const block = this.byName.get(name);
    if (!block) throw new Error(`no block is named ${name}`);
    return block;
  }

  successors(block: Block): Block[] {
    const last = terminatorOf(block);
    return 'targets' in last ? [...new Set(last.targets)].map((name) => this.block(name)) : [];
  }

  predecessors(block: Block): Block[] {
    return this.predecessorLists.get(block) ?? [];
  }

  /** Every cycle passes through the header of one of these. */
  loops(): Loop[] {
    return [...this.latches].map(([header, latches]) => {
      const blocks = new Set([header, ...latches]);
      for (const block of blocks) {
        if (block !== header) this.predecessors(block).forEach((earlier) => blocks.add(earlier));
      }
      return { header, blocks };
    });
  }
}
