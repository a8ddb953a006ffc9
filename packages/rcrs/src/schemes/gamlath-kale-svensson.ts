import { type Graph, StochmatchError, validateFractionalMatching } from "@stochmatch/graph";
import type { Rule } from "../rule.js";
import { RuleScheme } from "../rule-scheme.js";
import { requireSides } from "./sides.js";

const NAME = "gamlath-kale-svensson";
const GUARANTEE = 1 - 1 / Math.E;

/**
 * The options of {@link gamlathKaleSvensson}.
 *
 * @category Choose a scheme
 */
export interface GamlathKaleSvenssonOptions {
  /**
   * `selectable` accepts each active edge with probability at least 1 − 1/e. `price` keeps that
   * share of the total weight, but promises nothing for one edge.
   * @defaultValue `selectable`
   */
  readonly rule?: "selectable" | "price";
  /**
   * The side that is there from the start.
   * @defaultValue in each component, the side of its least vertex
   */
  readonly waiting?: readonly number[];
}

/**
 * The 1 − 1/e scheme for bipartite graphs in which one side waits and the other arrives.
 *
 * @throws StochmatchError `NOT_BIPARTITE`, naming an odd cycle.
 * @category Choose a scheme
 */
export function gamlathKaleSvensson(
  graph: Graph,
  fractions: ArrayLike<number>,
  options: GamlathKaleSvenssonOptions = {},
): RuleScheme {
  validateFractionalMatching(graph, fractions);
  const sides = requireSides(graph, NAME);
  const { rule = "selectable", waiting = [...sides.keys()].filter((v) => sides[v] === 0) } =
    options;
  if (options.waiting) checkCovers(graph, waiting);
  if (rule === "price") {
    return new RuleScheme(graph, fractions, { ...priceRule(graph, fractions, waiting), waiting });
  }
  if (rule !== "selectable") {
    throw new StochmatchError("INVALID_ARGUMENT", `rule must be selectable or price, not ${rule}.`);
  }
  // Lee and Singla's rule: each active edge at a waiting vertex of load l is accepted with
  // probability (1 − e^−l) / l.
  return new RuleScheme(graph, fractions, {
    name: NAME,
    selectability: GUARANTEE,
    waiting,
    accept: ({ time, fraction }) => Math.exp(-time * fraction),
  });
}

/**
 * A waiting vertex accepts an edge only if the edge's weight reaches a price. The price is a share
 * of the vertex's expected weight, and falls to 0 with time.
 */
function priceRule(graph: Graph, fractions: ArrayLike<number>, waiting: readonly number[]): Rule {
  const { weights } = graph;
  const worth = new Float64Array(graph.vertexCount);
  const jumps: number[] = [];
  for (const vertex of waiting) {
    const edges = [...graph.incidentEdges(vertex)];
    worth[vertex] = edges.reduce(
      (sum, edge) => sum + fractions[edge] * Math.max(0, weights[edge]),
      0,
    );
    for (const edge of edges) jumps.push(1 + Math.log(1 - weights[edge] / worth[vertex]));
  }
  return {
    name: `${NAME}-price`,
    approximation: GUARANTEE,
    jumps,
    accept: ({ edge, earlier, time }) => +(weights[edge] >= -Math.expm1(time - 1) * worth[earlier]),
  };
}

function checkCovers(graph: Graph, waiting: readonly number[]): void {
  const members = new Set(waiting);
  for (let edge = 0; edge < graph.edgeCount; edge++) {
    if (members.has(graph.sources[edge]) || members.has(graph.targets[edge])) continue;
    const { source, target } = graph.edge(edge);
    throw new StochmatchError(
      "INVALID_ARGUMENT",
      `Neither ${JSON.stringify(source)} nor ${JSON.stringify(target)} is waiting. List a whole side.`,
    );
  }
}
