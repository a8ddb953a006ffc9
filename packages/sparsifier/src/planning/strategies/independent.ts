import { RandomStream, runJob } from "@stochmatch/stochastic";
import { countMatches } from "../../evaluation/count-matches.js";
import { affordableSolves, seedOf } from "../../jobs/sampling-options.js";
import { byScore } from "../drafting/problem.js";
import { type BuiltInStrategy, MATCHINGS } from "../drafting/strategy.js";

// The `independent` strategy draws each edge on its own, and favours edges that are often in the
// best matching. It estimates that probability, x_e, by simulation, gives each edge a uniform
// random number, and takes the edges in ascending order of that number divided by x_e.

/**
 * Each edge independently with probability min(1, c x_e), after Dughmi, Kalayci and Patel. Their
 * budget holds on average and ours always, so c rises from 0 and an edge that no longer fits when
 * its turn comes is passed over.
 */
export const independent: BuiltInStrategy = {
  name: "independent",
  serves: MATCHINGS,

  async choose({ graph, market }, options) {
    const seed = seedOf(options);
    const trials = { start: 0, end: affordableSolves(graph, 2 ** 23, 32, 1000) };
    const parameters = { seed, stream: "independent plan" };
    const { edges, counts } = await runJob(
      { ...market.job(countMatches, parameters), trials },
      options,
    );
    const coins = new RandomStream(seed, "independent coins");
    return byScore(
      edges,
      edges.map((edge, index) => -coins.uniform(0, edge) / counts[index]),
    );
  },
};
