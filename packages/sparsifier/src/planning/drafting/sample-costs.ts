import { EdgeSubset } from "@stochmatch/graph";
import { RandomStream } from "@stochmatch/stochastic";
import { edges, positive, type ShapedTask, subset } from "../../jobs/shapes.js";
import { subsetOfWords } from "../../jobs/subset-of-words.js";
import { Market, type MarketParameters } from "../../market/market.js";
import { EvenDraws } from "./even-draws.js";
import { RemovalCosts } from "./removal-costs.js";

// The sampling task behind `gain-estimator.ts`. Each trial draws which of the planned tests pass,
// finds the best matching, and records every vertex's removal cost. It is a task so that the trials
// can run on other threads or machines.

interface Parameters extends MarketParameters {
  /** The plan so far and the edges that have passed, as the words of an `EdgeSubset`. */
  readonly usable: Int32Array;
  /**
   * Planned tests that may be replaced, which form a matching. They take part in each trial, but
   * the two ends of each get the costs that they would have without that test, so that other edges
   * can compete with it fairly.
   */
  readonly contested: Int32Array;
  /** Edges whose two ends must be looked at together. */
  readonly close: Int32Array;
  /** The trials in a batch of {@link EvenDraws}. */
  readonly batch: number;
}

export interface CostSamples {
  /** Per trial: each vertex's removal cost. */
  readonly costs: Float64Array[];
  /** Per close edge: what it would add if it existed, summed over the trials. */
  readonly surpluses: Float64Array;
}

/** Solves realizations of a partial plan, to learn what one more test would add to it. */
export const sampleCosts: ShapedTask<Parameters, CostSamples> = {
  name: "sample-costs",
  fields: { usable: subset, contested: edges, close: edges, batch: positive },
  // A plan is far sparser than its pool.
  solvesPerTrial: () => 0.25,

  prepare(graph, { seed, terms, usable, contested, close, batch }) {
    const market = new Market(graph, terms);
    const realizations = market.realizations(seed, "gain");
    const { solver } = market;
    const among = subsetOfWords(graph, usable);
    const draws = new EvenDraws(graph, among, new RandomStream(seed, "gain"), batch);
    const passing = new EdgeSubset(graph);
    const matched = new EdgeSubset(graph);
    const removal = new RemovalCosts(market, among);
    const present = new EdgeSubset(graph);
    const atStake = EdgeSubset.of(graph, contested);

    return ({ start, end }) => {
      const tally: CostSamples = { costs: [], surpluses: new Float64Array(close.length) };
      for (let trial = start; trial < end; trial++) {
        draws.draw(trial, passing);
        const isAbsent = realizations.absentees(trial);
        solver.solveInto(realizations.dropAbsent(present.copyFrom(passing), isAbsent), matched);
        removal.update(present, matched);
        if (isAbsent) removal.imagine(isAbsent, passing.subtract(atStake));
        for (const edge of contested) if (matched.has(edge)) removal.lookPast(edge);
        tally.costs.push(removal.costs.slice());
        for (let index = 0; index < close.length; index++) {
          tally.surpluses[index] += removal.surplus(close[index]);
        }
      }
      return tally;
    };
  },

  merge(earlier, later) {
    earlier.costs.push(...later.costs);
    later.surpluses.forEach((surplus, index) => {
      earlier.surpluses[index] += surplus;
    });
    return earlier;
  },
};
