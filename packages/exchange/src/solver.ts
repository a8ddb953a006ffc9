import { type EdgeFilter, EdgeSubset, type Graph } from "@stochmatch/graph";
import { addUp, divisorFor } from "@stochmatch/graph/internal";
import type { FractionalChoice, Solver } from "@stochmatch/sparsifier/internal";
import { packInLevels } from "./program/levels.js";
import { buildProgram, sumOf } from "./program/picef.js";
import type { Program } from "./program/program.js";
import { relax } from "./program/relaxation.js";
import { scale } from "./program/scale.js";
import { runNow } from "./program/steps.js";
import type { ExchangeRules } from "./rules.js";
import { Arcs } from "./structure/arcs.js";
import { traceExchanges } from "./structure/trace.js";

/** Up to this many crossmatches, exact solves of the whole pool are quick enough to sample. */
const MAX_EXACT_EDGES = 1000;

/** The optimum of the linear relaxation. */
export interface Relaxed extends FractionalChoice {
  /** Per vertex: the dual of a patient or an altruist, in weight. */
  readonly prices: Float64Array;
}

/** Finds the heaviest cycles and chains among any subsets of one exchange's crossmatches, for sampling. */
export class ExchangeSolver implements Solver {
  readonly bound: Solver["bound"];
  readonly #graph: Graph;
  readonly #rules: ExchangeRules;
  /** The least power of ten that makes every weight whole, or Infinity. */
  readonly #divisor: number;

  constructor(graph: Graph, rules: ExchangeRules) {
    this.#graph = graph;
    this.#rules = rules;
    this.#divisor = [...graph.weights].reduce((least, weight) => divisorFor(weight, least), 1);
    this.bound = graph.edgeCount > MAX_EXACT_EDGES ? (among) => this.relax(among) : undefined;
  }

  solveInto(among: EdgeFilter, matched?: EdgeSubset): number {
    const program = this.#program(among);
    const { edges } = runNow(
      packInLevels(program, [{ values: program.costs, divisor: this.#divisor }]),
    );
    traceExchanges(this.#graph, this.#rules, edges, among);
    matched?.clear();
    for (const edge of edges) matched?.add(edge);
    return addUp(edges.map((edge) => this.#graph.weights[edge]));
  }

  relax(among: EdgeFilter): Relaxed {
    const program = this.#program(among);
    const { costs, unit } = scale(program.costs, this.#divisor);
    program.costs = costs;
    const { value, duals, shares } = runNow(relax(program));
    const prices = new Float64Array(this.#graph.vertexCount);
    for (const [node, row] of program.nodeRows) prices[node] = unit * duals[row];
    const usage = new Map<number, number>();
    for (const [column, share] of shares)
      for (const edge of program.edgesOf([column])) usage.set(edge, (usage.get(edge) ?? 0) + share);
    return { weight: unit * value, prices, usage };
  }

  #program(among: EdgeFilter): Program {
    const graph = this.#graph;
    return buildProgram(
      Arcs.ofBestDonors(graph, this.#rules, new EdgeSubset(graph).copyFrom(among)),
      sumOf((edge) => graph.weights[edge]),
    );
  }
}
