import {
  bipartiteGraph,
  completeGraph,
  Graph,
  geometricGraph,
  randomGraph,
} from "@stochmatch/graph";
import { RandomStream } from "@stochmatch/stochastic";

/** Graphs of about `n` vertices and at most `5n` edges, whose weights are to be replaced. */
export const SPARSE_SHAPES: Record<string, (n: number) => Graph> = {
  random: (n) => randomGraph({ vertices: n, edges: 5 * n }),
  thin: (n) => randomGraph({ vertices: n, edges: 2 * n }),
  "equal sides": (n) => bipartiteGraph({ left: n / 2, right: n / 2, edges: 5 * n }),
  "unequal sides": (n) => bipartiteGraph({ left: 0.4 * n, right: 0.6 * n, edges: 5 * n }),
  hubs: hubGraph,
  geometric: (n) => geometricGraph({ vertices: n, radius: Math.sqrt(3 / n) }),
  grid: gridGraph,
};

/** Graphs of about `n` vertices with every edge that their sides allow. */
export const DENSE_SHAPES: Record<string, (n: number) => Graph> = {
  complete: (n) => completeGraph({ vertices: n }),
  "complete, equal sides": (n) => bipartiteGraph({ left: n / 2, right: n / 2 }),
  "complete, unequal sides": (n) => bipartiteGraph({ left: n / 4, right: (3 * n) / 4 }),
};

/** Preferential attachment: each new vertex joins four others, chosen by their degrees. */
export function hubGraph(vertexCount: number): Graph {
  const random = new RandomStream(1, "hubs").sequence(0);
  const sources = [1];
  const targets = [0];
  for (let vertex = 2; vertex < vertexCount; vertex++) {
    const pick = (): number =>
      (random() < 0.5 ? sources : targets)[Math.floor(random() * sources.length)];
    for (const other of new Set([pick(), pick(), pick(), pick()])) {
      sources.push(vertex);
      targets.push(other);
    }
  }
  return Graph.fromArrays({ vertexCount, sources, targets });
}

/** A square grid with one diagonal in each cell. */
function gridGraph(vertices: number): Graph {
  const side = 2 * Math.round(Math.sqrt(vertices) / 2);
  const sources: number[] = [];
  const targets: number[] = [];
  for (let vertex = 0; vertex < side * side; vertex++) {
    for (const step of vertex % side === side - 1 ? [side] : [1, side, side + 1]) {
      if (vertex + step >= side * side) continue;
      sources.push(vertex);
      targets.push(vertex + step);
    }
  }
  return Graph.fromArrays({ vertexCount: side * side, sources, targets });
}
