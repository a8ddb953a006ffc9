import {
  checkNumber,
  degrees,
  type Edge,
  EdgeSubset,
  Graph,
  type Label,
  StochmatchError,
} from "@stochmatch/graph";
import { checkOptionNames } from "@stochmatch/graph/internal";
import { checkAim } from "../foreign-aims.js";
import { checkObjective, type Objective } from "../objective.js";
import { bestMatching } from "./best-matching.js";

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
  /**
   * In how many pairs a label should be at least, in the same forms. As many of these places as
   * possible are filled before the objective counts, and `short` names whoever is left below.
   * @defaultValue 0
   */
  readonly minimums?: number | ReadonlyMap<Label, number> | Readonly<Record<Label, number>>;
  /** Candidates that must be among the pairs, such as the `pairs` of an earlier call. */
  readonly lock?: Iterable<Candidate | readonly Label[]>;
  /** Pairs that must not be. One that is no candidate does no harm, if both its labels are known. */
  readonly forbid?: Iterable<Candidate | readonly Label[]>;
  /**
   * With `min-weight`: what a pair may cost. The total of the limit less each cost is then maximized,
   * so no pair at or above it is chosen unless it is locked.
   * @defaultValue none: as many pairs as possible are chosen
   */
  readonly costLimit?: number;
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
  /** If `minimums` were given: the labels that are in fewer pairs than theirs. */
  readonly short?: (Source | Target)[];
}

/**
 * Chooses the best pairs among candidates, given as `[source, target, weight]` or as objects.
 *
 * @throws StochmatchError if a pair is listed twice, an option names an unknown label, or the locks
 * cannot all hold.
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
  checkOptionNames(options, ["capacities", "minimums", "lock", "forbid", "costLimit"]);
  const { objective, costLimit } = options;
  if (costLimit !== undefined && objective !== "min-weight") {
    throw new StochmatchError(
      "INVALID_ARGUMENT",
      'costLimit is for costs. Give objective: "min-weight" with it.',
    );
  }
  const graph = Graph.fromEdges(Array.from(candidates, toEdge));
  const minimums = byIndex(graph, options.minimums ?? 0, "minimum");
  const { edges, weight, errorBound } = bestMatching(graph, {
    ...decisionsOf(graph, options),
    objective,
    costLimit,
    capacities: byIndex(graph, options.capacities ?? 1, "capacity"),
    minimums: [minimums],
  });
  const loads = degrees(graph, edges);
  const labelsBelow = (least: (vertex: number) => number): Label[] =>
    [...loads.keys()]
      .filter((vertex) => loads[vertex] < least(vertex))
      .map((vertex) => graph.label(vertex));
  const pairs = edges.map((edge): [Label, Label] => [
    graph.label(graph.sources[edge]),
    graph.label(graph.targets[edge]),
  ]);
  return {
    pairs,
    unmatched: labelsBelow(() => 1),
    weight,
    edges,
    errorBound,
    ...(options.minimums !== undefined && { short: labelsBelow((vertex) => minimums[vertex]) }),
  };
}

function decisionsOf(
  graph: Graph,
  { lock = [], forbid }: MatchPairsOptions,
): { locked: number[]; among?: EdgeSubset } {
  const edgesOf = (option: string, pairs: NonNullable<MatchPairsOptions["lock"]>): number[] =>
    Array.from(pairs, toEdge).flatMap(({ source, target }) => {
      const edge = graph.edgeBetween(graph.vertexOf(source), graph.vertexOf(target));
      if (edge !== -1) return [edge];
      const stranger = [source, target].find((label) => graph.vertexOf(label) === -1);
      if (stranger === undefined && option === "forbid") return [];
      throw new StochmatchError(
        stranger === undefined ? "UNKNOWN_EDGE" : "UNKNOWN_VERTEX",
        stranger === undefined
          ? `${option} names ${JSON.stringify([source, target])}, which is no candidate pair.`
          : `${option} names ${JSON.stringify(stranger)}, who is in no candidate pair.`,
      );
    });
  const locked = [...new Set(edgesOf("lock", lock))];
  if (forbid === undefined) return { locked };
  const among = EdgeSubset.where(graph).subtract(EdgeSubset.of(graph, edgesOf("forbid", forbid)));
  const torn = locked.find((edge) => !among.has(edge));
  if (torn === undefined) return { locked, among };
  const { source, target } = graph.edge(torn);
  throw new StochmatchError(
    "INVALID_ARGUMENT",
    `${JSON.stringify([source, target])} is both locked and forbidden. Keep one of the two.`,
  );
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
  given: NonNullable<MatchPairsOptions["capacities"]>,
  name: "capacity" | "minimum",
): number[] {
  const option = name === "capacity" ? "capacities" : "minimums";
  const whole = { min: 0, integer: true };
  const list = new Array<number>(graph.vertexCount);
  if (typeof given !== "object") return list.fill(checkNumber(option, given, whole));
  const isMap = given instanceof Map;
  if (!isMap && Symbol.iterator in given) {
    throw new StochmatchError(
      "INVALID_ARGUMENT",
      `matchPairs takes ${option} by label: a number for all, a Map or an object, but not a list.`,
    );
  }
  list.fill(name === "capacity" ? 1 : 0);
  for (const [label, count] of isMap ? given : Object.entries(given)) {
    let vertex = graph.vertexOf(label);
    // An object's keys are strings even where the labels are numbers.
    if (vertex === -1 && !isMap && String(Number(label)) === label)
      vertex = graph.vertexOf(Number(label));
    if (vertex === -1) {
      throw new StochmatchError(
        "UNKNOWN_VERTEX",
        `There is a ${name} for ${JSON.stringify(label)}, who is in no candidate pair.`,
      );
    }
    list[vertex] = checkNumber(
      `The ${name} of ${JSON.stringify(graph.label(vertex))}`,
      count,
      whole,
    );
  }
  return list;
}
