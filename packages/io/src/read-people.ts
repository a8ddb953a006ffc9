import type { Graph } from "@stochmatch/graph";
import { partnersOf, quote } from "@stochmatch/graph/internal";
import { openTable } from "./assembly/open-table.js";
import type { Table } from "./assembly/table.js";
import type { Diagnostics } from "./base/diagnostics.js";
import type { InputFile, NamingOptions } from "./base/pool.js";
import { openSource } from "./cells/source.js";
import { VertexFinder } from "./names/vertex-finder.js";
import { directionOf, type Schema } from "./reading/headings.js";

/** A table with one participant a row, and a way to look up the name in each. */
export interface People {
  readonly table: Table;
  readonly finder: VertexFinder;
  /** The side that the heading over the names gives them. */
  readonly side: string;
  /** The vertex that a name means, or -1. It warns if the name could mean two. */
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
