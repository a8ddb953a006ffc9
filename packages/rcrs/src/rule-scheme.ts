import {
  type Graph,
  type ReadonlyNumbers,
  StochmatchError,
  validateFractionalMatching,
} from "@stochmatch/graph";
import type { Random } from "@stochmatch/stochastic";
import { Network } from "./network.js";
import type { Rule } from "./rule.js";
import { RuleRun } from "./rule-run.js";
import type { Scheme, SchemeRun } from "./scheme.js";

/**
 * A scheme that rejects an active edge whose earlier end is taken, and otherwise accepts it with
 * the chance that a {@link Rule} gives. A run takes O(n + m). All built-in schemes are of this
 * kind.
 *
 * @example
 * ```ts
 * const graph = completeGraph({ vertices: 3 });
 * const fractions = [0.5, 0.5, 0.5]; // one for each edge
 * const cautious = new RuleScheme(graph, fractions, {
 *   name: "cautious",
 *   accept: ({ time, fraction }) => 1 - (1 - time) * fraction / 2,
 * });
 * ```
 *
 * @category Run or write a scheme
 */
export class RuleScheme implements Scheme {
  readonly name: string;
  readonly graph: Graph;
  readonly fractions: ReadonlyNumbers;
  readonly selectability: number;
  readonly approximation: number;
  readonly waiting: readonly number[];
  /** The rule. */
  readonly rule: Rule;
  readonly #network: Network;

  /** @throws StochmatchError `NOT_A_FRACTIONAL_MATCHING`, naming the vertex or the edge. */
  constructor(graph: Graph, fractions: ArrayLike<number>, rule: Rule) {
    validateFractionalMatching(graph, fractions);
    this.name = rule.name;
    this.graph = graph;
    this.fractions = Float64Array.from(fractions);
    this.selectability = rule.selectability ?? 0;
    this.approximation = rule.approximation ?? this.selectability;
    this.waiting = [...new Set(rule.waiting)];
    this.rule = { ...rule, accept: (offer) => rule.accept(offer), waiting: this.waiting };
    checkWaiting(graph, this.waiting);
    this.#network = new Network(graph, fractions, rule.padded ?? false);
  }

  start(random: Random): SchemeRun {
    return new RuleRun(this.graph, this.#network, this.rule, random);
  }
}

function checkWaiting(graph: Graph, waiting: readonly number[]): void {
  const isWaiting = new Uint8Array(graph.vertexCount);
  for (const vertex of waiting) {
    for (const edge of graph.incidentEdges(vertex)) {
      if (!isWaiting[graph.opposite(edge, vertex)]) continue;
      const { source, target } = graph.edge(edge);
      throw new StochmatchError(
        "INVALID_ARGUMENT",
        `${JSON.stringify(source)} and ${JSON.stringify(target)} are both waiting, so their ` +
          "edge would never arrive. Let only one side wait.",
      );
    }
    isWaiting[vertex] = 1;
  }
}
