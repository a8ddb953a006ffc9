import { openTable } from "../assembly/open-table.js";
import type { Diagnostics } from "../base/diagnostics.js";
import type { InputFile, TableOptions } from "../base/pool.js";
import { looksNumeric, type Row, type Sheet } from "../cells/sheet.js";
import { openSource } from "../cells/source.js";
import { isJson, isObject, parseJson, valueText } from "../cells/text/json.js";
import { SourceText } from "../cells/text/source-text.js";
import { isJsonLines, jsonLines } from "../formats/json-lines.js";
import { flatten, type Records } from "../formats/records.js";
import { headingFit } from "../reading/choose-sheet.js";
import {
  columnsFor,
  findHeading,
  fitOf,
  normalizeHeading,
  type Role,
  roleCount,
  type Schema,
} from "../reading/headings.js";
import { otherColumns } from "../reading/read-list.js";
import { parseResult } from "../reading/result-words.js";

/** One row of a plan, as text. */
export interface TestRow {
  readonly source: string;
  readonly target: string;
  readonly result: string;
  /** The cells under {@link TestRows.others}. */
  readonly others: readonly string[];
  readonly position: number;
}

/** A plan or a results file, in any format, before it is checked against a pool. */
export interface TestRows {
  /** The heading over the results. Undefined for a table with no column for them. */
  readonly resultHeading: string | undefined;
  /** The headings over the sources and the targets. */
  readonly sides: readonly [string, string];
  /** The headings of all the other columns. */
  readonly others: readonly string[];
  readonly stored?: Sheet["stored"];
  /** For a kidney exchange: whether each test is a crossmatch or a swap, if the file shows it. */
  readonly unit?: "crossmatch" | "swap";
  /** @param isParticipant - Tells a name that starts with `#` from a comment. */
  forEach(visit: (row: TestRow) => void, isParticipant?: (name: string) => boolean): void;
}

function planSchema(keys: readonly Role[], knows?: (name: string) => boolean): Schema {
  return {
    keys,
    values: ["result"],
    knows,
    isValue: (cell) => looksNumeric(cell) || parseResult(cell) !== undefined,
    // The header `Candidate,Firm,Passed` looks like a test that passed. It is taken for the header
    // if the pool has none of its cells as a name.
    headsRows: (cells) =>
      knows !== undefined && !cells.some(knows) && cells.some((cell) => fitOf("result", cell) > 0),
    // Without a header, the result is the third of three columns, or the last of six or more.
    positions: (width) =>
      Array.from({ length: width }, (_, column): Role | undefined => {
        if (column < 2) return keys[column];
        return column === width - 1 && (width === 3 || width >= 6) ? "result" : undefined;
      }),
  };
}

/** Reads a plan or a results file into rows of text. In an exchange, the source is the donor. */
export async function readTestRows(
  file: InputFile,
  options: TableOptions & {
    readonly exchange?: boolean;
    /** Whether to accept the JSON of a matching, as well as the JSON of a plan. */
    readonly takesPairs?: boolean;
    readonly knows?: (name: string) => boolean;
  },
  diagnostics: Diagnostics,
): Promise<TestRows> {
  const input = openSource(file, options, diagnostics);
  if (input instanceof SourceText && isJsonLines(input.head())) {
    return jsonRows(jsonLines(input, diagnostics), options);
  }
  if (input instanceof SourceText && isJson(input.head())) {
    const document = parseJson(input, diagnostics);
    const tests = isObject(document)
      ? (document.tests ?? (options.takesPairs && document.pairs))
      : document;
    if (!Array.isArray(tests)) diagnostics.fail('expected a plan, with a list of "tests".');
    diagnostics.unit = "test";
    return jsonRows(() => tests.map((test, index) => [test, index + 1]), options);
  }

  const schema = planSchema(
    options.exchange ? ["donor", "patient"] : ["source", "target"],
    options.knows,
  );
  // All sheets with results get the same score, so that the user is asked to choose. Otherwise one
  // round's sheet could be skipped just because its headings fit less well.
  const hasResults = ({ cells }: Row): boolean =>
    cells.length > 2 && roleCount(cells, { ...schema, keys: [] }, options.columns) > 0;
  const fit = ({ head }: Sheet): number =>
    head.slice(0, 10).some(hasResults) ? Infinity : headingFit(head, schema, options);
  const table = await openTable(file, input, schema, options, diagnostics, fit);
  const [source, target, result] = [...schema.keys, ...schema.values].map((role) =>
    table.column(role),
  );
  const sides = [table.headings[source], table.headings[target]] as const;
  const others = otherColumns(table.reading);
  return {
    resultHeading: table.headings[result],
    sides,
    stored: table.sheet.stored,
    others: others.map((column) => table.text(table.headings[column])),
    unit: unitOf(
      table.headings,
      sides.some((side) => normalizeHeading(side ?? "") === "donor"),
    ),
    forEach: (visit, isParticipant) =>
      table.forEachRow(
        (cells, position) =>
          visit({
            source: table.text(cells[source]),
            target: table.text(cells[target]),
            result: (cells[result] ?? "").trim(),
            others: others.map((column) => table.text(cells[column])),
            position,
          }),
        isParticipant,
      ),
  };
}

/** The column that says why a project's test does not count. It is empty for tests that count. */
export const SET_ASIDE_COLUMN = "set_aside";

/** The first of the two columns that name a swap's crossmatches. */
export const SWAP_COLUMN = "crossmatch_1";

function unitOf(headings: readonly string[], hasDonors: boolean): TestRows["unit"] {
  if (findHeading(headings, SWAP_COLUMN) !== -1) return "swap";
  return hasDonors ? "crossmatch" : undefined;
}

function jsonRows(records: Records, { columns }: TableOptions): TestRows {
  const tests = Array.from(records(), ([test, position]) => ({ fields: flatten(test), position }));
  const keys = [...new Set(tests.flatMap(({ fields }) => [...fields.keys()]))];
  const chosen = (...roles: string[]): string | undefined =>
    roles.map((role) => keys[findHeading(keys, columns?.[role] ?? "")]).find(Boolean);
  const usual = keys.includes("source") ? ["source", "target"] : ["donor", "patient"];
  const [source, target] = usual.map((key, end) =>
    keys.includes(key)
      ? key
      : (chosen(["source", "target"][end], ["donor", "patient"][end]) ?? key),
  );
  // Only a test's top-level keys can hold the result. Its `attributes` were copied from the pool.
  const own = Array.from(records(), ([test]) => (isObject(test) ? Object.keys(test) : [])).flat();
  const ownKeys = [...new Set(own)];
  const named = ownKeys[findHeading(ownKeys, columns?.result ?? "")];
  const result = named ?? ownKeys[columnsFor("result", ownKeys)[0]] ?? "result";
  const others = keys.filter((key) => ![source, target, result].includes(key));
  return {
    resultHeading: result,
    sides: ["source", "target"],
    others,
    unit: unitOf(
      keys,
      ownKeys.includes("partner") || (source === "donor" && keys.includes(source)),
    ),
    forEach(visit) {
      for (const { fields, position } of tests) {
        const text = (key: string): string => valueText(fields.get(key));
        const ends = { source: text(source), target: text(target) };
        visit({ ...ends, result: text(result).trim(), others: others.map(text), position });
      }
    },
  };
}
