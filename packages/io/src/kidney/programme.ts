import { advice, counted, fillIn, quote, setTo, type Wording } from "@stochmatch/graph/internal";
import { assembleSwaps } from "../assembly/assemble.js";
import { Crossmatches } from "../assembly/crossmatches.js";
import { EdgeList } from "../assembly/edge-list.js";
import type { Diagnostics } from "../base/diagnostics.js";
import type { PoolContent, PoolOptions } from "../base/pool.js";
import { describeModel, failureChance } from "./failure-models.js";

// Turns a kidney exchange, from any of the kidney formats, into a pool. An edge is either one
// crossmatch, or a two-way swap made of two opposite arcs. These formats give no probabilities, so
// a failure model supplies them, usually from each patient's PRA.

/** A possible transplant from one donor to one patient, before any crossmatch. */
export interface Arc {
  readonly donor: string;
  readonly patient: string;
  readonly weight: number;
  readonly position: number;
}

/** A kidney exchange, whichever format it came in. */
export interface Programme {
  /** Each donor's partner, or null for an altruist. */
  readonly partners: ReadonlyMap<string, string | null>;
  /** Each patient's PRA from 0 to 1, where it is known. */
  readonly pras: ReadonlyMap<string, number | undefined>;
  /** Each donor's age, where it is known. */
  readonly ages?: ReadonlyMap<string, number>;
  readonly arcs: readonly Arc[];
  /** Says where this format keeps PRA, or that it has none, for the error about a missing PRA. */
  readonly praSource: string;
}

/** Builds a pool of single crossmatches if the option `exchange` is set, or else of swaps. */
export function assembleProgramme(
  programme: Programme,
  options: PoolOptions,
  diagnostics: Diagnostics,
): PoolContent {
  diagnostics.throwIfAny();
  const { noEdge = [] } = options;
  const arcs = programme.arcs.filter(({ weight }) => !noEdge.includes(weight));
  // These formats list only possible arcs, so a weight of 0 is not questioned as "no edge".
  const pool = (options.exchange ? asCrossmatches : asSwaps)(
    { ...programme, arcs },
    { ...options, noEdge: [] },
    diagnostics,
  );
  const isIn = (label: string): boolean => pool.graph.vertexOf(label) !== -1;
  const pras = new Map<string, number>();
  for (const [patient, pra] of programme.pras)
    if (pra !== undefined && isIn(patient)) pras.set(patient, pra);
  const ages = new Map<string, number>();
  for (const [donor, age] of (options.exchange && programme.ages) || [])
    ages.set(isIn(`donor:${donor}`) ? `donor:${donor}` : donor, age);
  return { ...pool, ...(pras.size > 0 && { pras }), ...(ages.size > 0 && { ages }) };
}

function asCrossmatches(
  programme: Programme,
  options: PoolOptions,
  diagnostics: Diagnostics,
): PoolContent {
  const crossmatches = new Crossmatches(diagnostics);
  for (const [donor, partner] of programme.partners) crossmatches.addDonor(donor, partner);
  for (const patient of programme.pras.keys()) crossmatches.addPatient(patient);
  for (const { donor, patient, weight, position } of programme.arcs)
    crossmatches.add(donor, patient, weight, position);
  const model = applyModel(
    programme,
    crossmatches.list,
    (row) => crossmatches.patientOf(row),
    options,
  );
  if (model) diagnostics.explain("FAILURE_MODEL", model);
  return crossmatches.assemble(options);
}

/**
 * Builds a pool of two-way swaps, in which each vertex is a patient. If several of a patient's
 * donors suit the same recipient, only the donor with the best score is used.
 */
function asSwaps(
  programme: Programme,
  options: PoolOptions,
  diagnostics: Diagnostics,
): PoolContent {
  const list = new EdgeList(diagnostics);
  for (const partner of programme.partners.values()) if (partner !== null) list.vertex(partner);
  const givers: string[] = [];
  const rows = new Map<number, number>();
  const passedOver = new Set<string>();
  for (const { donor, patient, weight, position } of programme.arcs) {
    const partner = programme.partners.get(donor) ?? null;
    // A patient who brings no donor can be in no swap.
    const [from, to] = [partner === null ? -1 : list.find(partner), list.find(patient)];
    if (from === -1 || to === -1) continue;
    const row = rows.get(from * list.labels.length + to);
    if (row === undefined || givers[row] === donor) {
      rows.set(from * list.labels.length + to, list.add(from, to, weight, position));
      givers.push(donor);
    } else if (weight > list.weights[row]) {
      passedOver.add(givers[row]);
      [list.weights[row], givers[row]] = [weight, donor];
    } else passedOver.add(donor);
  }

  const patientOf = (row: number): string => list.labels[list.targets[row]];
  const model = applyModel(programme, list, patientOf, options);
  list.extraColumns.push({
    name: "crossmatch",
    values: givers.map((donor, row) => `donor ${donor} to patient ${patientOf(row)}`),
  });
  const pool = assembleSwaps(list, options);
  const unused = programme.arcs.length - 2 * pool.graph.edgeCount;
  for (const loss of describeLosses(programme, [...passedOver], unused))
    diagnostics.explain("SWAPS", loss);
  if (model) diagnostics.explain("FAILURE_MODEL", model);
  return { ...pool, ...(passedOver.size > 0 && { untriedDonors: [...passedOver] }) };
}

