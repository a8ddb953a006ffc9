import type { EdgeSubset, Graph } from "@stochmatch/graph";
import type { ExchangeRules } from "../rules.js";
import { Listing } from "./listing.js";
import { Simplex, ZERO } from "./simplex.js";

// Finds the best cycles and chains of a small realization without HiGHS, whose set-up would take
// longer than the solve. It lists them all, solves the linear relaxation with `simplex.ts`, and
// branches on any cycle or chain that is used only in part.

/**
 * The most rows for the simplex, whose matrix has rows × rows entries. With many columns for each
 * row that matrix fills up, and HiGHS is quicker.
 */
const MAX_ROWS = { sparse: 2000, dense: 140 };
const SPARSE_COLUMNS_PER_ROW = 12;
/** A search that needs more branches than this is left to HiGHS, which has cuts. */
const MAX_BRANCHES = 600;
/** Allows for rounding in a bound, as a share of the heaviest column. */
const SLACK = 1e-10;

/** The optimum of the linear relaxation. */
export interface Relaxed {
  readonly weight: number;
  /** The edges in use, each with how much of it. */
  readonly usage: Map<number, number>;
  /** Per vertex: the dual of a patient or an altruist, in weight. */
  readonly prices: Float64Array;
}

/**
 * Solves a realization that has few cycles and chains, as nearly all those of a plan do. Each method
 * gives undefined for one that is too large or too hard for it.
 */
export class SmallPacker {
  readonly #listing: Listing;
  readonly #simplex: Simplex;
  /** What every weight is a multiple of, or 0. */
  readonly #grain: number;
  /** A cost of 1 in the simplex: a power of two, and no less than the heaviest column. */
  #unit = 1;
  #best: { value: number; columns: number[] } = { value: 0, columns: [] };
  #branchesLeft = 0;

  constructor(graph: Graph, rules: ExchangeRules, grain: number) {
    this.#listing = new Listing(graph, rules);
    this.#simplex = new Simplex(this.#listing);
    this.#grain = grain;
  }

  /** The transplants of the heaviest cycles and chains. */
  pack(among: EdgeSubset): number[] | undefined {
    if (!this.#load(among)) return undefined;
    this.#best = { value: 0, columns: [] };
    this.#branchesLeft = MAX_BRANCHES;
    if (!this.#search(0)) return undefined;
    const transplants: number[] = [];
    for (const column of this.#best.columns)
      this.#forEachEdge(column, (edge) => transplants.push(edge));
    return transplants;
  }

  relax(among: EdgeSubset): Relaxed | undefined {
    const value = this.#load(among) ? this.#simplex.solve() : Number.NaN;
    if (Number.isNaN(value)) return undefined;
    const { rowCount, nodes } = this.#listing;
    const { basis, values, duals } = this.#simplex;
    const prices = new Float64Array(nodes.length);
    const usage = new Map<number, number>();
    for (let position = 0; position < rowCount; position++) {
      prices[nodes[position]] = this.#unit * duals[position];
      const share = values[position];
      if (basis[position] < rowCount || share < ZERO) continue;
      this.#forEachEdge(basis[position] - rowCount, (edge) =>
        usage.set(edge, (usage.get(edge) ?? 0) + share),
      );
    }
    return { weight: this.#unit * value, usage, prices };
  }

  #load(among: EdgeSubset): boolean {
    const listing = this.#listing;
    if (!listing.list(among)) return false;
    const { rowCount, columnCount, weights } = listing;
    const isSparse = columnCount <= SPARSE_COLUMNS_PER_ROW * rowCount;
    if (rowCount > MAX_ROWS[isSparse ? "sparse" : "dense"]) return false;
    let heaviest = Number.MIN_VALUE;
    for (let column = 0; column < columnCount; column++)
      heaviest = Math.max(heaviest, weights[column]);
    this.#unit = 2 ** Math.ceil(Math.log2(heaviest));
    this.#simplex.load(this.#unit);
    return this.#unit < Infinity;
  }

  /**
   * Branch and bound: the largest fraction is first forced in and then out. A bonus or a penalty on its
   * cost does that, so each branch goes on from the last solution. Returns whether the search was whole.
   *
   * @param bonuses - What the columns that are forced in have had added to their costs.
   */
  #search(bonuses: number): boolean {
    const simplex = this.#simplex;
    const { rowCount, starts, weights } = this.#listing;
    const relaxed = simplex.solve() - bonuses;
    if (Number.isNaN(relaxed) || this.#branchesLeft-- === 0) return false;
    const step = this.#grain / this.#unit;
    const bound = step > 10 * SLACK ? step * Math.floor((relaxed + SLACK) / step) : relaxed;
    if (bound <= this.#best.value + SLACK) return true;

    const whole = { value: 0, columns: [] as number[] };
    let [split, largest] = [-1, 1e-7];
    for (let position = 0; position < rowCount; position++) {
      const [column, share] = [simplex.basis[position] - rowCount, simplex.values[position]];
      if (column < 0) continue;
      if (share > 1 - 1e-7) {
        whole.columns.push(column);
        whole.value += weights[column] / this.#unit;
      } else if (share > largest) [split, largest] = [column, share];
    }
    if (whole.value > this.#best.value) this.#best = whole;
    if (split === -1) return true;

    // A column pushes out at most one other at each of its rows, and none of those costs more than 1.
    const force = starts[split + 1] - starts[split] + 1;
    for (const change of [force, -force]) {
      if (bound <= this.#best.value + SLACK) break;
      simplex.changeCost(rowCount + split, change);
      if (!this.#search(bonuses + Math.max(0, change))) return false;
      simplex.changeCost(rowCount + split, -change);
    }
    return true;
  }

  #forEachEdge(column: number, visit: (edge: number) => void): void {
    const { starts, edges } = this.#listing;
    for (let entry = starts[column]; entry < starts[column + 1]; entry++)
      if (edges[entry] !== -1) visit(edges[entry]);
  }
}
