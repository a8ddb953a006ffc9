import { advice, fillIn, listOf, quote } from "@stochmatch/graph/internal";
import type { Diagnostics } from "../base/diagnostics.js";
import type { TableOptions } from "../base/pool.js";
import { filledWidth, marginOf, type Row, type Sheet } from "../cells/sheet.js";
import { assignRoles, type Roles } from "./assign-roles.js";
import { findStart } from "./find-start.js";
import type { Gate } from "./gates.js";
import { previewOf, rolesAsGiven } from "./given-roles.js";
import { findHeading, type Role, type Schema, wordsOf } from "./headings.js";
import { askWhich, NONE, naming } from "./question.js";
import { isIndexColumn, lacksFirstHeading, startsWithIndex } from "./row-numbers.js";

/** A table with one edge, test or participant a row: where it starts, and what each column is. */
export interface ListReading extends Roles {
  readonly kind: "list";
  readonly schema: Schema;
  /** Empty where a column has none. */
  readonly headings: readonly string[];
  readonly hasHeader: boolean;
  /** The line of the header, or of the first row if there is none. */
  readonly line: number;
  /** The first rows of data. */
  readonly rows: readonly Row[];
  /** The columns that only number the rows. */
  readonly indexColumns: readonly number[];
  /** In a pool: the columns of yes and no that say whether a row is a possible match at all. */
  readonly gates?: readonly Gate[];
}

/** Finds the header, and gives the columns their roles. */
export function readList(
  sheet: Sheet,
  schema: Schema,
  options: TableOptions,
  diagnostics: Diagnostics,
): ListReading {
  const { row, isHeader } = sheet.isVerbatim
    ? { row: sheet.head[0], isHeader: true }
    : findStart(sheet, schema, options, diagnostics);
  const rows = sheet.head.filter(
    ({ cells, line }) => line >= row.line + +isHeader && !/^#(?:[#\s]|$)/.test(cells[0]),
  );
  const { headings, indexCount } = isHeader ? headed(row, rows) : headless(row, rows, schema);

  // Shared with the guesser, so that a preview has what it found before it gave up.
  const found = new Map<Role, number>();
  let roles: Roles;
  try {
    if (options.roles) {
      roles = rolesAsGiven(options.roles, headings.length, schema, found, diagnostics);
    } else if (isHeader) {
      const header = { ...row, cells: headings.map((text, at) => (at < indexCount ? "" : text)) };
      roles = assignRoles(header, rows, schema, options.columns ?? {}, found, diagnostics);
    } else {
      const margin = indexCount || marginOf([row, ...rows]);
      schema.positions(headings.length - margin).forEach((role, position) => {
        if (role && margin + position < headings.length) found.set(role, margin + position);
      });
      roles = { columns: found, inferred: [...found.keys()], maySplit: false };
    }
  } finally {
    options.onTable?.(previewOf(headings, rows, schema, found));
  }
  const indexColumns = [...headings.keys()].filter((at) => at < indexCount && !options.roles?.[at]);
  const list = {
    ...roles,
    schema,
    headings,
    hasHeader: isHeader,
    line: row.line,
    rows,
    indexColumns,
  };
  noteGuesses(list, diagnostics);
  return { kind: "list", ...list };
}

interface Columns {
  readonly headings: string[];
  /** How many columns on the left only number the rows. */
  readonly indexCount: number;
}

function headed(header: Row, rows: readonly Row[]): Columns {
  const cells = header.cells.slice(0, filledWidth(header.cells));
  const headings = lacksFirstHeading({ ...header, cells }, rows) ? ["", ...cells] : cells;
  const firstNamed = headings.findIndex((text, at) => !isIndexColumn(text, rows, at));
  // `X,Y` may be the ends.
  return { headings, indexCount: /^y$/i.test(headings[firstNamed]) ? 0 : Math.max(0, firstNamed) };
}

function headless(first: Row, rows: readonly Row[], { keys }: Schema): Columns {
  const widths = rows.map(({ cells }) => cells.length).sort((a, b) => a - b);
  const width = Math.max(filledWidth(first.cells), widths[widths.length >> 1] ?? 0);
  return {
    headings: Array.from({ length: width }, () => ""),
    indexCount: +startsWithIndex(rows, keys.length),
  };
}

function noteGuesses(list: Omit<ListReading, "kind">, diagnostics: Diagnostics): void {
  const { inferred, columns, headings, hasHeader, indexColumns } = list;
  const guesses = inferred.map((role, index) => {
    const column = columns.get(role) as number;
    const name = hasHeader ? quote(headings[column]) : `column ${column + 1}`;
    const meaning = role === "failure" ? "probability of failing" : role;
    return `${name} ${index === 0 ? "is taken " : ""}for the ${meaning}`;
  });
  const lead = hasHeader ? "" : "there is no header, so ";
  if (guesses.length > 0) diagnostics.note("GUESSED_COLUMNS", `${lead}${listOf(guesses)}.`);
  if (indexColumns.length > 0)
    diagnostics.note("ROW_NUMBERS", "the first column is taken for row numbers, and left out.");
}

/** The columns with no role, other than row numbers. */
export function otherColumns({ columns, indexColumns, headings }: ListReading): number[] {
  const taken = new Set([...columns.values(), ...indexColumns]);
  return [...headings.keys()].filter((column) => !taken.has(column));
}

/** Throws unless the list has every heading that `named` gives one of its roles. */
export function checkNamed(
  { schema, headings, line }: ListReading,
  named: TableOptions["columns"],
  diagnostics: Diagnostics,
): void {
  for (const role of [...schema.keys, ...schema.values]) {
    const name = named?.[role];
    if (name === undefined || name === NONE || findHeading(headings, name) !== -1) continue;
    diagnostics.fail(
      advice`${fillIn("columns")} names ${quote(name)}, but no column has that heading.`,
      line,
      "MISSING_COLUMN",
    );
  }
}

/** In a table of participants, a bare `max` may limit their tests or their matches. */
export function doubtBudget(list: ListReading, diagnostics: Diagnostics): void {
  const { columns, headings, inferred, rows, line } = list;
  const column = columns.get("budget") ?? -1;
  const heading = headings[column] ?? "";
  if (
    !inferred.includes("budget") ||
    columns.has("capacity") ||
    !/^(?:max|maximum)$/.test(wordsOf(heading))
  )
    return;
  const [name, most] = [columns.get("vertex") as number, column].map(
    (at) => rows[0]?.cells[at] ?? "",
  );
  askWhich(
    diagnostics,
    `${quote(heading)} may limit the matches or the tests.`,
    [
      [naming({ capacity: heading }), `gives ${quote(name)} at most ${most} matches`],
      [naming({ budget: heading }), `gives ${quote(name)} at most ${most} tests`],
    ],
    line,
  );
}
