import type { Diagnostics } from "./diagnostics.js";
import type { InputFile, TableOptions } from "./pool.js";
import { delimitedSheet } from "./table/delimited.js";
import { unguard } from "./table/formula-guard.js";
import type { Role, Schema } from "./table/headings.js";
import { looksNumeric } from "./table/sheet.js";
import { Table } from "./table/table.js";
import { isJson, isObject, parseJson } from "./text/json.js";
import { SourceText } from "./text/source-text.js";

/** One row of a plan, as text. */
export interface TestRow {
  readonly source: string;
  readonly target: string;
  readonly result: string;
  readonly position: number;
}

/** A plan or a results file, in any format, before it is held against a pool. */
export interface TestRows {
  /** False for a table with no column for them. */
  readonly canHoldResults: boolean;
  /** The headings over the sources and the targets. */
  readonly sides: readonly [string, string];
  forEach(visit: (row: TestRow) => void): void;
}

const PASS = /^(?:pass(?:ed)?|y(?:es)?|true|1(?:[.,]0+)?)$/i;
const FAIL = /^(?:fail(?:ed)?|no?|false|0(?:[.,]0+)?)$/i;

/** True for a pass, false for a failure, undefined for anything else. */
export function parseResult(text: string): boolean | undefined {
  return PASS.test(text) ? true : FAIL.test(text) ? false : undefined;
}

const PLAN: Schema = {
  keys: ["source", "target"],
  values: ["result"],
  isValue: (cell) => looksNumeric(cell) || parseResult(cell) !== undefined,
  // Results come straight after the ends, or last in a plan's six or more columns.
  positions: (width) =>
    Array.from({ length: width }, (_, column): Role | undefined => {
      if (column < 2) return PLAN.keys[column];
      return column === width - 1 && (width === 3 || width >= 6) ? "result" : undefined;
    }),
};

export async function readTestRows(
  file: InputFile,
  options: TableOptions,
  diagnostics: Diagnostics,
): Promise<TestRows> {
  const text = new SourceText(file, options.encoding, diagnostics);
  if (isJson(text.head())) return jsonRows(parseJson(text, diagnostics), diagnostics);

  const table = new Table(delimitedSheet(text, diagnostics), PLAN, options, diagnostics);
  const [source, target, result] = [...PLAN.keys, ...PLAN.values].map((role) => table.column(role));
  return {
    canHoldResults: result !== -1,
    sides: [table.headings[source], table.headings[target]],
    forEach: (visit) =>
      table.forEachRow((cells, position) =>
        visit({
          source: unguard(cells[source] ?? ""),
          target: unguard(cells[target] ?? ""),
          result: (cells[result] ?? "").trim(),
          position,
        }),
      ),
  };
}

function jsonRows(document: unknown, diagnostics: Diagnostics): TestRows {
  const tests = isObject(document) ? document.tests : document;
  if (!Array.isArray(tests)) diagnostics.fail('expected a plan, with a list of "tests".');
  diagnostics.unit = "test";
  const asText = (value: unknown): string =>
    typeof value === "object" && value !== null ? JSON.stringify(value) : String(value ?? "");
  return {
    canHoldResults: true,
    sides: ["source", "target"],
    forEach(visit) {
      tests.forEach((test: unknown, index) => {
        const { source, target, result } = isObject(test) ? test : ({} as Record<string, unknown>);
        const ends = { source: asText(source), target: asText(target) };
        visit({ ...ends, result: asText(result).trim(), position: index + 1 });
      });
    },
  };
}
