import type { EdgeSubset } from "@stochmatch/graph";

/** A list of edges that is filled anew for each solve, in memory that is set aside once. */
export class EdgeList {
  /** The first `count` entries are the list. */
  readonly edges: Int32Array;
  count = 0;

  constructor(capacity: number) {
    this.edges = new Int32Array(capacity);
  }

  push(edge: number): void {
    this.edges[this.count++] = edge;
  }

  /** Lists the edges of `present`, or all, that are worth something, in ascending order. */
  select(units: Float64Array, present: EdgeSubset | undefined): this {
    const { edges } = this;
    let count = 0;
    if (present) {
      const { words } = present;
      for (let index = 0; index < words.length; index++) {
        for (let word = words[index]; word !== 0; word &= word - 1) {
          const edge = (index << 5) + 31 - Math.clz32(word & -word);
          if (units[edge] > 0) edges[count++] = edge;
        }
      }
    } else {
      for (let edge = 0; edge < units.length; edge++) if (units[edge] > 0) edges[count++] = edge;
    }
    this.count = count;
    return this;
  }
}
