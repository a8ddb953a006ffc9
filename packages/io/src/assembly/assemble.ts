import { Graph, StochmatchError } from "@stochmatch/graph";
import { advice, counted, fillIn, quote, setTo } from "@stochmatch/graph/internal";
import type { ExtraColumn, PoolContent, PoolOptions } from "../base/pool.js";
import { areClose } from "../cells/text/plain-numbers.js";
import type { EdgeList } from "./edge-list.js";

// Turns the rows that a reader has collected into a pool, so that all formats treat odd rows alike.
// Rows that mean "not possible", self-loops and exact repeats are dropped, and repeats that
// disagree are errors. Directed rows are joined in opposite pairs, each of which becomes one swap.

/** The edges of a pool, column by column. */
interface Edges {
  readonly sources: Int32Array;
  readonly targets: Int32Array;
  readonly weights: Float64Array;
  /** NaN where the file gives none. */
  readonly probabilities: Float64Array;
  /** Where in the file each edge is. */
  readonly positions: Int32Array;
  readonly extraColumns: ExtraColumn[];
}

/** The pool whose edges are the rows of `list`. */
export function assembleEdges(list: EdgeList, options: PoolOptions): PoolContent {
  list.removeImpossible(options.noEdge);
  list.diagnostics.throwIfAny();
  const { count } = list;
  const all: Edges = {
    sources: list.sources.subarray(0, count),
    targets: list.targets.subarray(0, count),
    weights: list.weights.subarray(0, count),
    probabilities: list.probabilities.subarray(0, count),
    positions: list.positions.subarray(0, count),
    extraColumns: list.extraColumns,
  };
  const graph = graphIfSimple(list, all, options);
  const edges = graph ? all : distinctEdges(list);
  return { ...assemble(list, edges, options, graph), ...doubtful(edges.weights, options) };
}

function distinctEdges(list: EdgeList): Edges {
  const { firsts } = list.findRepeats();
  const rows = distinctRows(list, (row) => firsts[row]);
  return {
    ...endsOf(list, rows),
    weights: gather(list.weights, rows),
    probabilities: gather(list.probabilities, rows),
    extraColumns: list.extraColumns.map(({ name, values }) => ({
      name,
      values: Array.from(rows, (row) => values[row]),
    })),
  };
}

function endsOf(
  list: EdgeList,
  rows: Int32Array,
): Pick<Edges, "sources" | "targets" | "positions"> {
  const pick = (values: Int32Array): Int32Array => rows.map((row) => values[row]);
  return {
    sources: pick(list.sources),
    targets: pick(list.targets),
    positions: pick(list.positions),
  };
}

/**
 * The pool whose edges are the pairs of opposite arcs in `list`. Their weights add up, and their
 * probabilities multiply. Each extra column becomes two, one for each arc.
 */
export function assembleSwaps(list: EdgeList, options: PoolOptions): PoolContent {
  list.removeImpossible(options.noEdge);
  const { firsts, opposites } = list.findRepeats();
  const { sources, weights, probabilities } = list;
  const firstAlike = (row: number): number =>
    sources[row] === sources[firsts[row]] ? firsts[row] : opposites[firsts[row]];
  const arcs = distinctRows(list, firstAlike);
  const rows = arcs.filter((row) => opposites[row] > row);
  const combine = (value: (there: number, back: number) => number): Float64Array =>
    Float64Array.from(rows, (row) => tidy(value(row, opposites[row])));
  const sums = combine((there, back) => weights[there] + weights[back]);
  const overflow = sums.findIndex((sum) => !Number.isFinite(sum));
  if (overflow !== -1) {
    list.diagnostics.fail("this swap's weight is too large.", list.positions[rows[overflow]]);
  }
  const products = combine((there, back) => probabilities[there] * probabilities[back]);
  const extraColumns = list.extraColumns.flatMap(({ name, values }) => [
    { name: `${name}_1`, values: Array.from(rows, (row) => values[row]) },
    { name: `${name}_2`, values: Array.from(rows, (row) => values[opposites[row]]) },
  ]);
  const swaps = { ...endsOf(list, rows), weights: sums, probabilities: products, extraColumns };
  const pool = assemble(list, swaps, options);
  list.diagnostics.explain(
    "SWAPS",
    `${counted(arcs.length, "arc")} make ${counted(rows.length, "two-way swap")}.`,
  );
  const lighter = combine((there, back) => Math.min(weights[there], weights[back]));
  return { ...pool, ...doubtful(lighter, options) };
}

/** @param cells - For each edge, the least of the weights in the file that it rests on. */
function doubtful(
  cells: Float64Array,
  { noEdge }: PoolOptions,
): Pick<PoolContent, "doubtfulEdges"> {
  const doubtfulEdges = new Map<number, number>();
  for (let edge = 0; noEdge === undefined && edge < cells.length; edge++) {
    if (cells[edge] <= 0) doubtfulEdges.set(edge, cells[edge]);
    // This many weights of 0 or less are surely intended, and would take too much memory to list.
    if (doubtfulEdges.size > 2 ** 22) return {};
  }
  return doubtfulEdges.size > 0 ? { doubtfulEdges } : {};
}

/** Removes the noise of binary arithmetic from decimals: 0.72 × 0.42 is 0.3024. */
export function tidy(value: number): number {
  return Number.isInteger(value) ? value : Number(value.toPrecision(15));
}

