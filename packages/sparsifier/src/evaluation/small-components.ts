import { EdgeSubset } from "@stochmatch/graph";
import { DisjointSets } from "@stochmatch/graph/internal";
import type { Market } from "../market/market.js";
import { canEnumerate, isUncertain } from "../market/outcomes.js";
import { Ledger, type Worth } from "./ledger.js";

// Computes small separate parts of a pool exactly, so that only the large parts need sampling.
// Sampling could miss a rare, heavy edge altogether, and trying every outcome cannot.
//
// A coin here is one uncertain event: a test that may fail, or a participant who may leave. A
// component with n coins has 2^n outcomes.

/** However large the pool, components with this many coins take only a few solves. */
const MIN_COINS = 3;
const MAX_COINS = 13;

/** Some plans, split into what can be worked out and what must be sampled. */
export interface Split {
  /** Per plan: its exact expectation in the small components. */
  readonly exact: readonly Worth[];
  /** The plans' edges in all other components. */
  readonly sampled: EdgeSubset;
}

/** A split that leaves everything to sampling. */
export function sampleAll(market: Market, plans: readonly EdgeSubset[]): Split {
  const { graph } = market;
  return {
    exact: plans.map(() => new Ledger(market).total([])),
    sampled: plans.reduce((all, plan) => all.unite(plan), new EdgeSubset(graph)),
  };
}

/**
 * The best weight is the sum of the best weights of the components. A component in which every plan
 * has only a few coins is computed exactly, and the others are left to sampling.
 */
export function splitOffSmall(market: Market, plans: readonly EdgeSubset[]): Split {
  const { graph } = market;
  const { sampled } = sampleAll(market, plans);
  const components = componentsOf(market, sampled);
  let mostCoins = MIN_COINS;
  while (mostCoins < MAX_COINS && canEnumerate(market, mostCoins + 1)) mostCoins++;

  const isLarge = new Uint8Array(graph.vertexCount);
  for (const plan of plans) {
    const { counts } = numberCoins(market, plan, components, mostCoins + 1);
    counts.forEach((count, component) => {
      if (count > mostCoins) isLarge[component] = 1;
    });
  }
  for (const edge of sampled) if (!isLarge[components[graph.sources[edge]]]) sampled.delete(edge);
  const exact = plans.map((plan) =>
    expectedWorth(market, new EdgeSubset(graph).copyFrom(plan).subtract(sampled), components),
  );
  return { exact, sampled };
}

/** Per vertex: one vertex that stands for its component. */
function componentsOf({ graph, rulebook, terms }: Market, edges: EdgeSubset): Int32Array {
  const sets = new DisjointSets(graph.vertexCount);
  for (const edge of edges) sets.unite(graph.sources[edge], graph.targets[edge]);
  const vertices = new Int32Array(graph.vertexCount).map((_, vertex) => vertex);
  for (const vertex of vertices) sets.unite(vertex, rulebook.partnerOf(terms.rules, vertex));
  return vertices.map((vertex) => sets.find(vertex));
}

/** The coins of some edges, numbered from 0 within each component. */
interface Coins {
  /** Per component. */
  readonly counts: Int32Array;
  readonly coins: { readonly component: number; readonly bit: number; readonly chance: number }[];
  /** Per edge in turn: the bits of all the coins that it needs. */
  readonly needs: number[];
}

/** @param enough - A component's numbering stops at about this many coins. */
function numberCoins(
  { graph, availability }: Market,
  edges: EdgeSubset,
  components: Int32Array,
  enough = Infinity,
): Coins {
  const numbered: Coins = { counts: new Int32Array(graph.vertexCount), coins: [], needs: [] };
  const newCoin = (component: number, chance: number): number => {
    if (!isUncertain(chance)) return 0;
    const bit = 1 << numbered.counts[component]++;
    numbered.coins.push({ component, bit, chance });
    return bit;
  };
  const bits = new Int32Array(graph.vertexCount);
  for (let edge = edges.next(0); edge !== -1; edge = edges.next(edge + 1)) {
    const source = graph.sources[edge];
    const target = graph.targets[edge];
    const component = components[source];
    if (numbered.counts[component] >= enough) continue;
    bits[source] ||= newCoin(component, availability[source]);
    bits[target] ||= newCoin(component, availability[target]);
    numbered.needs.push(
      bits[source] | bits[target] | newCoin(component, graph.probabilities[edge]),
    );
  }
  return numbered;
}

/** All components go through their outcomes side by side, so the largest sets the number of solves. */
function expectedWorth(market: Market, edges: EdgeSubset, components: Int32Array): Worth {
  const { graph, solver } = market;
  const { counts, coins, needs } = numberCoins(market, edges, components);
  const members = [...edges];
  const outcomeCount = members.length === 0 ? 0 : 1 << counts.reduce((a, b) => Math.max(a, b));
  const [present, matched] = [new EdgeSubset(graph), new EdgeSubset(graph)];
  const chances = new Float64Array(graph.vertexCount);
  /** Per edge: its probability of being chosen. */
  const usage = new Map<number, number>();
  for (let heads = 0; heads < outcomeCount; heads++) {
    chances.fill(1);
    for (const { component, bit, chance } of coins)
      chances[component] *= heads & bit ? chance : 1 - chance;
    present.clear();
    members.forEach((edge, index) => {
      const isUnfinished = heads >> counts[components[graph.sources[edge]]] === 0;
      if (isUnfinished && (heads & needs[index]) === needs[index]) present.add(edge);
    });
    solver.solveInto(present, matched);
    for (const edge of matched) {
      const chance = chances[components[graph.sources[edge]]];
      usage.set(edge, (usage.get(edge) ?? 0) + chance);
    }
  }
  return new Ledger(market).total(usage);
}
