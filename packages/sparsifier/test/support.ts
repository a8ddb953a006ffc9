import { EdgeSubset } from "@stochmatch/graph";
import { plan } from "../src/index.js";
import { openMarket } from "../src/market/open-market.js";
import { poseProblem, resolveBudgets } from "../src/planning/drafting/problem.js";
import { RemovalCosts } from "../src/planning/drafting/removal-costs.js";
import { graphOf } from "./exact.js";

export const range = (length) => [...Array(length).keys()];
export const ascending = (numbers) => numbers.toSorted((a, b) => a - b);

/** From edges such as "ab10", or with a probability "ab10@0.5". */
export const poolOf = (text) =>
  graphOf(
    ...text.split(" ").map((edge) => {
      const [weight, probability = 1] = edge.slice(2).split("@").map(Number);
      return [edge[0], edge[1], weight, probability];
    }),
  );

export const testsOf = async (graph, options) =>
  (await plan(graph, { samples: 0, ...options })).edges;

export function problemOf(graph, options = {}) {
  const market = openMarket(graph, options);
  return poseProblem(market, resolveBudgets(market, options));
}

/** The removal costs when just `edges` exist. */
export function costsOf(graph, edges, options = {}) {
  const market = openMarket(graph, options);
  const [present, matched] = [EdgeSubset.of(graph, edges), new EdgeSubset(graph)];
  market.solver.solveInto(present, matched);
  const removal = new RemovalCosts(market, present);
  removal.update(present, matched);
  return removal;
}

/** A strategy that notes each problem that it is given. */
export function watcher(choose = ({ candidates }) => candidates) {
  const seen = [];
  return { seen, name: "own", choose: (problem) => seen.push(problem) && choose(problem) };
}