/** Undefined if the edges have a self-loop or a repeat. Most lists have neither, and need no search for them. */
function graphIfSimple(list: EdgeList, edges: Edges, options: PoolOptions): Graph | undefined {
  try {
    return graphOf(list, edges, options);
  } catch (error) {
    if (error instanceof StochmatchError && /^(?:SELF_LOOP|DUPLICATE_EDGE)$/.test(error.code))
      return undefined;
    throw error;
  }
}

function graphOf({ labels }: EdgeList, edges: Edges, { probability = 1 }: PoolOptions): Graph {
  const probabilities = edges.probabilities.includes(Number.NaN)
    ? edges.probabilities.map((own) => (Number.isNaN(own) ? probability : own))
    : edges.probabilities;
  return Graph.fromArrays({ ...edges, probabilities, labels, vertexCount: labels.length });
}

function gather(values: ArrayLike<number>, rows: Int32Array): Float64Array {
  const picked = new Float64Array(rows.length);
  for (let index = 0; index < rows.length; index++) picked[index] = values[rows[index]];
  return picked;
}

/** Drops self-loops and exact repeats, and reports repeats that disagree. */
function distinctRows(list: EdgeList, firstAlike: (row: number) => number): Int32Array {
  const { sources, targets, positions, labels, diagnostics } = list;
  diagnostics.throwIfAny();
  const rows = new Int32Array(list.count);
  let kept = 0;
  let firstLoop = -1;
  let loopCount = 0;
  for (let row = 0; row < list.count; row++) {
    const first = firstAlike(row);
    if (sources[row] === targets[row]) {
      if (loopCount++ === 0) firstLoop = row;
    } else if (first === row) {
      rows[kept++] = row;
    } else {
      reportDisagreement(list, first, row);
    }
  }
  diagnostics.throwIfAny();
  if (loopCount > 0) {
    const others = loopCount > 1 ? `, and ${counted(loopCount - 1, "more self-loop")}` : "";
    const label = quote(labels[sources[firstLoop]]);
    diagnostics.warn(
      "SELF_LOOP",
      `dropped the self-loop at ${label}${others}.`,
      positions[firstLoop],
    );
  }
  return rows.subarray(0, kept);
}

function reportDisagreement(list: EdgeList, first: number, row: number): void {
  const { sources, targets, positions, labels, diagnostics } = list;
  const differing = [
    { name: "weight", values: list.weights },
    { name: "probability", values: list.probabilities },
    ...list.extraColumns,
  ].find(({ values }) => {
    const [one, other] = [values[first], values[row]];
    return !Object.is(one, other) && !(typeof one === "number" && areClose(one, other as number));
  });
  if (!differing) return;
  const remedy =
    sources[first] === sources[row]
      ? "Keep one of them."
      : advice`Keep one of them or, if the rows are directed arcs, give ${setTo("directed", true)}.`;
  diagnostics.report(
    advice`${quote(labels[sources[row]])} and ${quote(labels[targets[row]])} are also on ${diagnostics.place(positions[first])}, with another ${differing.name}. ${remedy}`,
    positions[row],
    "DUPLICATE_EDGE",
  );
}

function assemble(
  list: EdgeList,
  edges: Edges,
  options: PoolOptions,
  graph = graphOf(list, edges, options),
): PoolContent {
  const { diagnostics } = list;
  const { probabilities, positions, extraColumns } = edges;
  const firstMissing = probabilities.includes(Number.NaN)
    ? probabilities.findIndex(Number.isNaN)
    : -1;
  const hasProbabilities = firstMissing === -1 || options.probability !== undefined;
  if (!hasProbabilities && options.requireProbabilities) {
    const remedy = advice`Give ${fillIn("probability", "P")}, the probability that a test passes.`;
    if (probabilities.every(Number.isNaN))
      diagnostics.fail(
        advice`no probabilities. Give ${fillIn("probability", "P")}, one probability of passing for all tests, or learn them from past results with fit.`,
        undefined,
        "NO_PROBABILITY",
      );
    diagnostics.fail(advice`no probability. ${remedy}`, positions[firstMissing], "NO_PROBABILITY");
  }
  if (firstMissing === -1 && graph.edgeCount > 0 && options.probability !== undefined) {
    diagnostics.warn(
      "UNUSED_OPTION",
      advice`every edge has its own probability, so ${fillIn("probability")} was not used.`,
    );
  }
  const blanks = hasProbabilities ? undefined : blankProbabilities(list, edges);
  return { graph, extraColumns, hasProbabilities, ...(blanks && { blankProbabilities: blanks }) };
}

/** The edges with no probability, unless that is all of them. */
function blankProbabilities(
  { diagnostics }: EdgeList,
  { probabilities, positions }: Edges,
): Set<number> | undefined {
  if (probabilities.every(Number.isNaN)) return undefined;
  const blanks = [...probabilities.keys()].filter((edge) => Number.isNaN(probabilities[edge]));
  diagnostics.warn(
    "NO_PROBABILITY",
    advice`no probability for ${counted(blanks.length, "edge")}. To plan, give ${fillIn("probability", "P")}.`,
    positions[blanks[0]],
  );
  return new Set(blanks);
}

/** Edges, or swaps if the options say that the rows are directed. */
export function assembleRows(list: EdgeList, options: PoolOptions): PoolContent {
  return options.directed ? assembleSwaps(list, options) : assembleEdges(list, options);
}
