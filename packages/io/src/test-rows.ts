import type { Diagnostics } from "./diagnostics.js";
import type { InputFile, TableOptions } from "./pool.js";
import { normalizeHeading, type Role, type Schema } from "./table/headings.js";
import { openSource, openTable } from "./table/open-table.js";
import { looksNumeric } from "./table/sheet.js";
import { isJson, isObject, parseJson, valueText } from "./text/json.js";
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
  /** What a test is, if the file shows that it is for a kidney exchange of one kind or the other. */
  readonly unit?: "crossmatch" | "swap";
  forEach(visit: (row: TestRow) => void): void;
}

const PASS = /^(?:pass(?:ed)?|y(?:es)?|true|1(?:[.,]0+)?)$/i;
const FAIL = /^(?:fail(?:ed)?|no?|false|0(?:[.,]0+)?)$/i;

/** True for a pass, false for a failure, undefined for anything else. */
export function parseResult(text: string): boolean | undefined {
  return PASS.test(text) ? true : FAIL.test(text) ? false : undefined;
}

function planSchema(keys: readonly Role[]): Schema {
  return {
    keys,
    values: ["result"],
    isValue: (cell) => looksNumeric(cell) || parseResult(cell) !== undefined,
    // Results come straight after the ends, or last in a plan's six or more columns.
    positions: (width) =>
      Array.from({ length: width }, (_, column): Role | undefined => {
        if (column < 2) return keys[column];
        return column === width - 1 && (width === 3 || width >= 6) ? "result" : undefined;
      }),
  };
}

/** In an exchange, a row's source is its donor. */
export async function readTestRows(
  file: InputFile,
  options: TableOptions & { readonly exchange?: boolean },
  diagnostics: Diagnostics,
): Promise<TestRows> {
  const input = openSource(file, options, diagnostics);
  if (input instanceof SourceText && isJson(input.head())) {
    return jsonRows(parseJson(input, diagnostics), diagnostics);
  }
  const schema = planSchema(options.exchange ? ["donor", "patient"] : ["source", "target"]);
  const table = await openTable(input, schema, options, diagnostics);
  const [source, target, result] = [...schema.keys, ...schema.values].map((role) =>
    table.column(role),
  );
  const sides = [table.headings[source], table.headings[target]] as const;
  return {
    canHoldResults: result !== -1,
    sides,
    unit: unitOf(
      table.headings,
      sides.some((side) => normalizeHeading(side ?? "") === "donor"),
    ),
    forEach: (visit) =>
      table.forEachRow((cells, position) =>
        visit({
          source: table.text(cells[source]),
          target: table.text(cells[target]),
          result: (cells[result] ?? "").trim(),
          position,
        }),
      ),
  };
}

/** The first of the two columns that name a swap's crossmatches. */
export const SWAP_COLUMN = "crossmatch_1";

function unitOf(headings: readonly string[], hasDonors: boolean): TestRows["unit"] {
  if (headings.includes(SWAP_COLUMN)) return "swap";
  return hasDonors ? "crossmatch" : undefined;
}

function jsonRows(document: unknown, diagnostics: Diagnostics): TestRows {
  const tests = isObject(document) ? document.tests : document;
  if (!Array.isArray(tests)) diagnostics.fail('expected a plan, with a list of "tests".');
  diagnostics.unit = "test";
  const first = isObject(tests[0]) ? tests[0] : {};
  return {
    canHoldResults: true,
    sides: ["source", "target"],
    unit: unitOf(Object.keys(first.attributes ?? {}), "partner" in first),
    forEach(visit) {
      tests.forEach((test: unknown, index) => {
        const { source, target, result } = isObject(test) ? test : ({} as Record<string, unknown>);
        const ends = { source: valueText(source), target: valueText(target) };
        visit({ ...ends, result: valueText(result).trim(), position: index + 1 });
      });
    },
  };
}
