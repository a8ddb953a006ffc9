import { StochmatchError, show } from "./errors.js";
import { type Edge, Graph, type GraphArrays, type ReadonlyNumbers } from "./graph.js";
import type { Label } from "./labels.js";

/**
 * A transplant that looks possible on paper, and the one test that decides it.
 *
 * @category Build a graph
 */
export interface Crossmatch extends Pick<Edge, "weight" | "probability"> {
  /** Who would give. */
  readonly donor: Label;
  /** Who would receive. */
  readonly patient: Label;
}

/**
 * Someone who is willing to give.
 *
 * @category Build a graph
 */
export interface Donor {
  /** The name. It may be that of a patient too, as where ids name pairs. */
  readonly donor: Label;
  /** The patient for whom they give, or null for an altruist. */
  readonly partner: Label | null;
}

/**
 * Who is in an exchange.
 *
 * @category Build a graph
 */
export interface Roster {
  /**
   * All the donors.
   * @defaultValue every id names a pair of one donor and one patient, and nobody is an altruist
   */
  readonly donors?: Iterable<Donor>;
  /** Patients to number first, who need not be in any crossmatch. */
  readonly patients?: Iterable<Label>;
}

/**
 * A kidney exchange as a bipartite graph, with an edge from donor to patient for each crossmatch.
 *
 * @category Build a graph
 */
export interface ExchangePool {
  /** A label is that person's id. A donor whose id is also a patient's is labelled `donor:ID`. */
  readonly graph: Graph;
  /** Per vertex: a donor's patient, -1 for an altruist, and for a patient the vertex itself. */
  readonly partners: ReadonlyNumbers;
}

const DONOR_PREFIX = "donor:";

const exchanges = new WeakMap<Graph, ReadonlyNumbers>();

/**
 * The partners that go with a graph, if it is an exchange's. The graph alone looks like any
 * two-sided market, and matching it as one would let a donor give whose patient gets nothing.
 */
export function partnersOf(graph: Graph): ReadonlyNumbers | undefined {
  return exchanges.get(graph);
}

/**
 * Builds an exchange from its crossmatches. Edge `i` is the `i`-th given.
 *
 * @throws {@link StochmatchError} for a donor who is not listed, or a crossmatch that is repeated.
 *
 * @example
 * ```ts
 * const pool = exchangePool([{ donor: "al", patient: "bea", weight: 3, probability: 0.7 }], {
 *   donors: [{ donor: "al", partner: null }],
 * });
 * ```
 *
 * @category Build a graph
 */
export function exchangePool(
  crossmatches: Iterable<Crossmatch>,
  roster: Roster = {},
): ExchangePool {
  const rows = [...crossmatches];
  const patients = new Set(roster.patients);
  const donors = roster.donors
    ? [...roster.donors]
    : [...new Set(rows.flatMap(({ donor, patient }) => [donor, patient]))].map((id) => ({
        donor: id,
        partner: id,
      }));
  for (const { donor, partner } of donors) {
    // An altruist is never inferred: a donor whose patient was forgotten would give for nothing.
    if (partner === undefined) {
      throw new StochmatchError(
        "INVALID_LABEL",
        `The donor ${show(donor)} needs a partner, or null for an altruist.`,
      );
    }
    if (partner !== null) patients.add(partner);
  }
  for (const { patient } of rows) patients.add(patient);

  const labels = new Map(
    donors.map(({ donor }) => [donor, patients.has(donor) ? `${DONOR_PREFIX}${donor}` : donor]),
  );
  const labelOf = (donor: Label): Label => {
    const label = labels.get(donor);
    if (label !== undefined) return label;
    throw new StochmatchError(
      "UNKNOWN_VERTEX",
      `${show(donor)} is in a crossmatch, but not among the donors.`,
    );
  };
  const graph = Graph.fromEdges(
    rows.map(({ donor, patient, weight, probability }) => ({
      source: labelOf(donor),
      target: patient,
      weight,
      probability,
    })),
    { vertices: [...patients, ...donors.map(({ donor }) => labelOf(donor))] },
  );
  const partners = Int32Array.from(
    [...patients, ...donors.map(({ partner }) => partner)],
    (label) => (label === null ? -1 : graph.vertexOf(label)),
  );
  exchanges.set(graph, partners);
  return { graph, partners };
}

/** The same people with other crossmatches, given by vertex. That takes far less memory than rows do. */
export function withCrossmatches(
  { graph: people, partners }: ExchangePool,
  crossmatches: Omit<GraphArrays, "vertexCount" | "labels">,
): ExchangePool {
  const labels = Array.from({ length: people.vertexCount }, (_, vertex) => people.label(vertex));
  const graph = Graph.fromArrays({ ...crossmatches, vertexCount: labels.length, labels });
  exchanges.set(graph, partners);
  return { graph, partners };
}

/**
 * The id of a donor or a patient, which is the label without any `donor:` that was put before it.
 *
 * @category Build a graph
 */
export function personId({ graph, partners }: ExchangePool, vertex: number): string {
  const label = String(graph.label(vertex));
  if (partners[vertex] === vertex || !label.startsWith(DONOR_PREFIX)) return label;
  const id = label.slice(DONOR_PREFIX.length);
  return graph.vertexOf(id) !== -1 || graph.vertexOf(Number(id)) !== -1 ? id : label;
}