function describeLosses(
  { partners }: Programme,
  passedOver: readonly string[],
  unused: number,
): Wording[] {
  const altruists = [...partners.values()].filter((partner) => partner === null).length;
  const notes = [];
  if (altruists > 0)
    notes.push(
      advice`Left out ${counted(altruists, "altruist")}: ${setTo("maxChain", 2)}, or more, would add the chains that they start.`,
    );
  if (passedOver.length > 0) {
    const names =
      passedOver.slice(0, 5).map(quote).join(", ") + (passedOver.length > 5 ? " and others" : "");
    notes.push(
      advice`A swap tests only a patient's best-scoring donor, and leaves ${names} untried. ${fillIn("maxCycle")} plans every donor.`,
    );
  }
  const more = unused > 0 ? `, and ${counted(unused, "arc")} that no swap uses` : "";
  notes.push(
    advice`${setTo("maxCycle", 3)} would add three-way cycles${more}. A test is then one crossmatch.`,
  );
  return notes;
}

/** Gives each row its probability of passing. Returns a note that names the model. */
function applyModel(
  { pras, praSource }: Programme,
  list: EdgeList,
  patientOf: (row: number) => string,
  options: PoolOptions,
): string | undefined {
  const patients = Array.from({ length: list.count }, (_, row) => patientOf(row));
  const unknown = patients.find((patient) => pras.get(patient) === undefined);
  const isAnyKnown =
    unknown === undefined || patients.some((patient) => pras.get(patient) !== undefined);
  const takesDefault = isAnyKnown && options.probability === undefined;
  const model = options.failureModel ?? (takesDefault ? "apd" : undefined);
  const needsPra =
    model === undefined ? options.probability === undefined : typeof model === "string";
  if (
    unknown !== undefined &&
    needsPra &&
    (options.failureModel !== undefined || options.requireProbabilities)
  ) {
    list.diagnostics.fail(
      advice`the PRA of pair ${quote(unknown)} is not known: ${praSource}. Give ${fillIn("failureModel", "F")}, the probability that one crossmatch fails.`,
      undefined,
      "NO_PROBABILITY",
    );
  }
  if (model === undefined) {
    const test = options.exchange ? "crossmatch" : "swap";
    return options.probability === undefined
      ? undefined
      : `Failure model: each ${test} passes with probability ${options.probability}.`;
  }
  patients.forEach((patient, row) => {
    if (needsPra && pras.get(patient) === undefined) return;
    // Rounding removes floating-point noise, so that 1 − 0.58 gives exactly 0.42.
    list.probabilities[row] = Number(
      (1 - failureChance(model, pras.get(patient) ?? 0)).toPrecision(15),
    );
  });
  return describeModel(model);
}

/** A vertex of a format that numbers its pairs and altruists together. */
export interface Person {
  readonly label: string;
  readonly isAltruist: boolean;
  readonly pra: number | undefined;
}

/**
 * Builds a programme from arcs whose ends are indices into `people`. An arc into an altruist is a
 * dummy that stands for no transplant, and is dropped.
 */
export function numberedProgramme(
  all: EdgeList,
  people: readonly Person[],
  praSource: string,
): Programme {
  const arcs: Arc[] = [];
  for (let row = 0; row < all.count; row++) {
    const [from, to] = [people[all.sources[row]], people[all.targets[row]]];
    if (!to.isAltruist)
      arcs.push({
        donor: from.label,
        patient: to.label,
        weight: all.weights[row],
        position: all.positions[row],
      });
  }
  return {
    partners: new Map(people.map(({ label, isAltruist }) => [label, isAltruist ? null : label])),
    pras: new Map(
      people.filter(({ isAltruist }) => !isAltruist).map(({ label, pra }) => [label, pra]),
    ),
    arcs,
    praSource,
  };
}
