import { advice, fillIn, quote } from "@stochmatch/graph/internal";
import type { Diagnostics } from "../base/diagnostics.js";
import {
  asksForFailure,
  explainResult,
  isUntested,
  isVerdict,
  parseResult,
} from "../reading/result-words.js";
import type { TestRow, TestRows } from "./test-rows.js";

/**
 * Returns what tells whether a row's test passed. That is undefined for a test that was not run, and for
 * a result that it has reported as unclear.
 */
export function outcomeReader(
  { resultHeading }: TestRows,
  diagnostics: Diagnostics,
): (row: TestRow) => boolean | undefined {
  const heading =
    resultHeading ??
    diagnostics.fail(
      advice`no "result" column. Name it with ${fillIn("columns", { result: "HEADING" })}.`,
      undefined,
      "MISSING_COLUMN",
    );
  const needsVerdicts = asksForFailure(heading);
  return ({ result, position }) => {
    if (isUntested(result)) return undefined;
    const passed = parseResult(result);
    if (passed === undefined) diagnostics.report(explainResult(result), position);
    else if (needsVerdicts && !isVerdict(result)) {
      const doubt = `under ${quote(heading)}, ${quote(result)} may mean either.`;
      diagnostics.report(`${doubt} Write pass or fail.`, position);
    } else return passed;
    return undefined;
  };
}
