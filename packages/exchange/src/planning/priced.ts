import { degrees } from "@stochmatch/graph";
import {
  type BuiltInStrategy,
  byScore,
  Draft,
  type Problem,
  seedOf,
} from "@stochmatch/sparsifier/internal";
import { RandomStream, tallyMean } from "@stochmatch/stochastic";
import { type Addition, findAdditions } from "./additions.js";
import { iterated } from "./iterated.js";
import { withoutLooseEnds } from "./loose-ends.js";
import { type Survey, survey } from "./sample-prices.js";

// The `priced` strategy improves a plan for an exchange by trial and error. Simulating the plan
// gives each patient and altruist a price, which is what the plan already gains from them. A cycle
// or chain that is worth more than the prices of its members is promising, so its missing tests are
// tried.

/**
 * After a revision that fails, the next tries only this share of the suggestions, chosen at random.
 */
const TRIED_SHARE = 0.3;
/**
 * The plan meets this many rivals on the same realizations, which saves solving it again for each.
 * Then new ones are drawn, so that the plan is not fitted to their luck.
 */
const DUELS_PER_SURVEY = 3;
/** In judging a test that was planned already, the earlier survey counts for this share. */
const EARLIER_SHARE = 0.4;
/** That is done only in a plan of more tests than this. */
const LARGE_PLAN = 100;
/** Passes that spend what the revisions have left of the budgets. */
const FILLS = 3;
/** A dense pool has so many cycles that only one search in so many looks at all of them. */
const SEARCHES_PER_SHORTLIST = 8;
/** The other searches look at about this many of each patient's crossmatches, besides those that are planned. */
const SHORTLIST_PER_PATIENT = 12;

/**
 * Starts from the plan of `iterated`, and revises it. Each revision adds promising tests, up to one
 * more than each budget allows, and then drops the tests that simulation uses least. The revised
 * plan is kept if it beats the previous plan on the same realizations.
 */
export const priced: BuiltInStrategy = {
  name: "priced",
  serves: ["exchange"],

  async choose(problem, options) {
    const { market, candidates } = problem;
    const seed = seedOf(options);
    let tests = withoutLooseEnds(market, [...(await iterated.choose(problem, options))]);
    if (tests.length === candidates.length) return tests;

    const { samples, revisions } = effortFor(tests.length + problem.passed.length);
    let nextTrial = 0;
    const look = (plan: readonly number[]): Promise<Survey> => {
      nextTrial += samples;
      return survey(market, plan, { start: nextTrial - samples, end: nextTrial }, options);
    };
    const coins = new RandomStream(seed, "revisions");
    let shortlist = problem;
    let searches = 0;
    const suggest = (seen: Survey): Addition[] => {
      if (searches++ % SEARCHES_PER_SHORTLIST > 0) return findAdditions(shortlist, seen, seed);
      const found = findAdditions(problem, seen, seed);
      shortlist = { ...problem, candidates: screen(problem, tests, found) };
      return found;
    };
    let current = await look(tests);
    let additions = suggest(current);
    for (let revision = 0, idle = 0, duels = 0; revision < revisions; revision++) {
      const share = idle++ === 0 ? 1 : TRIED_SHARE;
      const tried = additions.filter((_, index) => coins.uniform(revision, index) < share);
      const larger = enlarge(problem, tests, tried, 1);
      if (larger.length === tests.length) continue;
      const rival = trim(problem, larger, await look(larger), current);
      if (haveSameTests(rival, tests)) continue;
      const isRenewed = ++duels % DUELS_PER_SURVEY === 0;
      if (isRenewed) current = await look(tests);
      const revised = await survey(market, rival, current.trials, options);
      const isBetter = tallyMean(revised.weights).mean > tallyMean(current.weights).mean;
      if (isBetter) [tests, current, idle] = [rival, revised, 0];
      if (isBetter || isRenewed) additions = suggest(current);
    }

    for (let fill = 1; ; fill++) {
      const larger = withoutLooseEnds(market, enlarge(problem, tests, additions, 0));
      if (larger.length === tests.length || fill === FILLS) return larger;
      tests = larger;
      additions = suggest(await look(tests));
    }
  },
};

/** A large plan needs fewer samples, as their errors average out over its many patients. */
function effortFor(planSize: number): { samples: number; revisions: number } {
  const within = (least: number, most: number, work: number): number =>
    Math.max(least, Math.min(most, Math.floor(work / planSize)));
  // In a tiny plan one wrong choice costs much, and a revision costs little.
  const revisions = Math.max(within(6, 32, 2750), within(0, 96, 1024));
  return { samples: within(32, 90, 24_000), revisions };
}

/** The planned tests, and those of each patient's most promising additions. */
function screen(
  { graph }: Problem,
  tests: readonly number[],
  additions: readonly Addition[],
): number[] {
  const kept = new Set(tests);
  const counts = new Int32Array(graph.vertexCount);
  for (const addition of additions) {
    if (addition.tests.every((edge) => counts[graph.targets[edge]] >= SHORTLIST_PER_PATIENT))
      continue;
    for (const edge of addition.tests) {
      if (!kept.has(edge)) counts[graph.targets[edge]]++;
      kept.add(edge);
    }
  }
  return [...kept];
}

/** Takes the best additions: one new test at most for each with a budget, up to `excess` over it. */
function enlarge(
  problem: Problem,
  tests: readonly number[],
  additions: readonly Addition[],
  excess: 0 | 1,
): number[] {
  const { market, graph, budgets, total } = problem;
  const hasRoom = Array.from(
    degrees(graph, tests),
    (degree, vertex) => degree < budgets[vertex] + excess,
  );
  const most = excess === 0 ? total : total + Math.ceil(total / 4) + 2;
  const larger = [...tests];
  for (const addition of additions) {
    const ends = addition.tests.flatMap((edge) => [graph.sources[edge], graph.targets[edge]]);
    if (larger.length + addition.tests.length > most || !ends.every((end) => hasRoom[end]))
      continue;
    for (const end of ends) hasRoom[end] = budgets[end] === Infinity && !market.serves(end);
    larger.push(...addition.tests);
  }
  return larger;
}

/**
 * Keeps the most used tests that fit the budgets. In a large plan some good test always looks bad by
 * chance, and takes its whole cycle with it. So there a test that both surveys have seen is judged by
 * both. That favours the old tests, which in a small plan would do more harm than the chance.
 */
function trim(
  problem: Problem,
  tests: readonly number[],
  latest: Survey,
  earlier: Survey,
): number[] {
  const usageOf = (edge: number): number =>
    tests.length > LARGE_PLAN && earlier.usable.has(edge)
      ? (1 - EARLIER_SHARE) * latest.usage[edge] + EARLIER_SHARE * earlier.usage[edge]
      : latest.usage[edge];
  const ranked = byScore(tests, tests.map(usageOf));
  return withoutLooseEnds(problem.market, new Draft(problem, ranked).tests);
}

function haveSameTests(first: readonly number[], second: readonly number[]): boolean {
  return first.length === second.length && new Set([...first, ...second]).size === first.length;
}
