import { EdgeSubset } from "@stochmatch/graph";
import { type Random, RandomStream } from "@stochmatch/stochastic";
import { seedOf } from "../../jobs/sampling-options.js";
import { Draft } from "../drafting/draft.js";
import { GainEstimator } from "../drafting/gain-estimator.js";
import { addMatching, bestLayer, MAX_LAYERS, placesLeft } from "../drafting/layers.js";
import { limitedLayer } from "../drafting/limited-layer.js";
import { byScore, largestBudget } from "../drafting/problem.js";
import { type BuiltInStrategy, MATCHINGS, type Problem } from "../drafting/strategy.js";
import { shuffled } from "./random.js";

// The `gain` strategy chooses each test by what it would add to the tests already planned. Say
// ann's first test passes nine times in ten. A second test for her then adds little, even if its
// edge is heavy, and the budget is better spent on someone whose first test is likely to fail.
//
// The plan grows in layers. For each layer, simulation estimates the gain of every edge that still
// fits, and the matching with the greatest total gain is added. The plan is then revised, because
// its early tests were chosen without knowing the later ones.

/** Gains are estimates, and finer weights would only slow the solver. */
const GAIN_BITS = 7;
/**
 * A limit on the total is spent in about this many steps, with new estimates of the gains for each
 * step.
 */
const STEPS_PER_TOTAL = 8;
/** A rival must beat a planned test by this factor, or noise alone would keep the plan moving. */
const INCUMBENCY = 1.05;
/**
 * The share of a random matching that one revision takes out of the plan. The rest stays, so that a
 * new edge gets credit for a cycle of four edges that it would close with those tests.
 */
const CONTESTED_SHARE = 2 / 3;
/** The work allowed for all revisions together, counted in vertices and edges solved. */
const REVISION_WORK = 1_000_000;
/** In vertices and planned edges. */
const HUGE = 2 ** 16;

/**
 * Grows the plan, and then revises it several times. Each revision takes a random matching of tests
 * out of the plan, and lets them compete with all other edges for the budget that was freed.
 */
export const gain: BuiltInStrategy = {
  name: "gain",
  serves: MATCHINGS,

  async choose(problem, options) {
    const everything = new Draft(problem, problem.candidates).tests;
    if (everything.length === problem.candidates.length) return everything;

    const { samples, revisions } = effortFor(problem, everything.length);
    const estimator = new GainEstimator(samples, options);
    const coins = new RandomStream(seedOf(options), "revisions");
    const draft = new Draft(problem);
    if (problem.passed.length > 0) addAugmentingPaths(draft);
    await grow(draft, estimator);
    for (let revision = 0; revision < revisions; revision++) {
      const contested = randomMatching(draft, coins.sequence(revision));
      draft.removeAll(contested);
      await addLayer(draft, estimator, { room: draft.remaining, contested });
    }
    if (revisions > 0) await grow(draft, estimator);
    return draft.tests;
  },
};

/** A large plan needs fewer samples, as their errors average out over its many vertices. */
function effortFor(problem: Problem, planSize: number): { samples: number; revisions: number } {
  const { graph, candidates, passed } = problem;
  const size = graph.vertexCount + planSize + passed.length;
  const samples = size <= 1024 ? 64 : size <= HUGE ? 32 : 16;
  if (isOneLayer(problem)) return { samples, revisions: passed.length > 0 ? 4 : 0 };
  // With the few samples that a huge plan can afford, a revision adds as much noise as it removes.
  if (size > HUGE) return { samples, revisions: 0 };
  const affordable = Math.floor(REVISION_WORK / (samples * size + 4 * candidates.length));
  return { samples, revisions: Math.max(4, Math.min(size <= 128 ? 48 : 12, affordable)) };
}

/**
 * Whether every budget is at most 1. New tests then share no vertex, and affect each other only
 * through edges that have passed.
 */
function isOneLayer(problem: Problem): boolean {
  return largestBudget(problem) <= 1;
}

/**
 * Adds paths that alternate between new tests and edges that have passed. Such a path helps only if
 * all its tests pass, so the gains of single tests never find it, but a matching does. With weight
 * w and probability p, the score w would ignore the risk of failure and w p would overstate it, so
 * an edge scores w √p.
 */
function addAugmentingPaths(draft: Draft): void {
  const { market, graph } = draft.problem;
  addMatching(draft, (edge) => graph.weights[edge] * Math.sqrt(market.chanceOf(edge)), {
    sparing: true,
  });
}

async function grow(draft: Draft, estimator: GainEstimator): Promise<void> {
  const { graph, passed, total } = draft.problem;
  const staysFresh = isOneLayer(draft.problem) && passed.length === 0;
  const step = staysFresh ? total : Math.ceil(total / STEPS_PER_TOTAL);
  for (let layer = 1; layer <= MAX_LAYERS; layer++) {
    const room = Math.min(step, draft.remaining);
    if (await addLayer(draft, estimator, { room, fills: layer === MAX_LAYERS })) continue;
    // Beside edges that are sure, two tests may help together though neither does alone.
    if (!addMatching(draft, (edge) => graph.weights[edge])) return;
  }
}

interface Layer {
  /** The most tests to add. */
  readonly room: number;
  /** Tests that were just removed, and may come back. */
  readonly contested?: readonly number[];
  /** Whether to go on greedily after the matching. */
  readonly fills?: boolean;
}

/** Adds the best matching on gains. Returns whether there was any to add. */
async function addLayer(
  draft: Draft,
  estimator: GainEstimator,
  { room, contested = [], fills = false }: Layer,
): Promise<boolean> {
  const { graph } = draft.problem;
  const open = draft.open();
  if (open.length === 0) return false;
  const gains = await estimator.estimate(draft, open, contested);
  const incumbents = EdgeSubset.of(graph, contested);
  open.forEach((edge, position) => {
    if (incumbents.has(edge)) gains[position] *= INCUMBENCY;
  });
  const places = placesLeft(draft);
  const layer = limitedLayer(graph, open, gains, room, (scores) =>
    bestLayer(graph, open, scores, { bits: GAIN_BITS, sparing: true, places }),
  );
  draft.addAll(layer.map((position) => open[position]));
  if (fills) draft.addAll(byScore(open, gains));
  return layer.length > 0;
}

function randomMatching(draft: Draft, random: Random): number[] {
  const { graph, market } = draft.problem;
  const { sources, targets } = graph;
  const places = market.capacities.slice();
  return shuffled(draft.tests, random).filter((edge) => {
    if (places[sources[edge]] === 0 || places[targets[edge]] === 0) return false;
    places[sources[edge]]--;
    places[targets[edge]]--;
    return random() < CONTESTED_SHARE;
  });
}
