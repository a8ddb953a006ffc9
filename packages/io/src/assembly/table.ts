import { advice, counted, listOf, quote, setTo } from "@stochmatch/graph/internal";
import type { Diagnostics } from "../base/diagnostics.js";
import type { TableOptions } from "../base/pool.js";
import { unguard } from "../cells/formula-guard.js";
import { filledCount, filledWidth, marginOf, type Row, type Sheet } from "../cells/sheet.js";
import { assignRoles, type Roles } from "../reading/assign-roles.js";
import { commentTest } from "../reading/comments.js";
import { findStart } from "../reading/find-start.js";
import { previewOf, rolesAsGiven } from "../reading/given-roles.js";
import type { Role, Schema } from "../reading/headings.js";
import { isIndexColumn, lacksFirstHeading, startsWithIndex } from "../reading/row-numbers.js";

/** A sheet with its header found and its columns given their roles. It notes what it guessed. */
export class Table {
  /** Empty where a column has none. */
  readonly headings: readonly string[];
  readonly hasHeader: boolean;
  /** The line of the header, or of the first row if there is none. */
  readonly line: number;
  readonly sheet: Sheet;
  readonly #schema: Schema;
  readonly #roles: Roles;
  /** The columns that only number the rows. */
  readonly #indexColumns: number[];
  readonly #hasComments: boolean;
  readonly #diagnostics: Diagnostics;

