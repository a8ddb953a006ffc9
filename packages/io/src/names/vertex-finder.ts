import type { Label, ReadonlyNumbers } from "@stochmatch/graph";
import { advice, partnersOf, quote, setTo, type Wording } from "@stochmatch/graph/internal";
import type { Findings, NamingOptions, Pool } from "../base/pool.js";
import { type NameIndex, nameIndexOf } from "./name-index.js";
import { canonical } from "./name-keys.js";

// Resolves the names in a file that goes with a pool, such as a file of results. One id may belong
// to two participants, so the heading over a name helps to choose. For a name that is not found,
// the message suggests a likely typing error, or says how to withdraw the participant.

/**
 * Finds a pool's vertices by their names as they come back from a spreadsheet, and knows who has
 * withdrawn. A `side` is the heading of the name's column. It chooses between labels such as
 * `reviewer:1` and `paper:1`. In an exchange the side is `donor` or `patient`, and chooses between
 * a donor and a patient who have the same id.
 */
export class VertexFinder {
  /** For the workbook being read: maps a name as shown to the value stored, as `007` to 7. */
  stored: ReadonlyMap<string, string> | undefined;
  readonly #index: NameIndex;
  readonly #pool: Pool;
  readonly #partners: ReadonlyNumbers | undefined;
  /** The withdrawn participants' labels, keyed by vertex, or by name if the pool lacks them. */
  readonly #withdrawn = new Map<number | string, Label>();
  readonly #passedOver: Label[] | undefined;

  constructor(pool: Pool, { without }: NamingOptions = {}) {
    this.#pool = pool;
    this.#index = nameIndexOf(pool.graph);
    this.#partners = pool.partners ?? partnersOf(pool.graph);
    this.#passedOver = without && [];
    for (const label of without ?? []) {
      const vertex = this.find(String(label));
      this.#withdrawn.set(vertex === -1 ? canonical(String(label)) : vertex, label);
    }
  }

  /** The rows that `passesOver` has skipped, in the form that a reader adds to its result. */
  get findings(): Pick<Findings, "passedOver"> {
    return this.#passedOver ? { passedOver: this.#passedOver } : {};
  }

  /** Whether a row with this name is to be left out, as that participant has withdrawn. */
  passesOver(text: string, side = ""): boolean {
    if (this.#withdrawn.size === 0) return false;
    const vertex = this.find(text, side);
    const keys = [canonical(`${side}:${text}`), vertex === -1 ? canonical(text) : vertex];
    const label = keys.map((key) => this.#withdrawn.get(key)).find((found) => found !== undefined);
    if (label !== undefined) this.#passedOver?.push(label);
    return label !== undefined;
  }

  /** Whether the pool has this name on any side, or the name belongs to someone who withdrew. */
  readonly knows = (text: string): boolean =>
    this.#index.has(text) || this.#withdrawn.has(canonical(text));

  /** Returns the vertex with this name, or -1. */
  find(text: string, side = ""): number {
    const vertex = this.#findAsTyped(text, side);
    if (vertex !== -1) return vertex;
    const alias = this.#index.aliases.get(text) ?? this.stored?.get(text);
    return alias === undefined ? -1 : this.#findAsTyped(alias, side);
  }

  /**
   * For a patient: the donor who has the same id but is not this patient's donor. Returns -1 if
   * there is no such donor.
   */
  namesakeOf(vertex: number): number {
    const partners = this.#partners;
    if (partners?.[vertex] !== vertex) return -1;
    const donor = this.#pool.graph.vertexOf(`donor:${this.#pool.graph.label(vertex)}`);
    return donor !== -1 && partners[donor] !== vertex ? donor : -1;
  }

  /** Why a name was not found, and what to do. */
  explain(text: string, side = ""): Wording {
    if (text === "") return "the name is missing.";
    const other = this.find(text);
    if (other !== -1) {
      const role = side === "donor" ? "patient" : "donor";
      const lead = `${quote(text)} is a ${role} of the pool, and no ${side}.`;
      const left = advice`If the ${side} of that id has left, give ${setTo("without", [`${side}:${text}`])}`;
      return String(this.#withdrawn.get(other)) === text
        ? advice`${lead} ${left} in place of ${quote(text)}, which withdraws the ${role}.`
        : advice`${lead} ${left}.`;
    }
    const near = this.#index.slipFor(text);
    const isReformatted =
      near !== undefined && near === this.#index.nearMiss(text) && /\d/.test(text);
    // Withdrawing the name is not suggested here, because the row's result would be lost.
    if (isReformatted) {
      return `${quote(text)} is not in the pool. Did a spreadsheet change ${quote(near)}? Retype it in a cell that is formatted as text.`;
    }
    const doubt = near === undefined ? "" : ` Did you mean ${quote(near)}?`;
    return advice`${quote(text)} is not in the pool.${doubt} If they have left, give ${setTo("without", [text])}.`;
  }

  #findAsTyped(text: string, side: string): number {
    const [graph, partners] = [this.#pool.graph, this.#partners];
    const sided = graph.vertexOf(`${side}:${text}`);
    if (sided !== -1) return sided;
    const vertex = this.#index.find(text);
    if (!partners) return vertex;
    const [, role = side, id = text] = (vertex === -1 && /^(donor|patient):(.*)/s.exec(text)) || [];
    if (role !== "donor" && role !== "patient") return vertex;
    const isDonor = (found: number): boolean => found !== -1 && partners[found] !== found;
    const own = id === text ? vertex : this.#index.find(id);
    if (role === "patient") return isDonor(own) ? -1 : own;
    return isDonor(own) ? own : this.#index.find(`donor:${id}`);
  }
}
