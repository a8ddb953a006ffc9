import { checkNumber, type Graph, type Label, StochmatchError } from "@stochmatch/graph";
import { advice, checkOptionNames, fillIn, partnersOf } from "@stochmatch/graph/internal";
import type { Objective } from "@stochmatch/mwm";
import { recordOf } from "../jobs/shapes.js";
import { PLAIN_MATCHING } from "./matching-rules.js";
import type { EdgeReference } from "./results.js";
import { type Rules, rulebookOf } from "./rules.js";
import type { Terms } from "./terms.js";

/**
 * What is special about one participant. A value that is left out takes the default.
 *
 * @category Describe a market
 */
export interface Participant {
  /** The label. */
  readonly vertex: Label;
  /** The most tests in a round. */
  readonly budget?: number;
  /** The most matches. A pair is still matched at most once. */
  readonly capacity?: number;
  /** The chance of still being there when the matching is made. 0 is a withdrawal. */
  readonly availability?: number;
  /** How many times each of their matches counts, in weight or in number. It is 1 by default. */
  readonly importance?: number;
  /** The name of a group whose matches are counted together. Groups change no decision. */
  readonly group?: string;
  /** The least number of matches. The final matching meets minimums as far as it can. */
  readonly minimum?: number;
  /** A donor's age in years, for an exchange's ranking. */
  readonly age?: number;
  /**
   * The patient for whom a donor gives, or null for an altruist. A donor with this field need not
   * be in the graph.
   */
  readonly partner?: Label | null;
}

/**
 * Who takes part, and on what terms.
 *
 * @category Describe a market
 */
export interface MarketOptions {
  /**
   * What may be chosen, as from `exchangeRules` of `@stochmatch/exchange`.
   * @defaultValue a matching
   */
  readonly rules?: Rules;
  /**
   * The most matches for each participant with no capacity of their own.
   * @defaultValue 1
   */
  readonly capacity?: number;
  /**
   * The chance of still being there, for each participant with no availability of their own. A
   * participant who drops out loses all their edges at once, even edges that have passed their
   * tests.
   * @defaultValue 1
   */
  readonly availability?: number;
  /** The participants who have values of their own. Each may be listed only once. */
  readonly participants?: readonly Participant[];
  /**
   * The participants who have withdrawn. Their results are ignored, and they need not be in the
   * graph.
   */
  readonly without?: readonly Label[];
  /**
   * The least number of matches for each participant with no minimum of their own. In an exchange
   * it applies only to patients. Minimums affect the final matching, but not a plan.
   * @defaultValue 0
   */
  readonly minimum?: number;
  /** More groups by name, besides each participant's own `group`. They may overlap. */
  readonly groups?: Readonly<Record<string, readonly Label[]>>;
  /** The edges that are in every matching, with or without a test. */
  readonly lock?: readonly EdgeReference[];
  /** The edges that are never planned or matched. */
  readonly forbid?: readonly EdgeReference[];
  /**
   * What makes a matching best. Plans and estimates aim at the most matches for `max-cardinality`,
   * and at the most weight for every other objective.
   * @defaultValue `max-weight`
   */
  readonly objective?: Objective;
}

const CAPACITY = { min: 0, integer: true };
const AVAILABILITY = { min: 0, max: 1 };
/** Larger capacities are cut to this value, which is harmless: no vertex has this many edges. */
const MAX_CAPACITY = 2 ** 30;

/** Every call on a market accepts all these names, so that one object can serve several calls. */
const OPTION_NAMES = [
  ...["rules", "capacity", "availability", "participants", "without", "results", "objective"],
  ...["minimum", "groups", "lock", "forbid", "include", "rank", "columns", "clustering"],
  ...["budget", "budgets", "limits", "total", "target", "strategy", "strategies", "testRounds"],
  ...["seed", "samples", "precision", "confidence", "executor", "signal", "onProgress"],
];

