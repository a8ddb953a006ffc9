import { EdgeSubset } from "@stochmatch/graph";
import { enumerateRealizations, type Outcome } from "@stochmatch/stochastic";
import type { Market } from "./market.js";

// Lists every outcome of a small market with its probability, for exact figures. A coin here is one
// uncertain event: a test that may fail, or a participant who may leave. With n coins there are 2^n
// outcomes, so callers first ask whether listing them is quick.

/**
 * The most work to allow, as outcomes times vertices and edges. It takes a fraction of a second.
 */
const MAX_WORK = 2 ** 21;

/** Whether it is quick to solve every outcome of `coinCount` uncertain events. */
export function canEnumerate({ graph, rulebook }: Market, coinCount: number): boolean {
  return (graph.vertexCount + graph.edgeCount) * rulebook.effort * 2 ** coinCount <= MAX_WORK;
}

/** Whether it is quick to solve every outcome of `edges`. */
export function isEnumerable(market: Market, edges: EdgeSubset): boolean {
  const { probabilities } = market.graph;
  let coinCount = doubtfulEnds(market, edges).length;
  for (const edge of edges) coinCount += +isUncertain(probabilities[edge]);
  return canEnumerate(market, coinCount);
}

/** Lists every way that `edges` can turn out. The same subset may be listed more than once. */
export function* outcomesOf(market: Market, edges: EdgeSubset): Generator<Outcome> {
  const { graph } = market;
  for (const attendance of attendances(market, edges)) {
    const held = {
      edges: EdgeSubset.where(graph).subtract(attendance.present),
      present: new EdgeSubset(graph),
    };
    for (const { present, probability } of enumerateRealizations(graph, { held })) {
      yield { present, probability: attendance.probability * probability };
    }
  }
}

/** Lists every way that participants can drop out, each with the `edges` that keep both ends. */
export function* attendances(market: Market, edges: EdgeSubset): Generator<Outcome> {
  const { graph, availability } = market;
  const doubtful = doubtfulEnds(market, edges);
  for (let absent = 0; absent < 2 ** doubtful.length; absent++) {
    const present = market.withoutWithdrawn(new EdgeSubset(graph).copyFrom(edges));
    let probability = 1;
    doubtful.forEach((vertex, bit) => {
      const isAbsent = (absent >> bit) & 1;
      probability *= isAbsent ? 1 - availability[vertex] : availability[vertex];
      if (isAbsent) for (const edge of graph.incidentEdges(vertex)) present.delete(edge);
    });
    yield { present, probability };
  }
}

/** The ends of `edges` who may or may not stay. */
export function doubtfulEnds({ graph, availability }: Market, edges: Iterable<number>): number[] {
  const doubtful = new Set<number>();
  for (const edge of edges) {
    for (const end of [graph.sources[edge], graph.targets[edge]]) {
      if (isUncertain(availability[end])) doubtful.add(end);
    }
  }
  return [...doubtful];
}

export function isUncertain(chance: number): boolean {
  return chance > 0 && chance < 1;
}