  constructor(sheet: Sheet, schema: Schema, options: TableOptions, diagnostics: Diagnostics) {
    this.sheet = sheet;
    this.#schema = schema;
    this.#hasComments = options.comments !== false;
    this.#diagnostics = diagnostics;
    const { row, isHeader } = sheet.isVerbatim
      ? { row: sheet.head[0], isHeader: true }
      : findStart(sheet, schema, options, diagnostics);
    this.line = row.line;
    this.hasHeader = isHeader;
    const rows = sheet.head.filter(
      ({ cells, line }) => line >= row.line + +isHeader && !/^#(?:[#\s]|$)/.test(cells[0]),
    );
    // Shared with the guesser, so that a preview has what it found before it gave up.
    const found = new Map<Role, number>();
    let guess: () => Roles;
    if (isHeader) {
      const cells = row.cells.slice(0, filledWidth(row.cells));
      this.headings = lacksFirstHeading({ ...row, cells }, rows) ? ["", ...cells] : cells;
      const firstNamed = this.headings.findIndex((text, at) => !isIndexColumn(text, rows, at));
      this.#indexColumns = [...this.headings.keys()].slice(0, Math.max(0, firstNamed));
      // `X,Y` may be the ends.
      if (/^y$/i.test(this.headings[firstNamed])) this.#indexColumns = [];
      const usable = this.headings.map((text, at) => (at < this.#indexColumns.length ? "" : text));
      const header = { ...row, cells: usable };
      guess = () => assignRoles(header, rows, schema, options.columns ?? {}, found, diagnostics);
    } else {
      const width = Math.max(filledWidth(row.cells), commonWidth(rows));
      this.headings = Array.from({ length: width }, () => "");
      this.#indexColumns = startsWithIndex(rows, schema.keys.length) ? [0] : [];
      const margin = this.#indexColumns.length || marginOf([row, ...rows]);
      guess = () => rolesByPosition(schema, margin, width, found);
    }
    try {
      this.#roles = options.roles
        ? rolesAsGiven(options.roles, this.headings.length, schema, found, diagnostics)
        : guess();
    } finally {
      options.onTable?.(previewOf(this.headings, rows, schema, found));
    }
    this.#indexColumns = this.#indexColumns.filter((column) => !options.roles?.[column]);
    this.#noteGuesses();
  }

  /** Whether the headings leave open if an id in both key columns is one participant. */
  get maySplit(): boolean {
    return this.#roles.maySplit;
  }

  /** The column with a role, or -1. */
  column(role: Role): number {
    return this.#roles.columns.get(role) ?? -1;
  }

  /** A cell's text without the apostrophe that kept a spreadsheet from running it. */
  text(cell: string | undefined): string {
    return this.sheet.isVerbatim ? (cell ?? "") : unguard(cell ?? "");
  }

  /** The columns with no role, other than row numbers. */
  otherColumns(): number[] {
    const taken = new Set([...this.#roles.columns.values(), ...this.#indexColumns]);
    return [...this.headings.keys()].filter((column) => !taken.has(column));
  }

  /**
   * Visits the rows of data, passing over blank ones, comments and repeats of the header.
   *
   * @param isParticipant - Whether the pool has a name. A row that starts with one is no comment.
   */
  forEachRow(
    visit: (cells: readonly string[], line: number) => void,
    isParticipant?: (name: string) => boolean,
  ): void {
    const { headings, hasHeader, sheet } = this;
    if (sheet.isVerbatim) {
      sheet.forEachRow(this.line, visit);
      return;
    }
    const width = headings.length;
    const used = [...this.#roles.columns.values()];
    const isComment = commentTest(sheet, this.line + +hasHeader, isParticipant);
    const skipped = sheet.head.filter(
      ({ cells, line }) =>
        !hasHeader && line < this.line && cells[0][0] === "#" && this.#resemblesData(cells),
    );
    let skipsHeader = hasHeader;
    sheet.forEachRow(this.line, (cells, line) => {
      const fault = sheet.faultIn(cells, line, used);
      if (skipsHeader || filledCount(cells) === 0) skipsHeader = false;
      else if (fault) this.#diagnostics.report(fault, line);
      else if (this.#hasComments && isComment(cells, line)) {
        if (this.#resemblesData(cells)) skipped.push({ cells, line });
      } else if (cells.length > width && filledWidth(cells) > width) {
        this.#diagnostics.report(
          `this row has more cells than the table's ${width} columns. ` +
            "Give each column a heading, and put quotes around any cell that holds the separator.",
          line,
        );
      } else if (!hasHeader || headings.some((heading, column) => heading !== cells[column])) {
        visit(cells, line);
      }
    });
    if (skipped.length === 0) return;
    this.#diagnostics.warn(
      "COMMENTED_ROWS",
      advice`left out ${counted(skipped.length, "row")} behind #. If ${quote(skipped[0].cells[0])} is a name, give ${setTo("comments", false)}.`,
      skipped[0].line,
    );
  }

  #resemblesData(cells: readonly string[]): boolean {
    if (filledCount(cells) < 2 || filledWidth(cells) > this.headings.length + 1) return false;
    return /^#[^#\s]/.test(cells[0]) || cells.slice(1).some(this.#schema.isValue);
  }

  #noteGuesses(): void {
    const guesses = this.#roles.inferred.map((role, index) => {
      const column = this.column(role);
      const name = this.hasHeader ? quote(this.headings[column]) : `column ${column + 1}`;
      const meaning = role === "failure" ? "chance of failing" : role;
      return `${name} ${index === 0 ? "is taken " : ""}for the ${meaning}`;
    });
    const lead = this.hasHeader ? "" : "there is no header, so ";
    if (guesses.length > 0) this.#diagnostics.note("GUESSED_COLUMNS", `${lead}${listOf(guesses)}.`);
    if (this.#indexColumns.length > 0) {
      this.#diagnostics.note(
        "ROW_NUMBERS",
        "the first column is taken for row numbers, and left out.",
      );
    }
  }
}

function rolesByPosition(
  schema: Schema,
  margin: number,
  width: number,
  columns: Map<Role, number>,
): Roles {
  schema.positions(width - margin).forEach((role, position) => {
    if (role && margin + position < width) columns.set(role, margin + position);
  });
  return { columns, inferred: [...columns.keys()], maySplit: false };
}

/** The most usual number of cells in a row. */
function commonWidth(rows: readonly Row[]): number {
  const widths = rows.map(({ cells }) => cells.length).sort((a, b) => a - b);
  return widths[widths.length >> 1] ?? 0;
}
