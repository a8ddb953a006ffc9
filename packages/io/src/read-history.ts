import { counted } from "@stochmatch/graph/internal";
import { withOwnColumns } from "./assembly/open-table.js";
import { conclude, Diagnostics } from "./base/diagnostics.js";
import type { ExtraColumn, InputFile, TableOptions } from "./base/pool.js";
import { outcomeReader } from "./results/outcomes.js";
import { readTestRows, type TestRows } from "./results/test-rows.js";

/** The past tests of one file that have a result, as parallel lists. */
export interface LoadedHistory {
  readonly sources: readonly string[];
  readonly targets: readonly string[];
  readonly passed: readonly boolean[];
  /** The file's columns other than the two ends and the result. */
  readonly columns: readonly ExtraColumn[];
  readonly unit: TestRows["unit"];
}

/** Reads a table of past tests with their results, such as a filled-in plan. It needs no pool. */
export async function readHistory(
  file: InputFile,
  given: TableOptions & { readonly exchange?: boolean },
): Promise<LoadedHistory> {
  const diagnostics = new Diagnostics(file.name, { isBesidePool: true });
  const rows = await readTestRows(file, withOwnColumns(file, given), diagnostics);
  const readOutcome = outcomeReader(rows, given, diagnostics);
  const history = {
    sources: [] as string[],
    targets: [] as string[],
    passed: [] as boolean[],
    columns: rows.others.map((name) => ({ name, values: [] as string[] })),
    unit: rows.unit,
  };
  let untested = 0;
  rows.forEach((row) => {
    const passed = readOutcome(row);
    if (passed === undefined) untested++;
    else if (!row.source || !row.target)
      diagnostics.report(`the ${row.source ? "target" : "source"} is missing.`, row.position);
    else {
      history.sources.push(row.source);
      history.targets.push(row.target);
      history.passed.push(passed);
      for (const [index, { values }] of history.columns.entries()) values.push(row.others[index]);
    }
  });
  diagnostics.throwIfAny();
  if (untested > 0)
    diagnostics.note("NO_RESULTS", `left out ${counted(untested, "row")} with no result.`);
  conclude(diagnostics.findings, given);
  return history;
}
