import { degrees, type Edge, Graph, type Label, StochmatchError } from "@stochmatch/graph";
import { checkOptionNames } from "@stochmatch/graph/internal";
import { checkAim } from "../foreign-aims.js";
import { checkObjective, type Objective } from "../objective.js";
import { MatchingSolver } from "../solver.js";

/**
 * Two labels that may be matched, and what that is worth: 1 unless given.
 *
 * @category Match names or a matrix
 */
export type Candidate<Source extends Label = Label, Target extends Label = Source> =
  | readonly [source: Source, target: Target, weight?: number]
  | {
      /** One of the two. */
      readonly source: Source;
      /** The other. */
      readonly target: Target;
      /** What matching them is worth, or costs. */
      readonly weight?: number;
    };

/**
 * What {@link matchPairs} solves.
 *
 * @category Match names or a matrix
 */
export interface MatchPairsOptions {
  /**
   * What makes a matching best.
   * @defaultValue "max-weight"
   */
  readonly objective?: Objective;
  /**
   * In how many pairs a label may be: one number for all, or a Map or an object of those that are
   * not 1. The same two labels are still paired at most once.
   * @defaultValue 1
   */
  readonly capacities?: number | ReadonlyMap<Label, number> | Readonly<Record<Label, number>>;
}

/**
 * A best matching, in the caller's labels.
 *
 * @category Match names or a matrix
 */
export interface MatchedPairs<Source extends Label = Label, Target extends Label = Source> {
  /** In the order, and each the way round, that they were given. */
  readonly pairs: [Source, Target][];
  /** The labels that are in no pair, in the order that they first appear. */
  readonly unmatched: (Source | Target)[];
  /** The total weight of the pairs. */
  readonly weight: number;
  /** Each pair's position among the candidates. */
  readonly edges: number[];
  /** The most by which the true optimum can be better: 0 unless the weights had to be rounded. */
  readonly errorBound: number;
}

/**
 * Chooses the best pairs among candidates, given as `[source, target, weight]` or as objects.
 *
 * @throws StochmatchError if a pair is listed twice, or a capacity is given for an unknown label.
 *
 * @example
 * ```ts
 * matchPairs([["ann", "bo", 3], ["bo", "cy", 4]]);
 * // { pairs: [["bo", "cy"]], unmatched: ["ann"], weight: 4, edges: [1], errorBound: 0 }
 * ```
 *
 * @category Match names or a matrix
 */
export function matchPairs<Source extends Label, Target extends Label>(
  candidates: Iterable<Candidate<Source, Target>>,
  options?: MatchPairsOptions,
): MatchedPairs<Source, Target>;
/** The same for triples that TypeScript knows only as arrays. */
export function matchPairs<Name extends Label>(
  candidates: Iterable<readonly (Name | number)[]>,
  options?: MatchPairsOptions,
): MatchedPairs<Name | number>;
export function matchPairs(
  candidates: Iterable<Candidate | readonly Label[]>,
  options: MatchPairsOptions = {},
): MatchedPairs {
  if (typeof candidates?.[Symbol.iterator] !== "function") {
    throw new StochmatchError(
      "INVALID_ARGUMENT",
      "matchPairs takes a list of [source, target, weight] or of { source, target, weight }.",
    );
  }
  checkAim(options, checkObjective(options.objective), "objective");
  checkOptionNames(options, ["capacities"]);
  const graph = Graph.fromEdges(Array.from(candidates, toEdge));
  const capacities = byIndex(graph, options.capacities);
  const solver = new MatchingSolver(graph, { objective: options.objective, capacities });
  const { edges, weight, errorBound } = solver.solve();
  const unmatched: Label[] = [];
  degrees(graph, edges).forEach((load, vertex) => {
    if (load === 0) unmatched.push(graph.label(vertex));
  });
  const pairs = edges.map((edge): [Label, Label] => [
    graph.label(graph.sources[edge]),
    graph.label(graph.targets[edge]),
  ]);
  return { pairs, unmatched, weight, edges, errorBound };
}

/** Only the shape is checked here. The graph checks the values. */
function toEdge(candidate: Candidate | readonly Label[], index: number): Edge {
  if (Array.isArray(candidate)) {
    const [source, target, weight] = candidate;
    if (candidate.length === 2 || candidate.length === 3) return { source, target, weight };
  } else if (typeof candidate === "object" && candidate !== null && "source" in candidate) {
    if (candidate.weight === undefined) checkNoOtherWeight(candidate, index);
    return { source: candidate.source, target: candidate.target, weight: candidate.weight };
  }
  throw new StochmatchError(
    "INVALID_ARGUMENT",
    `Candidate ${index} is neither [source, target, weight] nor { source, target, weight }. ` +
      "For a matrix of costs, use assign.",
  );
}

/** A misspelt key would make every weight 1, and the answer would look right. */
function checkNoOtherWeight(candidate: object, index: number): void {
  for (const [key, value] of Object.entries(candidate)) {
    if (typeof value !== "number" || ["source", "target", "probability"].includes(key)) continue;
    throw new StochmatchError(
      "INVALID_WEIGHT",
      `Candidate ${index} has no "weight", but has ${JSON.stringify(key)}. Call that "weight" if it ` +
        "is one, or else add weight: 1.",
    );
  }
}

function byIndex(
  graph: Graph,
  capacities: MatchPairsOptions["capacities"],
): number | number[] | undefined {
  if (typeof capacities !== "object" || capacities === null) return capacities;
  const isMap = capacities instanceof Map;
  if (!isMap && Symbol.iterator in capacities) {
    throw new StochmatchError(
      "INVALID_ARGUMENT",
      "matchPairs takes capacities by label: a number for all, a Map or an object, but not a list.",
    );
  }
  const list = new Array<number>(graph.vertexCount).fill(1);
  for (const [label, capacity] of isMap ? capacities : Object.entries(capacities)) {
    let vertex = graph.vertexOf(label);
    // An object's keys are strings even where the labels are numbers.
    if (vertex === -1 && !isMap && String(Number(label)) === label)
      vertex = graph.vertexOf(Number(label));
    if (vertex === -1) {
      throw new StochmatchError(
        "UNKNOWN_VERTEX",
        `There is a capacity for ${JSON.stringify(label)}, who is in no candidate pair.`,
      );
    }
    list[vertex] = capacity;
  }
  return list;
}
