import { checkNumber } from "../check-number.js";
import { Graph } from "../graph.js";
import { Dice, type GeneratorOptions } from "./dice.js";
import { checkEdgeCount, checkVertexCount, pairCount } from "./sizes.js";

/**
 * How the generators of abstract graphs fill in each edge.
 *
 * @category Generate a pool
 */
export interface EdgeValueOptions extends GeneratorOptions {
  /**
   * Weights are uniform integers from 1 to this.
   * @defaultValue 100
   */
  readonly maxWeight?: number;
  /**
   * The probability of every edge.
   * @defaultValue uniform from 0.1 to 0.9, in hundredths
   */
  readonly probability?: number;
}

/**
 * A graph drawn uniformly from those with `vertices` vertices and `edges` edges: G(n, m).
 *
 * @category Generate a pool
 */
export function randomGraph(
  options: EdgeValueOptions & { readonly vertices: number; readonly edges: number },
): Graph {
  const vertices = checkVertexCount("vertices", options.vertices);
  const edges = checkEdgeCount(options.edges, pairCount(vertices));
  const dice = new Dice(options);
  const sources = new Int32Array(edges);
  const targets = new Int32Array(edges);
  // Pairs are numbered row by row: (0, 1), (0, 2), ..., (1, 2), ...
  let source = 0;
  let rowStart = 0;
  dice.distinct(edges, pairCount(vertices)).forEach((pair, edge) => {
    while (pair >= rowStart + vertices - 1 - source) rowStart += vertices - 1 - source++;
    sources[edge] = source;
    targets[edge] = source + 1 + pair - rowStart;
  });
  return withValues(vertices, sources, targets, dice, options);
}

/**
 * The graph with every edge on `vertices` vertices.
 *
 * @category Generate a pool
 */
export function completeGraph(options: EdgeValueOptions & { readonly vertices: number }): Graph {
  return randomGraph({ ...options, edges: pairCount(options.vertices) });
}

/**
 * A uniform bipartite graph with `edges` edges, or all of them. The first `left` vertices are one
 * side and the next `right` the other.
 *
 * @category Generate a pool
 */
export function bipartiteGraph(
  options: EdgeValueOptions & {
    readonly left: number;
    readonly right: number;
    readonly edges?: number;
  },
): Graph {
  const left = checkVertexCount("left", options.left);
  const right = checkVertexCount("right", options.right);
  const edges = checkEdgeCount(options.edges ?? left * right, left * right);
  const dice = new Dice(options);
  const pairs = dice.distinct(edges, left * right);
  const sources = pairs.map((pair) => Math.floor(pair / right));
  const targets = pairs.map((pair) => left + (pair % right));
  return withValues(left + right, sources, targets, dice, options);
}

/**
 * Uniform points in the unit square, joined when closer than `radius`. Weights are not drawn: they
 * fall from `maxWeight` to 1 as the distance grows to `radius`.
 *
 * @category Generate a pool
 */
export function geometricGraph(
  options: EdgeValueOptions & { readonly vertices: number; readonly radius: number },
): Graph {
  const vertices = checkVertexCount("vertices", options.vertices);
  const radius = checkNumber("radius", options.radius, { min: 0 });
  const dice = new Dice(options);
  const xs = Float64Array.from({ length: vertices }, () => dice.uniform()).sort();
  const ys = Float64Array.from({ length: vertices }, () => dice.uniform());

  // A sweep from left to right, over bands at least `radius` high that list their points so far.
  const bandCount = Math.max(1, Math.min(vertices, Math.floor(1 / radius)));
  const latest = new Int32Array(bandCount + 2).fill(-1);
  const earlier = new Int32Array(vertices);
  const sources: number[] = [];
  const targets: number[] = [];
  const closeness: number[] = [];
  for (let point = 0; point < vertices; point++) {
    const home = 1 + Math.floor(ys[point] * bandCount);
    for (let band = home - 1; band <= home + 1; band++) {
      let other = latest[band];
      for (; other !== -1 && xs[point] - xs[other] < radius; other = earlier[other]) {
        const distance = Math.sqrt((xs[point] - xs[other]) ** 2 + (ys[point] - ys[other]) ** 2);
        if (distance >= radius) continue;
        sources.push(other);
        targets.push(point);
        closeness.push(1 - distance / radius);
      }
    }
    checkEdgeCount(sources.length, Infinity);
    earlier[point] = latest[home];
    latest[home] = point;
  }
  return withValues(vertices, sources, targets, dice, options, closeness);
}

/** `merits`, in (0, 1], place the weights in their range; without them weights are drawn. */
function withValues(
  vertexCount: number,
  sources: ArrayLike<number>,
  targets: ArrayLike<number>,
  dice: Dice,
  { maxWeight = 100, probability }: EdgeValueOptions,
  merits?: ArrayLike<number>,
): Graph {
  checkNumber("maxWeight", maxWeight, { min: 1, integer: true });
  if (probability !== undefined) checkNumber("probability", probability, { min: 0, max: 1 });
  const weights = new Float64Array(sources.length).map((_, edge) =>
    merits ? Math.ceil(merits[edge] * maxWeight) : dice.integer(1, maxWeight),
  );
  const probabilities = weights.map(() => probability ?? dice.integer(10, 90) / 100);
  return Graph.fromArrays({ vertexCount, sources, targets, weights, probabilities });
}
