import { type EdgeFilter, EdgeSubset, type Graph } from "@stochmatch/graph";
import { addUp, commonDivisor, divisorFor } from "@stochmatch/graph/internal";
import type { Solver } from "@stochmatch/sparsifier/internal";
import { packInLevels } from "../program/levels.js";
import { buildProgram, sumOf } from "../program/picef.js";
import type { Program } from "../program/program.js";
import { relax } from "../program/relaxation.js";
import { scale } from "../program/scale.js";
import { runNow } from "../program/steps.js";
import type { ExchangeRules } from "../rules.js";
import { Arcs } from "../structure/arcs.js";
import { traceExchanges } from "../structure/trace.js";
import { type Relaxed, SmallPacker } from "./small-packer.js";

// The solver that simulation calls for each realization of an exchange. It tries the quick
// `SmallPacker` first, and falls back on HiGHS. For a large pool it also offers the linear
// relaxation as an upper bound, because solving the whole pool exactly in every trial would take
// too long.

/** Up to this many crossmatches, exact solves of the whole pool are quick enough to sample. */
const MAX_EXACT_EDGES = 1000;

/** Finds the heaviest cycles and chains among any subsets of one exchange's crossmatches, for sampling. */
export class ExchangeSolver implements Solver {
  readonly bound: Solver["bound"];
  readonly #graph: Graph;
  readonly #rules: ExchangeRules;
  /** The least power of ten that makes every weight whole, or Infinity. */
  readonly #divisor: number;
  readonly #small: SmallPacker;
  readonly #present: EdgeSubset;

  constructor(graph: Graph, rules: ExchangeRules) {
    this.#graph = graph;
    this.#rules = rules;
    this.#divisor = [...graph.weights].reduce((least, weight) => divisorFor(weight, least), 1);
    const inSteps = (weight: number): number => Math.round(Math.abs(weight) * this.#divisor);
    const isWhole = [...graph.weights].every((weight) => inSteps(weight) < 2 ** 53);
    const steps = isWhole
      ? [...graph.weights].map(inSteps).reduce((a, b) => commonDivisor(a, b), 0)
      : 0;
    this.#small = new SmallPacker(graph, rules, steps / this.#divisor);
    this.#present = new EdgeSubset(graph);
    this.bound = graph.edgeCount > MAX_EXACT_EDGES ? (among) => this.relax(among) : undefined;
  }

  solveInto(among: EdgeFilter, matched?: EdgeSubset): number {
    const present = this.#present.copyFrom(among);
    const edges = this.#small.pack(present) ?? this.#packLarge(present);
    traceExchanges(this.#graph, this.#rules, edges, present);
    matched?.clear();
    for (const edge of edges) matched?.add(edge);
    return addUp(edges.map((edge) => this.#graph.weights[edge]));
  }

  relax(among: EdgeFilter): Relaxed {
    const present = this.#present.copyFrom(among);
    return this.#small.relax(present) ?? this.#relaxLarge(present);
  }

  #packLarge(among: EdgeSubset): number[] {
    const program = this.#program(among);
    return runNow(packInLevels(program, [{ values: program.costs, divisor: this.#divisor }])).edges;
  }

  #relaxLarge(among: EdgeSubset): Relaxed {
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

  #program(among: EdgeSubset): Program {
    const graph = this.#graph;
    return buildProgram(
      Arcs.ofBestDonors(graph, this.#rules, among),
      sumOf((edge) => graph.weights[edge]),
    );
  }
}
