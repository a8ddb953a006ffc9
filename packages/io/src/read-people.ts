import type { Graph, Label } from "@stochmatch/graph";
import { partnersOf, quote } from "@stochmatch/graph/internal";
import { openTable } from "./assembly/open-table.js";
import type { Table } from "./assembly/table.js";
import type { Diagnostics } from "./base/diagnostics.js";
import type { InputFile, NamingOptions } from "./base/pool.js";
import { openSource } from "./cells/source.js";
import { VertexFinder } from "./names/vertex-finder.js";
import { directionOf, type Schema } from "./reading/headings.js";
import { meansNoPartner } from "./reading/partner-cells.js";

/** A table with one participant in each row, and a way to look up their names. */
export interface People {
  readonly table: Table;
  readonly finder: VertexFinder;
  /** The side of the listed participants, taken from the heading of the column of names. */
  readonly side: string;
  /** The vertex with this name, or -1. It warns once if a name fits a patient and a donor. */
  find(name: string, line: number): number;
}

export async function openPeople(
  graph: Graph,
  file: InputFile,
  schema: Schema,
  options: NamingOptions,
  diagnostics: Diagnostics,
): Promise<People> {
  const table = await openTable(
    file,
    openSource(file, options, diagnostics),
    schema,
    options,
    diagnostics,
  );
  const finder = new VertexFinder({ graph }, options);
  finder.stored = table.sheet.stored;
  const heading = table.headings[table.column("vertex")];
  const role = partnersOf(graph) && directionOf(heading);
  const side = role ?? heading;
  let hasWarned = false;
  const find = (name: string, line: number): number => {
    const vertex = finder.find(name, side);
    if (!role && !hasWarned && finder.namesakeOf(vertex) !== -1 && !name.startsWith("patient:")) {
      hasWarned = true;
      diagnostics.warn(
        "SHARED_IDS",
        `${quote(name)} is the id of a patient and of someone else's donor, and is taken for the patient. Write "donor:${name}" for the donor, or head the column Donor or Patient.`,
        line,
      );
    }
    return vertex;
  };
  return { table, finder, side, find };
}

/**
 * Checks the partner in a row against the pool. For a donor who is not in the pool, it returns the
 * partner instead.
 */
type PartnerReader = (
  vertex: number,
  cells: readonly string[],
  line: number,
) => { partner: Label | null } | undefined;

/** Undefined unless the table lists an exchange's donors with their partners. */
export function partnerReader(
  graph: Graph,
  { table, finder, side }: People,
  diagnostics: Diagnostics,
): PartnerReader | undefined {
  const partners = partnersOf(graph);
  const column = table.column("partner");
  const listsDonors = side === "donor" || (side !== "patient" && table.column("age") !== -1);
  if (!partners || column === -1 || !listsDonors) return undefined;
  const roleOf = (partner: Label | null): string =>
    partner === null ? "is an altruist" : `gives for ${quote(String(partner))}`;
  return (vertex, cells, line) => {
    const text = table.text(cells[column]);
    const patient = finder.find(text, "patient");
    const isAltruist = patient === -1 && meansNoPartner(text);
    const partner = isAltruist ? null : patient === -1 ? text : graph.label(patient);
    if (vertex === -1) return { partner };
    const known = partners[vertex] === -1 ? null : graph.label(partners[vertex]);
    // An empty cell is not a conflict, because the user may be relying on the pool's partner.
    if (partners[vertex] !== vertex && partner !== known && text !== "") {
      diagnostics.report(
        `the donor ${quote(String(graph.label(vertex)))} ${roleOf(partner)} here, and ${roleOf(known)} in the pool. Keep one.`,
        line,
        "CONFLICT",
      );
    }
    return undefined;
  };
}
