import { advice, fillIn } from "@stochmatch/graph/internal";
import { Crossmatches } from "../assembly/crossmatches.js";
import type { Table } from "../assembly/table.js";
import type { Diagnostics } from "../base/diagnostics.js";
import type { PoolContent, PoolOptions } from "../base/pool.js";
import { isPra } from "../reading/headings.js";
import { readPartners } from "../reading/partner-cells.js";
import { readValues } from "./list-values.js";
import { aboutList } from "./pool-table.js";

/**
 * Reads a kidney exchange from a table with one crossmatch in each row. Without a `partner` column,
 * each id names a pair and nobody is an altruist.
 */
export function readExchangeRows(
  table: Table,
  options: PoolOptions,
  diagnostics: Diagnostics,
): PoolContent {
  const [donorColumn, patientColumn, partnerColumn] = (
    ["donor", "patient", "partner"] as const
  ).map((role) => table.column(role));
  const arePairs = partnerColumn === -1;
  const crossmatches = new Crossmatches(diagnostics);
  const [donors, patients] = [new Set<string>(), new Set<string>()];
  const partnerCells = new Map<string, number>();
  readValues(table, crossmatches.list, options, (cells, line) => {
    const [donor, patient] = [table.text(cells[donorColumn]), table.text(cells[patientColumn])];
    if (!donor || !patient) {
      diagnostics.report(`the ${donor ? "patient" : "donor"} is missing.`, line);
      return -1;
    }
    const partner = arePairs ? donor : table.text(cells[partnerColumn]);
    donors.add(donor);
    patients.add(patient);
    if (!partnerCells.has(partner)) partnerCells.set(partner, line);
    crossmatches.addDonor(donor, partner || null, line);
    if (arePairs) crossmatches.addDonor(patient, patient, line);
    return crossmatches.add(donor, patient, 1, line);
  });

  if (!arePairs) crossmatches.renamePartners(readPartners(partnerCells, patients, diagnostics));
  else if (donors.size > 0 && ![...donors].some((donor) => patients.has(donor))) {
    diagnostics.fail(
      advice`with no "partner" column the ids name pairs, but none is both a donor and a patient. Add that column, with the patient for whom each donor gives, or name it with ${fillIn("columns", { partner: "HEADING" })}.`,
      table.line,
      "MISSING_COLUMN",
    );
  } else {
    diagnostics.explain(
      "IDS_ARE_PAIRS",
      'There is no "partner" column, so each id names a pair, and nobody is an altruist.',
    );
  }
  const pool = crossmatches.assemble(options);
  return { ...pool, ...aboutList(table), ...prasIn(pool) };
}

/**
 * Reads the patients' PRA, if a column gives it. The values are taken for percentages if the column
 * has a % sign, or if any value is above 1.
 */
function prasIn({ graph, extraColumns }: PoolContent): Pick<PoolContent, "pras"> {
  const column = extraColumns.find(({ name }) => isPra(name));
  if (!column) return {};
  const given = new Map<string, number>();
  let isPercent = column.name.includes("%");
  column.values.forEach((text, edge) => {
    const pra = Number.parseFloat(text.replace(",", "."));
    isPercent ||= pra > 1 || text.includes("%");
    if (pra >= 0 && pra <= 100) given.set(String(graph.label(graph.targets[edge])), pra);
  });
  return { pras: new Map(Array.from(given, ([name, pra]) => [name, isPercent ? pra / 100 : pra])) };
}
