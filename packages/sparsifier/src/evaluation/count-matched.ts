import { degrees, EdgeSubset } from "@stochmatch/graph";
import { type ShapedTask, subset } from "../jobs/shapes.js";
import { subsetOfWords } from "../jobs/subset-of-words.js";
import { effortOf, Market, type MarketParameters } from "../market/market.js";

/** Solves realizations of a plan, and counts for each vertex the trials in which it has a match. */
export const countMatched: ShapedTask<MarketParameters & { plan: Int32Array }, Float64Array> = {
  name: "count-matched",
  fields: { plan: subset },
  solvesPerTrial: effortOf,

  prepare(graph, { seed, terms, plan }) {
    const market = new Market(graph, terms);
    const realizations = market.realizations(seed, "evaluate");
    const { solver } = market;
    const draw = { among: subsetOfWords(graph, plan), into: new EdgeSubset(graph) };
    const matched = new EdgeSubset(graph);
    return ({ start, end }) => {
      const counts = new Float64Array(graph.vertexCount);
      for (let trial = start; trial < end; trial++) {
        solver.solveInto(realizations.draw(trial, draw), matched);
        degrees(graph, matched).forEach((degree, vertex) => {
          counts[vertex] += Math.min(1, degree);
        });
      }
      return counts;
    };
  },

  merge: (earlier, later) => earlier.map((count, vertex) => count + later[vertex]),
};
