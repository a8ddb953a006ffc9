import { readFileSync } from "node:fs";
import { bipartiteGraph, completeGraph, Graph, kidneyPool, randomGraph } from "@stochmatch/graph";
import type { Objective } from "@stochmatch/mwm";
import { RandomStream } from "@stochmatch/stochastic";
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
  const perfect = (build: (size: number) => Graph): Instance[] =>
    sized([1e5], build).map((instance) => ({ ...instance, objective: "min-weight-perfect" }));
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
    "perfect, weights 1 and 2": perfect((n) =>
      randomGraph({ vertices: n, edges: 8 * n, maxWeight: 2 }),
    ),
    "perfect, wide weights": perfect((n) =>
      randomGraph({ vertices: n, edges: 8 * n, maxWeight: 1e6 }),
    ),
    "perfect, Delaunay": perfect((n) => delaunayGraph(randomPoints(n))),
    "ranked posts": sized([2e4, 1e5], rankedPosts),
    "small clusters": sized([2e4, 1e5], smallClusters),
    complete: sized([300, 1000, 2001], (vertices) => completeGraph({ vertices, maxWeight: 1e6 })),
    Delaunay: filed(/\.tsp$/, (path) => delaunayGraph(readPoints(path))),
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

/** Three quarters are applicants, who each rank eight posts. A post's popularity falls with its number. */
function rankedPosts(vertexCount: number): Graph {
  const random = new RandomStream(1, "posts").sequence(0);
  const postCount = vertexCount / 4;
  const [sources, targets, weights]: number[][] = [[], [], []];
  for (let applicant = postCount; applicant < vertexCount; applicant++) {
    const posts = new Set<number>();
    while (posts.size < 8) posts.add(Math.floor(postCount * random() ** 3));
    for (const [rank, post] of [...posts].entries()) {
      sources.push(applicant);
      targets.push(post);
      weights.push(8 - rank);
    }
  }
  return Graph.fromArrays({ vertexCount, sources, targets, weights });
}

/** Cliques of nine with equal weights, and a few lighter edges between them. */
function smallClusters(vertexCount: number): Graph {
  const { sources, targets } = randomGraph({ vertices: vertexCount, edges: vertexCount / 4 });
  const clusterOf = (vertex: number): number => Math.floor(vertex / 9);
  const edges = Array.from(sources, (source, edge) => [
    source,
    targets[edge],
    1 + (edge % 9),
  ]).filter(([source, target]) => clusterOf(source) !== clusterOf(target));
  for (let vertex = 0; vertex < vertexCount; vertex++)
    for (let other = 9 * clusterOf(vertex); other < vertex; other++)
      edges.push([other, vertex, 10]);
  const column = (index: number): number[] => edges.map((edge) => edge[index]);
  return Graph.fromArrays({
    vertexCount,
    sources: column(0),
    targets: column(1),
    weights: column(2),
  });
}

type Point = [x: number, y: number];

function randomPoints(length: number): Point[] {
  const random = new RandomStream(1, "points").sequence(0);
  return Array.from({ length }, () => [1e6 * random(), 1e6 * random()]);
}

/** From a file of TSPLIB. */
function readPoints(path: string): Point[] {
  const rows = readFileSync(path, "utf8").matchAll(/^\s*\d+\s+(\S+)\s+(\S+)\s*$/gm);
  return Array.from(rows, ([, x, y]) => [Number(x), Number(y)]);
}

/** A triangulation, with rounded distances as weights. */
function delaunayGraph(points: Point[]): Graph {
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
