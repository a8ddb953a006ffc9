import { degrees, EdgeSubset } from "@stochmatch/graph";
import { optional, type ShapedTask, subset } from "../jobs/shapes.js";
import { subsetOfWords } from "../jobs/subset-of-words.js";
import { type Outlook, outlook } from "../market/clustered-tests.js";
import { effortOf, Market, type MarketParameters } from "../market/market.js";

/** Solves realizations of a plan, and counts for each vertex the trials in which it has a match. */
export const countMatched: ShapedTask<
  MarketParameters & { plan: Int32Array; outlook?: Outlook },
  Float64Array
> = {
  name: "count-matched",
  fields: { plan: subset, outlook: optional(outlook) },
  solvesPerTrial: effortOf,

  prepare(graph, { seed, terms, plan, outlook }) {
    const market = new Market(graph, terms);
    const realizations = market.realizations(seed, "evaluate", outlook);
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
