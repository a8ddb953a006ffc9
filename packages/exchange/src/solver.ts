import {
  type EdgeFilter,
  EdgeSubset,
  type Graph,
  type Matching,
  StochmatchError,
} from "@stochmatch/graph";
import { advice, fillIn } from "@stochmatch/graph/internal";
import type { Solver, Worth } from "@stochmatch/sparsifier/internal";
import { packExactly } from "./program/packing.js";
import { buildProgram, sumOf } from "./program/picef.js";
import type { Program } from "./program/program.js";
import { type Fractions, relax } from "./program/relaxation.js";
import { runNow, type Steps, type Watcher } from "./program/steps.js";
import { WeightScale } from "./program/weight-scale.js";
import type { ExchangeRules } from "./rules.js";
import { Arcs } from "./structure/arcs.js";
import { type Exchange, traceExchanges } from "./structure/trace.js";

/** Up to this many crossmatches, exact solves of the whole pool are quick enough to sample. */
const MAX_EXACT_EDGES = 1000;

interface Solution extends Matching {
  readonly errorBound: number;
  readonly exchanges: Exchange[];
}

/** The optimum of the linear relaxation. */
export interface Relaxed extends Worth {
  /** Per vertex: the dual of a patient or an altruist, in weight. */
  readonly prices: Float64Array;
  /** The edges in use, each with how much of it. */
  readonly usage: Map<number, number>;
}

/** Finds the best cycles and chains among any subsets of one exchange's crossmatches. */
export class ExchangeSolver implements Solver {
  readonly bound: Solver["bound"];
  readonly #graph: Graph;
  readonly #rules: ExchangeRules;
  readonly #isBySize: boolean;
  readonly #scale: WeightScale;

  constructor(graph: Graph, rules: ExchangeRules, objective = "max-weight") {
    if (objective !== "max-weight" && objective !== "max-cardinality") {
      throw new StochmatchError(
        "INVALID_ARGUMENT",
        advice`In a kidney exchange the objective must be max-weight or max-cardinality, not "${objective}". Change ${fillIn("objective")}.`,
      );
    }
    this.#graph = graph;
    this.#rules = rules;
    this.#isBySize = objective === "max-cardinality";
    const patientCount = rules.partners.filter((partner, vertex) => partner === vertex).length;
    this.#scale = new WeightScale(graph, this.#isBySize ? patientCount : 0);
    this.bound = graph.edgeCount > MAX_EXACT_EDGES ? (among) => this.relax(among) : undefined;
  }

  solve({ among }: { readonly among: EdgeFilter }): Solution {
    return runNow(this.steps(among));
  }

  solveInto(among: EdgeFilter, matched?: EdgeSubset): number {
    const { edges, weight } = this.solve({ among });
    matched?.clear();
    for (const edge of edges) matched?.add(edge);
    return weight;
  }

  *steps(among: EdgeFilter, watcher?: Watcher): Steps<Solution> {
    const scale = this.#scale;
    const arcs = this.#arcs(among);
    const program = this.#program(arcs);
    if (this.#isBySize) {
      // The relaxation would chase a fraction of a transplant, and then bound the weight poorly.
      const counting = buildProgram(
        arcs,
        sumOf(() => 1),
      );
      program.limitEdges(counting.edgesOf(yield* packExactly(counting, 1, watcher)).length);
    }
    const edges = program
      .edgesOf(yield* packExactly(program, scale.step, watcher))
      .sort((a, b) => a - b);
    return {
      edges,
      weight: scale.weigh(edges),
      errorBound: scale.errorBound(program.rowCount),
      exchanges: traceExchanges(this.#graph, this.#rules, edges, among),
    };
  }

  /** For the objective `max-weight`. */
  relax(among: EdgeFilter): Relaxed {
    const scale = this.#scale;
    const program = this.#program(this.#arcs(among));
    const { value, duals, shares }: Fractions = runNow(relax(program));
    const prices = new Float64Array(this.#graph.vertexCount);
    for (const [node, row] of program.nodeRows) prices[node] = scale.toWeight(duals[row]);
    const usage = new Map<number, number>();
    let matches = 0;
    for (const [column, share] of shares) {
      for (const edge of program.edgesOf([column])) {
        usage.set(edge, (usage.get(edge) ?? 0) + share);
        matches += share;
      }
    }
    return { weight: scale.toWeight(value), matches, prices, usage };
  }

  #arcs(among: EdgeFilter): Arcs {
    const edges = new EdgeSubset(this.#graph).copyFrom(among);
    return Arcs.ofBestDonors(this.#graph, this.#rules, edges);
  }

  #program(arcs: Arcs): Program {
    const { costs } = this.#scale;
    return buildProgram(
      arcs,
      sumOf((edge) => costs[edge]),
    );
  }
}
