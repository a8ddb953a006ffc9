import { bipartition, completeGraph, type Edge, EdgeSubset, Graph } from "@stochmatch/graph";
import { MatchingSolver } from "@stochmatch/mwm";
import { evaluate, sparsify } from "@stochmatch/sparsifier";
import { type Random, RandomStream, Realizations } from "@stochmatch/stochastic";
import { loadGraph, stem } from "../files.js";
import { findPools } from "../pools.js";
import { startTable } from "../report.js";

const PRODUCTS = [0.5, 1, 2, 4];
const SEARCH = { vertices: 12, probability: 0.125, steps: 400, samples: 1500 };

/** Algorithm 1's ratio after t = ⌈c / p⌉ rounds, where p is the least probability of an edge. */
export async function benchmarkAlgorithm1(folder: string | undefined): Promise<void> {
  const row = startTable("Graph", "p", "Theorem's limit", ...PRODUCTS.map((c) => `t·p = ${c}`));
  const report = async (name: string, graphs: Graph[], plans: number): Promise<void> => {
    const least = Float64Array.from(graphs[0].probabilities).reduce(
      (a, b) => (b > 0 ? Math.min(a, b) : a),
      1,
    );
    const ratios: string[] = [];
    for (const [index, product] of PRODUCTS.entries()) {
      const rounds = Math.ceil(product / least - 1e-9);
      ratios.push((await meanRatio(graphs[index] ?? graphs[0], rounds, plans)).toFixed(3));
    }
    const areBipartite = graphs.every((graph) => bipartition(graph).bipartite);
    row(name, least, areBipartite ? "0.73" : "0.68", ...ratios);
  };

  for (const path of findPools(folder)) await report(stem(path), [await loadGraph(path)], 40);
  for (const probability of [0.5, 0.125, 1 / 32]) {
    await report(
      "clique of 200",
      [completeGraph({ vertices: 200, maxWeight: 1, probability })],
      40,
    );
  }
  for (const isBipartite of [false, true]) {
    const worst = PRODUCTS.map((product) => searchWorst(product / SEARCH.probability, isBipartite));
    await report(`worst found${isBipartite ? ", bipartite" : ""}`, worst, 10_000);
  }
}

/** The mean over plans as well as realizations, which is what the theorem is about. */
async function meanRatio(graph: Graph, rounds: number, plans: number): Promise<number> {
  let planned = 0;
  let omniscient = 0;
  for (let seed = 0; seed < plans; seed++) {
    const { edges } = await sparsify(graph, { rounds, seed });
    const estimate = await evaluate(graph, edges, { samples: 15, seed });
    planned += estimate.planned;
    omniscient += estimate.omniscient;
  }
  return planned / omniscient;
}

/** Hill climbing on the weights of a small graph, where weight 0 stands for no edge. */
function searchWorst(rounds: number, isBipartite: boolean): Graph {
  const random = new RandomStream(1, "search").sequence(rounds);
  const { vertices, probability, steps } = SEARCH;
  const pairs = completeGraph({ vertices, maxWeight: 1, probability });
  let edges: Required<Edge>[] = Array.from(pairs.weights, (_, edge) => pairs.edge(edge))
    .filter(({ source, target }) => !isBipartite || (Number(source) + Number(target)) % 2 === 1)
    .map((edge) => ({ ...edge, weight: 100 + Math.floor(20 * random()) }));
  let lowest = sampledRatio(Graph.fromEdges(edges), rounds);
  for (let step = 0; step < steps; step++) {
    const candidate = mutate(edges, random);
    const ratio = sampledRatio(Graph.fromEdges(candidate), rounds);
    if (ratio < lowest) [edges, lowest] = [candidate, ratio];
  }
  return Graph.fromEdges(edges);
}

/** Rescales, drops or restores a few edges, or all those at one vertex. */
function mutate(edges: readonly Required<Edge>[], random: Random): Required<Edge>[] {
  const vertex = random() < 0.5 ? Math.floor(random() * SEARCH.vertices) : -1;
  const factor = random() < 0.2 ? 0 : Math.exp(2 * (random() - 0.5));
  return edges.map((edge) => {
    const isHit =
      vertex === -1 ? random() < 0.05 : edge.source === vertex || edge.target === vertex;
    return isHit
      ? { ...edge, weight: Math.min(1e9, Math.round((edge.weight || 100) * factor)) }
      : edge;
  });
}

/** On the same coins for every candidate. The table measures the winner afresh. */
function sampledRatio(graph: Graph, rounds: number): number {
  const solver = new MatchingSolver(graph);
  const realizations = new Realizations(graph, new RandomStream(1, "search realizations"));
  const samples = Array.from({ length: SEARCH.samples }, (_, trial) => {
    const present = realizations.draw(trial);
    const matched = new EdgeSubset(graph);
    return { present, matched, weight: solver.solveInto(present, matched) };
  });
  // Each realization is tried against the plan that the ones after it make.
  const plan = new EdgeSubset(graph);
  let planned = 0;
  samples.forEach(({ present }, trial) => {
    plan.clear();
    for (let round = 1; round <= rounds; round++)
      plan.unite(samples[(trial + round) % samples.length].matched);
    planned += solver.solveInto(plan.intersect(present));
  });
  return planned / samples.reduce((sum, { weight }) => sum + weight, 0);
}
