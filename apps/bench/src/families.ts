import { readFileSync } from "node:fs";
import { bipartiteGraph, completeGraph, Graph, kidneyPool, randomGraph } from "@stochmatch/graph";
import type { Objective } from "@stochmatch/mwm";
import Delaunator from "delaunator";
import { findFiles, loadGraph, stem } from "./files.js";
import { WEIGHTINGS, weighted } from "./weightings.js";

export interface Instance {
  readonly name: string;
  readonly objective?: Objective;
  build(): Graph | Promise<Graph>;
}

export function sparseGraph(vertices: number, maxWeight = 1e6): Graph {
  return randomGraph({ vertices, edges: 5 * vertices, maxWeight });
}

/** The kinds of graph that one solve is timed on. Some need files from under `folder`. */
export function families(folder: string | undefined): Record<string, Instance[]> {
  const sized = (sizes: number[], build: (size: number) => Graph): Instance[] =>
    sizes.map((size) => ({
      name: `n = ${size.toLocaleString("en-US")}`,
      build: () => build(size),
    }));
  const filed = (pattern: RegExp, build: (path: string) => Graph | Promise<Graph>): Instance[] =>
    findFiles(folder, pattern).map((path) => ({ name: stem(path), build: () => build(path) }));
  return {
    "sparse random": sized([1e4, 1e5, 1e6], (n) => sparseGraph(n)),
    "heavy ties": sized([1e4, 1e5], (n) => sparseGraph(n, 5)),
    "near-equal weights": sized([1e4, 1e5], (n) => {
      // Then size comes first, as it does for the other objectives.
      const graph = sparseGraph(n, 1000);
      return Graph.fromArrays({
        ...graph,
        weights: new Float64Array(graph.weights).map((w) => w + 1e7),
      });
    }),
    "unit weights": sized([1e4, 1e5], (n) => sparseGraph(n, 1)),
    "priority classes": sized([2000, 2e4], (n) =>
      weighted(randomGraph({ vertices: n, edges: 4 * n }), WEIGHTINGS["sum of classes"]),
    ),
    sums: sized([2e4, 5e4], (n) => weighted(sparseGraph(n), WEIGHTINGS.sum)),
    "weights 1, 1, 2, 3": sized([5e4], (n) => weighted(sparseGraph(n), WEIGHTINGS["1, 1, 2 or 3"])),
    "complete bipartite, products": sized([1000], (n) =>
      weighted(bipartiteGraph({ left: n / 2, right: n / 2 }), WEIGHTINGS.product),
    ),
    "perfect, weights 1 and 2": sized([1e5], (n) =>
      randomGraph({ vertices: n, edges: 8 * n, maxWeight: 2 }),
    ).map((instance) => ({ ...instance, objective: "min-weight-perfect" })),
    complete: sized([300, 1000, 2001], (vertices) => completeGraph({ vertices, maxWeight: 1e6 })),
    Delaunay: filed(/\.tsp$/, delaunayGraph),
    bipartite: sized([1e4, 1e5], (n) =>
      bipartiteGraph({ left: n / 2, right: n / 2, edges: 5 * n, maxWeight: 1e6 }),
    ),
    kidney: [
      ...sized([2000], (pairs) => kidneyPool({ pairs })),
      ...filed(/-0+192\.wmd$/, loadGraph),
    ],
    "worst cases": filed(/(?:chain|sparse_delta|triangles)_n\d+\.edge$/, loadGraph),
  };
}

/** The triangulation of a TSPLIB point set, with rounded distances as weights. */
function delaunayGraph(path: string): Graph {
  const rows = readFileSync(path, "utf8").matchAll(/^\s*\d+\s+(\S+)\s+(\S+)\s*$/gm);
  const points = Array.from(rows, ([, x, y]): [number, number] => [Number(x), Number(y)]);
  const { triangles, halfedges } = Delaunator.from(points);
  const sides = [...triangles.keys()].filter((side) => side > halfedges[side]);
  const sources = sides.map((side) => triangles[side]);
  const targets = sides.map((side) => triangles[side % 3 === 2 ? side - 2 : side + 1]);
  const weights = sources.map((source, edge) => {
    const [[x, y], [otherX, otherY]] = [points[source], points[targets[edge]]];
    return Math.round(Math.hypot(x - otherX, y - otherY));
  });
  return Graph.fromArrays({ vertexCount: points.length, sources, targets, weights });
}
