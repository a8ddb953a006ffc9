import {
  type BuiltInStrategy,
  type Market,
  type Piece,
  tryEveryPlan,
} from "@stochmatch/sparsifier/internal";
import { rulesOf } from "../rules.js";
import { Arcs } from "../structure/arcs.js";
import { forEachChain, forEachCycle, type Visitor } from "../structure/cycles.js";

/** The best plan there is for a tiny exchange, from the exact expected weight of every plan. */
export const exhaustive: BuiltInStrategy = {
  name: "exhaustive",
  serves: ["exchange"],
  choose: (problem) => tryEveryPlan(problem, cyclesAndChains),
};

function cyclesAndChains(market: Market, edges: readonly number[]): Piece[] {
  const arcs = new Arcs(market.graph, rulesOf(market), edges);
  const pieces: Piece[] = [];
  const visit: Visitor = (nodes, path) => {
    const mask = path.reduce((bits, edge) => bits | (1 << edges.indexOf(edge)), 0);
    pieces.push({ mask, vertices: [...nodes] });
    return true;
  };
  forEachCycle(arcs, visit);
  forEachChain(arcs, visit);
  return pieces;
}
