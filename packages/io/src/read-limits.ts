import type { Graph, Label } from "@stochmatch/graph";
import { advice, fillIn, quote } from "@stochmatch/graph/internal";
import { conclude, Diagnostics } from "./base/diagnostics.js";
import type { Findings, InputFile, NamingOptions } from "./base/pool.js";
import { readingsOf } from "./cells/number-reader.js";
import { looksNumeric } from "./cells/sheet.js";
import { openPeople } from "./read-people.js";
import { columnsFor, type Schema } from "./reading/headings.js";

/**
 * The budgets of a limits file.
 *
 * @category Read results and participants
 */
export interface LoadedLimits extends Findings {
  /** Each participant's budget, keyed by the graph's own label. */
  readonly limits: Map<Label, number>;
}

const LIMITS_TABLE: Schema = {
  keys: ["vertex"],
  values: ["budget"],
  isValue: looksNumeric,
  positions: () => ["vertex", "budget"],
};

/**
 * Reads a table of `vertex,budget`.
 *
 * @throws {@link FileError} if a row names no vertex of the graph, or two rows disagree.
 * @category Read results and participants
 */
export async function readLimits(
  graph: Graph,
  file: InputFile,
  options: NamingOptions = {},
): Promise<LoadedLimits> {
  const diagnostics: Diagnostics = new Diagnostics(file.name, { isBesidePool: true });
  const { table, finder, side, find } = await openPeople(
    graph,
    file,
    LIMITS_TABLE,
    options,
    diagnostics,
  );
  const [vertexColumn, budgetColumn] = [table.column("vertex"), table.column("budget")];
  if (budgetColumn === -1) {
    diagnostics.fail(
      advice`no "budget" column. Name it with ${fillIn("columns", { budget: "HEADING" })}.`,
      table.line,
      "MISSING_COLUMN",
    );
  }

  for (const role of ["capacity", "availability"] as const) {
    const [column] = columnsFor(role, table.headings);
    if (column === undefined) continue;
    const use = column === budgetColumn ? "is read as a budget of tests" : "is not read";
    diagnostics.warn(
      "UNREAD_COLUMN",
      advice`${quote(table.headings[column])} ${use}. ${fillIn("participants")} takes each one's ${role}.`,
      table.line,
    );
  }

  const rows = new Map<number, { budget: number; line: number }>();
  table.forEachRow((cells, line) => {
    const name = table.text(cells[vertexColumn]);
    if (finder.passesOver(name, side)) return;
    const text = cells[budgetColumn] ?? "";
    const vertex = find(name, line);
    const budget = wholeNumberIn(text);
    const earlier = rows.get(vertex);
    if (vertex === -1) diagnostics.report(finder.explain(name, side), line, "UNKNOWN_NAME");
    else if (!Number.isSafeInteger(budget) || budget < 0) {
      diagnostics.report(`the budget ${quote(text)} is not a whole number of 0 or more.`, line);
    } else if (earlier && earlier.budget !== budget) {
      const place = diagnostics.place(earlier.line);
      diagnostics.report(`${quote(name)} has another budget on ${place}. Keep one of them.`, line);
    } else rows.set(vertex, { budget, line });
  }, finder.knows);
  diagnostics.throwIfAny();
  const limits = new Map([...rows].map(([vertex, { budget }]) => [graph.label(vertex), budget]));
  return { limits, ...conclude(diagnostics.findings, options), ...finder.findings };
}

/**
 * Reads a cell as a whole number. `1,200` gives 1200, because 1.2 is not whole. `1,000` could be 1
 * or 1000, so it gives NaN.
 */
function wholeNumberIn(text: string): number {
  const [only, other] = new Set(readingsOf(text).filter(Number.isInteger));
  return only === undefined || other !== undefined || text.endsWith("%") ? Number.NaN : only;
}
