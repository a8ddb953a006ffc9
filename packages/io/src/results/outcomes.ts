import { StochmatchError } from "@stochmatch/graph";
import { advice, fillIn, quote } from "@stochmatch/graph/internal";
import type { Diagnostics } from "../base/diagnostics.js";
import type { TableOptions } from "../base/pool.js";
import {
  asksForFailure,
  explainResult,
  isUntested,
  isVerdict,
  parseResult,
} from "../reading/result-words.js";
import type { TestRow, TestRows } from "./test-rows.js";

/**
 * Makes a function that says whether a row's test passed. The function returns undefined for a test
 * that was not run, and for an unclear result, which it also reports.
 */
export function outcomeReader(
  { resultHeading }: TestRows,
  { resultWords = {} }: TableOptions,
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
  const meanings = new Map<string, boolean>();
  for (const [word, meaning] of Object.entries(resultWords)) {
    if (meaning !== "pass" && meaning !== "fail") {
      throw new StochmatchError(
        "INVALID_ARGUMENT",
        advice`In ${fillIn("resultWords")}, ${quote(word)} must mean pass or fail, and not ${quote(String(meaning))}.`,
      );
    }
    meanings.set(word.trim().toLowerCase(), meaning === "pass");
  }
  // The same unknown word is likely to fill many rows, so each word is reported only once.
  const unknown = new Set<string>();
  return ({ result, position }) => {
    const word = result.toLowerCase();
    if (meanings.has(word)) return meanings.get(word);
    if (isUntested(result) || unknown.has(word)) return undefined;
    const passed = parseResult(result);
    if (passed === undefined) {
      unknown.add(word);
      diagnostics.report(explainResult(result), position);
    } else if (needsVerdicts && !isVerdict(result)) {
      const doubt = `under ${quote(heading)}, ${quote(result)} may mean either.`;
      diagnostics.report(`${doubt} Write pass or fail.`, position);
    } else return passed;
    return undefined;
  };
}
