import { EdgeSubset } from "@stochmatch/graph";
import { type ShapedTask, text } from "../jobs/shapes.js";
import { effortOf, Market, type MarketParameters } from "../market/market.js";

// The sampling task that counts how often each edge is in the best matching of a realization. The
// counts estimate the paper's x_e, and the edges that were counted at all are the plan of Algorithm
// 1.

/** The edges that were in the optimum of some trial, as parallel arrays. */
export interface MatchCounts {
  /** Ascending. */
  readonly edges: number[];
  /** In how many trials. */
  readonly counts: number[];
  /** The earliest of them. */
  readonly firstTrials: number[];
}

/** Solves one realization per trial and counts the matched edges. */
export const countMatches: ShapedTask<MarketParameters & { stream: string }, MatchCounts> = {
  name: "count-matches",
  fields: { stream: text },
  solvesPerTrial: effortOf,

  prepare(graph, { seed, terms, stream }) {
    const market = new Market(graph, terms);
    const realizations = market.realizations(seed, stream);
    const { solver } = market;
    const matched = new EdgeSubset(graph);
    const counts = new Int32Array(graph.edgeCount);
    const firstTrials = new Uint32Array(graph.edgeCount);

    return ({ start, end }) => {
      const seen = new EdgeSubset(graph);
      for (let trial = start; trial < end; trial++) {
        solver.solveInto(realizations.view(trial), matched);
        for (let edge = matched.next(0); edge !== -1; edge = matched.next(edge + 1)) {
          if (counts[edge]++ === 0) firstTrials[edge] = trial;
        }
        seen.unite(matched);
      }
      const edges = [...seen];
      const tally = {
        edges,
        counts: edges.map((edge) => counts[edge]),
        firstTrials: edges.map((edge) => firstTrials[edge]),
      };
      for (const edge of edges) counts[edge] = 0;
      return tally;
    };
  },

  merge(earlier, later) {
    const merged: MatchCounts = { edges: [], counts: [], firstTrials: [] };
    let left = 0;
    let right = 0;
    while (left < earlier.edges.length || right < later.edges.length) {
      const edge = Math.min(earlier.edges[left] ?? Infinity, later.edges[right] ?? Infinity);
      const isEarly = earlier.edges[left] === edge;
      const isLate = later.edges[right] === edge;
      merged.edges.push(edge);
      merged.firstTrials.push(isEarly ? earlier.firstTrials[left] : later.firstTrials[right]);
      merged.counts.push(
        (isEarly ? earlier.counts[left++] : 0) + (isLate ? later.counts[right++] : 0),
      );
    }
    return merged;
  },
};
