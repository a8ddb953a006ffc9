import { exchangePool, type ReadonlyNumbers } from "@stochmatch/graph";
import { counted, quote, withCrossmatches } from "@stochmatch/graph/internal";
import type { Diagnostics } from "../base/diagnostics.js";
import { LIMITS } from "../base/limits.js";
import type { PoolContent, PoolOptions } from "../base/pool.js";
import { assembleEdges } from "./assemble.js";
import { EdgeList } from "./edge-list.js";

/** The rows of an exchange as they come: one crossmatch each, of one donor with one patient. */
export class Crossmatches {
  /** Its labels are `donor ID` and `patient ID`, so that messages can use them. */
  readonly list: EdgeList;
  /** Per vertex of the list. */
  readonly #ids: string[] = [];
  readonly #vertices = { donor: new Map<string, number>(), patient: new Map<string, number>() };
  /** Each donor's partner, or null for an altruist. */
  readonly #partners = new Map<string, string | null>();
  readonly #patients = new Set<string>();
  readonly #direct: number[] = [];

  constructor(diagnostics: Diagnostics) {
    this.list = new EdgeList(diagnostics);
    diagnostics.maxEdges = LIMITS.crossmatches;
  }

  addPatient(id: string): void {
    this.#patients.add(id);
  }

  /** Reports a donor who has had another partner. */
  addDonor(id: string, partner: string | null, position = 0): void {
    const known = this.#partners.get(id);
    if (known === undefined) this.#partners.set(id, partner);
    else if (known !== partner) {
      const role = (patient: string | null): string =>
        patient === null ? "is an altruist" : `gives for ${quote(patient)}`;
      this.list.diagnostics.report(
        `the donor ${quote(id)} ${role(partner)} here, and ${role(known)} further up. Give each row of a donor the same partner.`,
        position,
      );
    }
  }

  /** The donor must have been added. Returns the row's index, or -1 if the row is dropped. */
  add(donor: string, patient: string, weight: number, position: number): number {
    if (this.#partners.get(donor) === patient) {
      this.#direct.push(position);
      return -1;
    }
    return this.list.add(
      this.#vertex("donor", donor, position),
      this.#vertex("patient", patient, position),
      weight,
      position,
    );
  }

  /** Replaces each partner by what it means, once all the patients are known. */
  renamePartners(meanings: ReadonlyMap<string, string | null>): void {
    for (const [donor, partner] of this.#partners)
      if (partner !== null) this.#partners.set(donor, meanings.get(partner) ?? null);
  }

  patientOf(row: number): string {
    return this.#ids[this.list.targets[row]];
  }

  assemble(options: PoolOptions): PoolContent {
    const { graph: rows, ...content } = assembleEdges(this.list, options);
    if (this.#direct.length > 0) {
      const dropped = counted(this.#direct.length, "row");
      this.list.diagnostics.warn(
        "SELF_LOOP",
        `dropped ${dropped} in which a donor gives to their own partner, which is no exchange.`,
        this.#direct[0],
      );
    }
    const donors = Array.from(this.#partners, ([donor, partner]) => ({ donor, partner }));
    const partners = donors.flatMap(({ partner }) => partner ?? []);
    const isPatient = (vertex: number): boolean => this.list.labels[vertex].startsWith("patient");
    const patients = new Set([
      ...this.#patients,
      ...partners,
      ...this.#ids.filter((_, vertex) => isPatient(vertex)),
    ]);
    const people = exchangePool([], { donors, patients });
    // The donors are numbered after the patients, in the order given.
    const donorVertices = new Map(donors.map(({ donor }, index) => [donor, patients.size + index]));
    const vertices = this.#ids.map((id, vertex) =>
      isPatient(vertex) ? people.graph.vertexOf(id) : (donorVertices.get(id) as number),
    );
    const renumber = (ends: ReadonlyNumbers): Int32Array =>
      new Int32Array(ends).map((end) => vertices[end]);
    const arrays = { ...rows, sources: renumber(rows.sources), targets: renumber(rows.targets) };
    return { ...content, ...withCrossmatches(people, arrays) };
  }

  #vertex(role: "donor" | "patient", id: string, position: number): number {
    const known = this.#vertices[role].get(id);
    if (known !== undefined) return known;
    const vertex = this.list.vertex(`${role} ${id}`, position);
    this.#vertices[role].set(id, vertex);
    this.#ids[vertex] = id;
    return vertex;
  }
}
