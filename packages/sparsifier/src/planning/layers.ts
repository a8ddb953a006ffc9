import { Graph } from "@stochmatch/graph";
import { maximumWeightMatching } from "@stochmatch/mwm";
import type { Draft } from "./draft.js";
import { byScore } from "./problem.js";

/** After this many layers the rest of a budget is spent greedily, so a huge one costs no more. */
export const MAX_LAYERS = 40;

/**
 * The matching among `edges` with the greatest total score, as positions in `edges`, best first.
 * Scores are rounded to 2^-`bits` of the highest, but never down to 0.
 */
export function bestLayer(
  graph: Graph,
  edges: readonly number[],
  scores: Float64Array,
  bits = 40,
): number[] {
  const positions: number[] = [];
  let highest = 0;
  scores.forEach((score, position) => {
    if (score > 0) positions.push(position);
    if (score > highest) highest = score;
  });
  const layer = Graph.fromArrays({
    vertexCount: graph.vertexCount,
    sources: positions.map((position) => graph.sources[edges[position]]),
    targets: positions.map((position) => graph.targets[edges[position]]),
    weights: positions.map((position) => Math.ceil((scores[position] / highest) * 2 ** bits)),
  });
  return maximumWeightMatching(layer)
    .edges.map((edge) => positions[edge])
    .sort((a, b) => scores[b] - scores[a]);
}

/**
 * Adds one best matching after another, each among the edges that have passed and those that still
 * fit, until one brings nothing new.
 */
export function addMatchings(draft: Draft, scoreOf: (edge: number) => number): Draft {
  const { graph, passed } = draft.problem;
  for (let layer = 0; layer < MAX_LAYERS; layer++) {
    const open = draft.open();
    const edges = open.concat(passed);
    // In a tie, what has passed is better than what has yet to.
    const scores = new Float64Array(edges).map(
      (edge, position) => scoreOf(edge) * (position < open.length ? 1 : 1 + 1e-9),
    );
    const added = bestLayer(graph, edges, scores).filter((position) => position < open.length);
    if (added.length === 0) return draft;
    draft.addAll(added.map((position) => open[position]));
  }
  const open = draft.open();
  return draft.addAll(byScore(open, open.map(scoreOf)));
}
