import type { Diagnostics } from "../diagnostics.js";
import { quote } from "../file-error.js";
import type { TableOptions } from "../pool.js";
import { findStart } from "./find-start.js";
import { unguard } from "./formula-guard.js";
import { areTwins, columnsFor, findHeading, type Role, type Schema } from "./headings.js";
import { filledCount, type Row, type Sheet } from "./sheet.js";

/** A sheet with its header found and its columns given their roles. */
export class Table {
  /** Empty where a column has none. */
  readonly headings: readonly string[];
  readonly hasHeader: boolean;
  /** The line of the header, or of the first row if there is none. */
  readonly line: number;
  /** Whether the key columns were taken by their position, under headings that mean nothing to us. */
  readonly hasUnknownKeys: boolean;
  readonly sheet: Sheet;
  readonly #columns = new Map<Role, number>();
  readonly #diagnostics: Diagnostics;

  constructor(sheet: Sheet, schema: Schema, options: TableOptions, diagnostics: Diagnostics) {
    this.sheet = sheet;
    this.#diagnostics = diagnostics;
    const { row, isHeader } = findStart(sheet, schema, options, diagnostics);
    this.line = row.line;
    this.hasHeader = isHeader;
    if (isHeader) {
      this.headings = row.cells.slice(0, row.cells.findLastIndex((cell) => cell !== "") + 1);
      this.hasUnknownKeys = this.#assignByHeading(schema, options.columns ?? {});
    } else {
      const rows = sheet.head.filter(({ line }) => line >= row.line);
      const margin = Math.min(...rows.map(({ cells }) => cells.findIndex((cell) => cell !== "")));
      const filledWidth = row.cells.findLastIndex((cell) => cell !== "") + 1;
      const width = Math.max(filledWidth, commonWidth(rows));
      this.headings = Array.from({ length: width }, () => "");
      this.hasUnknownKeys = false;
      schema.positions(width - margin).forEach((role, position) => {
        if (role && margin + position < width) this.#columns.set(role, margin + position);
      });
    }
  }

  /** The column with a role, or -1. */
  column(role: Role): number {
    return this.#columns.get(role) ?? -1;
  }

  /** A cell's text without the apostrophe that kept a spreadsheet from running it. */
  text(cell: string | undefined): string {
    return this.sheet.isVerbatim ? (cell ?? "") : unguard(cell ?? "");
  }

  /** The columns with no role. */
  otherColumns(): number[] {
    const taken = new Set(this.#columns.values());
    return [...this.headings.keys()].filter((column) => !taken.has(column));
  }

  /** Visits the rows of data, passing over blank ones, comments and repeats of the header. */
  forEachRow(visit: (cells: readonly string[], line: number) => void): void {
    if (this.sheet.isVerbatim) {
      this.sheet.forEachRow(this.line, visit);
      return;
    }
    const { headings, hasHeader } = this;
    const width = headings.length;
    let skipsHeader = hasHeader;
    this.sheet.forEachRow(this.line, (cells, line) => {
      const filled = filledCount(cells);
      if (skipsHeader || filled === 0 || (cells[0][0] === "#" && filled < Math.min(width, 3))) {
        skipsHeader = false;
      } else if (cells.length > width && filledCount(cells.slice(width)) > 0) {
        this.#diagnostics.report(
          `this row has more cells than the table's ${width} columns. ` +
            "Put quotes around any cell that holds the separator.",
          line,
        );
      } else if (!hasHeader || headings.some((heading, column) => heading !== cells[column])) {
        visit(cells, line);
      }
    });
  }

  /** Returns whether the keys had to be taken by position. */
  #assignByHeading(schema: Schema, named: Readonly<Record<string, string>>): boolean {
    const { headings, line } = this;
    const columns = this.#columns;
    const roles = [...schema.keys, ...schema.values];
    for (const role of roles) {
      const column = named[role] === undefined ? -1 : findHeading(headings, named[role]);
      if (column !== -1) columns.set(role, column);
    }
    for (const role of roles.filter((role) => !columns.has(role))) {
      const free = this.otherColumns();
      const found = columnsFor(role, headings).filter((column) => free.includes(column));
      if (found.length > 1) {
        this.#diagnostics.fail(
          `both ${quote(headings[found[0]])} and ${quote(headings[found[1]])} could be the ` +
            `${role}. Rename one, or choose with --columns ${role}=HEADING.`,
          line,
        );
      }
      if (found.length === 1) columns.set(role, found[0]);
    }

    const missing = schema.keys.filter((role) => !columns.has(role));
    if (missing.length === 0) return false;
    const free = this.otherColumns().filter((column) => headings[column] !== "");
    const twin = free.findIndex(
      (column, index) => index > 0 && areTwins(headings[free[index - 1]], headings[column]),
    );
    const firstValue = Math.min(...schema.values.map((role) => columns.get(role) ?? Infinity));
    const leading = free.filter((column) => column < firstValue);
    const hasTwins = missing.length === 2 && twin !== -1;
    const keys = hasTwins
      ? free.slice(twin - 1, twin + 1)
      : free.length === missing.length
        ? free
        : leading;
    if (keys.length !== missing.length) {
      this.#diagnostics.fail(
        `no ${missing.join(" or ")} column among ${headings.slice(0, 12).map(quote).join(", ")}. ` +
          `Name ${missing.length > 1 ? "them" : "it"} with ` +
          `--columns ${missing.map((role) => `${role}=HEADING`).join(",")}.`,
        line,
      );
    }
    for (const [index, role] of missing.entries()) columns.set(role, keys[index]);
    return !hasTwins;
  }
}

/** The most usual number of cells in a row. */
function commonWidth(rows: readonly Row[]): number {
  const widths = rows.map(({ cells }) => cells.length).sort((a, b) => a - b);
  return widths[widths.length >> 1];
}
