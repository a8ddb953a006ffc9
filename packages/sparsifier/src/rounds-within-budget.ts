import type { Graph } from "@stochmatch/graph";
import type { SamplingOptions } from "./sampling-options.js";
import { runRounds } from "./sparsify.js";
import { countMatches, type MatchCounts } from "./tasks/count-matches.js";
import { usefulEdges } from "./useful-edges.js";

// A loose budget is never exceeded, so the rounds need another end.
const MAX_ROUNDS = 10_000;
const MAX_WORK = 2 ** 25;

/** The first rounds of Algorithm 1. */
export interface Rounds {
  readonly rounds: number;
  /** In the order that the rounds found them, and within a round by expected weight. */
  readonly edges: number[];
}

/** Algorithm 1, stopped before the first round that would give a vertex more than `budget` edges. */
export async function roundsWithinBudget(
  graph: Graph,
  budget: number,
  options: SamplingOptions,
): Promise<Rounds> {
  const affordable = Math.floor(MAX_WORK / (graph.vertexCount + graph.edgeCount));
  const limit = Math.max(Math.min(budget, MAX_ROUNDS), Math.min(MAX_ROUNDS, affordable));
  const usefulCount = usefulEdges(graph).size;
  let found: MatchCounts = { edges: [], counts: [], firstTrials: [] };
  for (let start = 0; ; ) {
    const end = Math.min(limit, Math.max(Math.min(budget, 16) + 1, 2 * start));
    found = countMatches.merge(found, await runRounds(graph, { start, end }, options));
    const rounds = Math.min(end, firstRoundOver(graph, found, budget));
    if (rounds < end || end === limit || found.edges.length === usefulCount) {
      return { rounds, edges: inOrderFound(graph, found, rounds) };
    }
    start = end;
  }
}

/** The edges of the first `rounds` rounds, in the order of {@link Rounds.edges}. */
export function inOrderFound(graph: Graph, found: MatchCounts, rounds: number): number[] {
  const { edges, firstTrials } = found;
  const worth = edges.map((edge) => graph.weights[edge] * graph.probabilities[edge]);
  return [...edges.keys()]
    .filter((index) => firstTrials[index] < rounds)
    .sort((a, b) => firstTrials[a] - firstTrials[b] || worth[b] - worth[a])
    .map((index) => edges[index]);
}

function firstRoundOver(graph: Graph, { edges, firstTrials }: MatchCounts, budget: number): number {
  const used = new Int32Array(graph.vertexCount);
  for (const index of [...edges.keys()].sort((a, b) => firstTrials[a] - firstTrials[b])) {
    const edge = edges[index];
    if (Math.max(++used[graph.sources[edge]], ++used[graph.targets[edge]]) > budget) {
      return firstTrials[index];
    }
  }
  return Infinity;
}
