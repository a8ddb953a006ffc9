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
/** Passes that spend what the revisions have left of the budgets. */
const FILLS = 3;
/** A dense pool has so many cycles that only one search in so many looks at all of them. */
const SEARCHES_PER_SHORTLIST = 8;
/** The other searches look at about this many of each patient's crossmatches, besides those that are planned. */
const SHORTLIST_PER_PATIENT = 12;

/**
 * Starts from the plan of `iterated`, and revises it. Each revision adds promising tests, up to one
 * more than each budget allows, and then drops the tests that simulation uses least. The revised
 * plan is kept if it beats the previous plan on the same fresh realizations.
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
    let additions = suggest(await look(tests));
    for (let revision = 0, idle = 0; revision < revisions; revision++) {
      const share = idle++ === 0 ? 1 : TRIED_SHARE;
      const tried = additions.filter((_, index) => coins.uniform(revision, index) < share);
      const larger = enlarge(problem, tests, tried, 1);
      if (larger.length === tests.length) continue;
      const rival = trim(problem, larger, await look(larger));
      if (haveSameTests(rival, tests)) continue;
      const after = await look(rival);
      const before = await survey(market, tests, after.trials, options);
      const isBetter = tallyMean(after.weights).mean > tallyMean(before.weights).mean;
      if (isBetter) [tests, idle] = [rival, 0];
      additions = suggest(isBetter ? after : before);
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
  return { samples: within(32, 120, 2 ** 15), revisions: within(6, 48, 2 ** 12) };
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

/** Keeps the most used tests that fit the budgets. */
function trim(problem: Problem, tests: readonly number[], { usage }: Survey): number[] {
  const ranked = byScore(
    tests,
    tests.map((edge) => usage[edge]),
  );
  return withoutLooseEnds(problem.market, new Draft(problem, ranked).tests);
}

function haveSameTests(first: readonly number[], second: readonly number[]): boolean {
  return first.length === second.length && new Set([...first, ...second]).size === first.length;
}
