import { EdgeSubset, Graph, geometricGraph, randomGraph, StochmatchError } from "@stochmatch/graph";
import { MatchingSolver, type Objective, verifyCertificate } from "@stochmatch/mwm";
import { type Random, RandomStream } from "@stochmatch/stochastic";
import { figure, verdict } from "../report.js";
import type { Weighting } from "../weightings.js";

const MAX_VERTICES = 300;

const WEIGHTINGS: readonly Weighting[] = [
  () => 1,
  (draw) => Math.floor(5 * draw) - 1,
  (draw) => 1000 + Math.floor(20 * draw),
  (draw) => Math.floor(2 ** 40 * draw),
  (draw) => Math.round(1e5 * draw - 1e4) / 1000,
  (draw) => 0.001 + draw,
  (draw, u, v) => Math.floor(100 * (u + v) + 3 * draw),
  (_, u, v) => Math.floor(1e6 * u * v),
  (_, u, v) => Math.floor(1e4 * Math.abs(u - v)),
];

/** Solves random graphs of every kind for every objective, some with capacities, and verifies each certificate. */
export function stress({ graphs, seed }: { graphs: number; seed: number }): void {
  const stream = new RandomStream(seed, "stress");
  let certificates = 0;
  for (let trial = 0; trial < graphs; trial++) {
    const random = stream.sequence(trial);
    const graph = anyGraph(random);
    const among = random() < 0.25 ? EdgeSubset.where(graph, () => random() < 0.7) : undefined;
    const most = random() < 0.7 ? 1 : 2 + Math.floor(20 * random() ** 3);
    const capacities = Array.from({ length: graph.vertexCount }, () =>
      most === 1 ? 1 : Math.floor((most + 1) * random()),
    );
    const verified = (objective: Objective): number => {
      const result = new MatchingSolver(graph, { objective, capacities }).solve({
        among,
        certificate: true,
      });
      verifyCertificate(graph, result, { among, capacities });
      certificates++;
      return result.edges.length;
    };
    try {
      verified("max-weight");
      verified("max-cardinality");
      const places = capacities.reduce((sum, capacity) => sum + capacity, 0);
      if (2 * verified("min-weight") === places) verified("min-weight-perfect");
    } catch (error) {
      if (!(error instanceof StochmatchError)) throw error;
      throw new Error(`Graph ${trial} of seed ${seed}: ${error.message}`);
    }
  }
  verdict(
    certificates > 0,
    `${figure(certificates)} valid certificates on ${figure(graphs)} graphs.`,
  );
}

function anyGraph(random: Random): Graph {
  const vertices = 2 + Math.floor((MAX_VERTICES - 1) * random());
  const pairs = (vertices * (vertices - 1)) / 2;
  const seed = Math.floor(2 ** 32 * random());
  const kind = random();
  const edges = Math.min(
    pairs,
    Math.floor(kind < 0.1 ? pairs * random() : 8 * vertices * random()),
  );
  const shape =
    kind < 0.75
      ? randomGraph({ vertices, edges, seed })
      : geometricGraph({ vertices, radius: (3 * random()) / Math.sqrt(vertices), seed });
  const weighting = WEIGHTINGS[Math.floor(WEIGHTINGS.length * random())];
  const levels = Array.from({ length: vertices }, random);
  const weights = new Float64Array(shape.edgeCount).map((_, edge) =>
    weighting(random(), levels[shape.sources[edge]], levels[shape.targets[edge]]),
  );
  return Graph.fromArrays({ ...shape, weights });
}
