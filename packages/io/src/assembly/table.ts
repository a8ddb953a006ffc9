import { advice, counted, quote, setTo } from "@stochmatch/graph/internal";
import type { Diagnostics } from "../base/diagnostics.js";
import type { TableOptions } from "../base/pool.js";
import { unguard } from "../cells/formula-guard.js";
import { filledCount, filledWidth, type Sheet } from "../cells/sheet.js";
import { commentTest } from "../reading/comments.js";
import type { Role } from "../reading/headings.js";
import type { ListReading } from "../reading/read-list.js";

/** The rows of a list, under the reading that it has been given. */
export class Table {
  readonly sheet: Sheet;
  readonly reading: ListReading;
  readonly headings: readonly string[];
  readonly line: number;
  readonly #hasComments: boolean;
  readonly #diagnostics: Diagnostics;

  constructor(sheet: Sheet, reading: ListReading, options: TableOptions, diagnostics: Diagnostics) {
    this.sheet = sheet;
    this.reading = reading;
    this.headings = reading.headings;
    this.line = reading.line;
    this.#hasComments = options.comments !== false;
    this.#diagnostics = diagnostics;
  }

  /** The column with a role, or -1. */
  column(role: Role): number {
    return this.reading.columns.get(role) ?? -1;
  }

  /** A cell's text without the apostrophe that kept a spreadsheet from running it. */
  text(cell: string | undefined): string {
    return this.sheet.isVerbatim ? (cell ?? "") : unguard(cell ?? "");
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
    const { headings, sheet } = this;
    const { hasHeader, columns } = this.reading;
    if (sheet.isVerbatim) {
      sheet.forEachRow(this.line, visit);
      return;
    }
    const width = headings.length;
    const used = [...columns.values()];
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
    return /^#[^#\s]/.test(cells[0]) || cells.slice(1).some(this.reading.schema.isValue);
  }
}
