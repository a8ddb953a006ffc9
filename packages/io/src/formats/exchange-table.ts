import { advice, fillIn, quote } from "@stochmatch/graph/internal";
import { Crossmatches } from "../assembly/crossmatches.js";
import type { Table } from "../assembly/table.js";
import type { Diagnostics } from "../base/diagnostics.js";
import type { PoolContent, PoolOptions } from "../base/pool.js";
import { looksNumeric } from "../cells/sheet.js";
import type { Schema } from "../reading/headings.js";
import { checkColumns, costOf, readValues } from "./pool-table.js";

export const EXCHANGE: Schema = {
  keys: ["donor", "patient"],
  values: ["weight", "probability", "failure", "partner"],
  isValue: looksNumeric,
  positions: () => ["donor", "patient", "weight", "probability", "partner"],
};

/** What other tools write for a missing value. As a partner, it would make an altruist wait for nobody. */
const MISSING = /^(?:na|n\/a|nan|null|none|-|altruist|ndd)$/i;

/** One crossmatch a row. Without a `partner` column the ids name pairs, and nobody is an altruist. */
export function readExchangeRows(
  table: Table,
  options: PoolOptions,
  diagnostics: Diagnostics,
): PoolContent {
  checkColumns(table, EXCHANGE, options, diagnostics);
  const columns = (["donor", "patient", "partner"] as const).map((role) => table.column(role));
  const arePairs = columns[2] === -1;
  const crossmatches = new Crossmatches(diagnostics);
  const [donors, patients] = [new Set<string>(), new Set<string>()];
  const doubtful = new Map<string, number>();
  readValues(table, crossmatches.list, options, (cells, line) => {
    const [donor, patient, partner] = columns.map((column) => table.text(cells[column]));
    if (!donor || !patient) {
      diagnostics.report(`the ${donor ? "patient" : "donor"} is missing.`, line);
      return -1;
    }
    donors.add(donor);
    patients.add(patient);
    if (MISSING.test(partner) && !doubtful.has(partner)) doubtful.set(partner, line);
    crossmatches.addDonor(donor, arePairs ? donor : partner || null, line);
    if (arePairs) crossmatches.addDonor(patient, patient, line);
    return crossmatches.add(donor, patient, 1, line);
  });

  for (const [partner, line] of doubtful) {
    if (!patients.has(partner))
      diagnostics.fail(
        `the partner ${quote(partner)} is no patient. For an altruist, leave the cell empty.`,
        line,
      );
  }
  if (arePairs && donors.size > 0 && ![...donors].some((donor) => patients.has(donor))) {
    diagnostics.fail(
      advice`with no "partner" column the ids name pairs, but none is both a donor and a patient. Add that column, with the patient for whom each donor gives, or name it with ${fillIn("columns", { partner: "HEADING" })}.`,
      table.line,
      "MISSING_COLUMN",
    );
  }
  if (arePairs)
    diagnostics.explain(
      "IDS_ARE_PAIRS",
      'There is no "partner" column, so each id names a pair, and nobody is an altruist.',
    );
  return {
    ...crossmatches.assemble(options),
    ...costOf(table.headings[table.column("weight")]),
  };
}