export function resolveTerms(graph: Graph, options: MarketOptions): Terms {
  checkOptionNames(options, OPTION_NAMES);
  const capacityOf = (name: string, value: number): number =>
    Math.min(MAX_CAPACITY, checkNumber(name, value, CAPACITY));
  const capacities = new Int32Array(graph.vertexCount).fill(
    capacityOf("capacity", options.capacity ?? 1),
  );
  const availability = new Float64Array(graph.vertexCount).fill(
    checkNumber("availability", options.availability ?? 1, AVAILABILITY),
  );
  for (const [vertex, own] of listedParticipants(graph, options)) {
    const name = JSON.stringify(own.vertex);
    if (own.capacity !== undefined)
      capacities[vertex] = capacityOf(`The capacity of ${name}`, own.capacity);
    if (own.availability !== undefined) {
      availability[vertex] = checkNumber(
        `The availability of ${name}`,
        own.availability,
        AVAILABILITY,
      );
    }
  }
  for (const label of withdrawnLabels(options)) {
    if (graph.vertexOf(label) !== -1) availability[graph.vertexOf(label)] = 0;
  }
  return {
    rules: resolveRules(graph, capacities, options.rules),
    ...(availability.some((value) => value < 1) && { availability }),
  };
}

function resolveRules(graph: Graph, capacities: Int32Array, given: Rules | undefined): Rules {
  const unusual = capacities.findIndex((capacity) => capacity !== 1);
  if (given === undefined && partnersOf(graph)) {
    throw new StochmatchError(
      "INVALID_ARGUMENT",
      advice`This graph is a kidney exchange. Without its rules, a donor would give even if their patient gets nothing. Give ${fillIn("rules", "await exchangeRules(pool)")} from @stochmatch/exchange, or use loadMarket, which does that.`,
    );
  }
  if (given === undefined)
    return unusual === -1 ? PLAIN_MATCHING : { kind: "capacities", capacities };
  const { title, fields } = rulebookOf(given);
  if (!recordOf(fields)(given, graph)) {
    throw new StochmatchError("INVALID_ARGUMENT", "These rules were made for another graph.");
  }
  if (unusual === -1) return given;
  throw new StochmatchError(
    "INVALID_ARGUMENT",
    `In ${title} everyone has capacity 1, but ${JSON.stringify(graph.label(unusual))} is given ${capacities[unusual]}.`,
  );
}

/** The labels of the participants who have withdrawn, whether or not the graph has them. */
export function withdrawnLabels(options: MarketOptions): Set<Label> {
  const gone = listOption("participants", options.participants).filter(
    (own) => own?.availability === 0,
  );
  return new Set([...listOption("without", options.without), ...gone.map(({ vertex }) => vertex)]);
}

/** The `participants` who are in the graph, by vertex. */
export function listedParticipants(graph: Graph, options: MarketOptions): Map<number, Participant> {
  const withdrawn = withdrawnLabels(options);
  const listed = new Map<number, Participant>();
  for (const own of options.participants ?? []) {
    if (own?.partner !== undefined && graph.vertexOf(own.vertex) === -1) continue;
    const vertex = namedVertex(graph, own?.vertex, "participants", withdrawn);
    if (listed.has(vertex)) {
      throw new StochmatchError(
        "INVALID_ARGUMENT",
        `participants names ${JSON.stringify(own.vertex)} twice. Keep one entry.`,
      );
    }
    if (vertex !== -1) listed.set(vertex, own);
  }
  return listed;
}

/**
 * Finds the vertex of a label that was given in the option named `place`. An unknown label gives -1
 * if that participant has withdrawn, and an error otherwise.
 */
export function namedVertex(
  graph: Graph,
  label: Label,
  place: string,
  withdrawn: ReadonlySet<Label>,
): number {
  const vertex = graph.vertexOf(label);
  if (vertex !== -1 || withdrawn.has(label)) return vertex;
  throw new StochmatchError(
    "UNKNOWN_VERTEX",
    advice`${place} names ${JSON.stringify(label)}, which is not in the graph. If they have left, list them in ${fillIn("without")}.`,
  );
}

export function listOption<Item>(name: string, list: readonly Item[] = []): readonly Item[] {
  if (Array.isArray(list)) return list;
  throw new StochmatchError("INVALID_ARGUMENT", `${name} must be an array.`);
}
