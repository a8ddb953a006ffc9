import { degrees, Graph } from "@stochmatch/graph";
import { MatchingSolver } from "@stochmatch/mwm";
import { checkpoint } from "@stochmatch/stochastic";
import { Draft } from "./draft.js";
import { limitedLayer } from "./limited-layer.js";
import { byScore } from "./problem.js";
import type { Problem } from "./strategy.js";

// Builds a plan in layers. A layer is the matching with the greatest total score among the edges
// that still fit the budgets. It gives each participant at most as many new tests as their
// capacity, so the tests do not pile up on the few participants who have the best edges.

/** After this many layers the rest of a budget is spent greedily, so a huge one costs no more. */
export const MAX_LAYERS = 40;

/** How {@link bestLayer} treats scores that are equal, or nearly. */
export interface TieOptions {
  /**
   * Scores are rounded up to 2^-`bits` of a middling one. Each bit costs the solver time, and by default
   * there are enough that rounding never decides.
   */
  readonly bits?: number;
  /** Whether to use up vertices with poor prospects first, leaving those with more for later. */
  readonly sparing?: boolean;
}

interface LayerOptions extends TieOptions {
  /** The most edges at each vertex, where that is not 1 for all. */
  readonly places?: Int32Array;
}

const TIE_STEPS = 2 ** 5;
const MAX_BITS = 40;
const PROBES = 63;

/** The matching among `edges` with the greatest total score, as positions in `edges`, best first. */
export function bestLayer(
  graph: Graph,
  edges: readonly number[],
  scores: Float64Array,
  { bits = MAX_BITS, sparing = false, places }: LayerOptions = {},
): number[] {
  const positions = positionsOfPositive(scores);
  const layer = layerGraph(graph, edges, scores, positions, { bits, sparing });
  return new MatchingSolver(layer, { capacities: places })
    .solve()
    .edges.map((edge) => positions[edge])
    .sort((a, b) => scores[b] - scores[a]);
}

function positionsOfPositive(scores: Float64Array): Int32Array {
  const positions = new Int32Array(scores.length);
  let count = 0;
  for (let position = 0; position < scores.length; position++)
    if (scores[position] > 0) positions[count++] = position;
  return positions.subarray(0, count);
}

/** The edges at `positions`, with their scores rounded to whole weights. */
function layerGraph(
  graph: Graph,
  edges: readonly number[],
  scores: Float64Array,
  positions: Int32Array,
  { bits, sparing }: Required<TieOptions>,
): Graph {
  const highest = highestOf(scores);
  const probes = new Float64Array(PROBES).map(
    (_, probe) => scores[positions[Math.floor((probe * positions.length) / PROBES)]],
  );
  const middling = probes.sort()[PROBES >> 1];
  const steps = 2 ** Math.min(MAX_BITS, bits + Math.ceil(Math.log2(highest / middling)));
  const sources = new Int32Array(positions.length);
  const targets = new Int32Array(positions.length);
  const weights = new Float64Array(positions.length);
  const prospects = new Float64Array(graph.vertexCount);
  for (let index = 0; index < positions.length; index++) {
    const share = scores[positions[index]] / highest;
    sources[index] = graph.sources[edges[positions[index]]];
    targets[index] = graph.targets[edges[positions[index]]];
    weights[index] = Math.ceil(share * steps) * TIE_STEPS;
    prospects[sources[index]] += share;
    prospects[targets[index]] += share;
  }
  if (sparing) addUrgency(weights, sources, targets, prospects);
  return Graph.fromArrays({ vertexCount: graph.vertexCount, sources, targets, weights });
}

function highestOf(scores: Float64Array): number {
  let highest = 0;
  for (let position = 0; position < scores.length; position++)
    highest = Math.max(highest, scores[position]);
  return highest;
}

/** Adds less than one step of the rounding to each weight, and the most where its ends have little else. */
function addUrgency(
  weights: Float64Array,
  sources: Int32Array,
  targets: Int32Array,
  prospects: Float64Array,
): void {
  const urgencyOf = (vertex: number): number => Math.floor(TIE_STEPS / (2 + prospects[vertex]));
  for (let index = 0; index < weights.length; index++)
    weights[index] += urgencyOf(sources[index]) + urgencyOf(targets[index]);
}

/** What one layer may add at each vertex: its capacity, as far as its budget goes. */
export function placesLeft(draft: Draft): Int32Array | undefined {
  return draft.problem.market.terms.rules.capacities?.map((capacity, vertex) =>
    Math.min(capacity, draft.roomAt(vertex)),
  );
}

/**
 * Adds the best matching among the edges that have passed and those that still fit. Returns whether
 * it brought anything new.
 */
export function addMatching(
  draft: Draft,
  scoreOf: (edge: number) => number,
  ties?: TieOptions,
): boolean {
  const { market, graph, passed } = draft.problem;
  const open = draft.open();
  const edges = open.concat(passed);
  // In a tie, prefer an edge that has passed to an untested edge.
  const scores = new Float64Array(edges.length);
  for (let position = 0; position < edges.length; position++)
    scores[position] = scoreOf(edges[position]) * (position < open.length ? 1 : 1 + 1e-9);
  // An edge that has passed uses capacity, but no budget.
  const held = degrees(graph, passed);
  const places = placesLeft(draft)?.map((left, vertex) =>
    Math.min(left + held[vertex], market.capacities[vertex]),
  );
  const findLayer = (values: Float64Array): number[] =>
    bestLayer(graph, edges, values, { ...ties, places });
  // Edges that have passed do not count towards the total, so with those the best is only cut short.
  const most = passed.length === 0 ? draft.remaining : Infinity;
  const added = limitedLayer(graph, edges, scores, most, findLayer).filter(
    (position) => position < open.length,
  );
  draft.addAll(added.map((position) => open[position]));
  return added.length > 0;
}

/** A plan of one such matching after another, until the budgets are spent. */
export async function repeatMatchings(
  problem: Problem,
  scoreOf: (edge: number) => number,
  options: TieOptions & { readonly signal?: AbortSignal },
): Promise<number[]> {
  const draft = new Draft(problem);
  for (let layer = 0; layer < MAX_LAYERS; layer++) {
    await checkpoint(options.signal);
    if (!addMatching(draft, scoreOf, options)) return draft.tests;
  }
  const open = draft.open();
  return draft.addAll(byScore(open, open.map(scoreOf))).tests;
}

/**
 * Whether nobody can have more tests than their capacity. Then every test that passes is matched,
 * and the best plan is a matching on expected weights.
 */
export function isOneMatching({ market, graph, candidates, passed, budgets }: Problem): boolean {
  const offers = degrees(graph, candidates);
  return (
    passed.length === 0 &&
    market.capacities.every((places, vertex) => Math.min(budgets[vertex], offers[vertex]) <= places)
  );
}
