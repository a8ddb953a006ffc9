import type { Diagnostics } from "../../base/diagnostics.js";
import { AMBIGUOUS } from "../number-reader.js";
import { filledCount, HEAD_ROWS, looksNumeric, type Sheet } from "../sheet.js";
import { parsePlainNumber } from "../text/plain-numbers.js";
import { refuseDamaged } from "./archive.js";
import { dateText, GENERAL } from "./cell-format.js";
import { unescapeText } from "./escapes.js";
import { isTrue, RichText, type Workbook, type Worksheet } from "./workbook.js";

// Reads one sheet of an xlsx workbook into rows of text, so that workbooks and CSV files share all
// later steps. It walks the XML once, applies each cell's number format, and fills in merged cells.
// An error or an uncalculated formula is only recorded, and is reported if its column is used.

/** The most cells that a sheet may span. Empty cells count, because they take memory too. */
const MAX_CELLS = 2 ** 25;
const UNCALCULATED =
  "is a formula with no stored value. Open the workbook in a spreadsheet, and save it again.";

/** A cell as the XML gives it. */
interface RawCell {
  column: number;
  type: string;
  style: number;
  value?: string;
  formula?: string;
}

export interface WorkbookSheet extends Sheet {
  /** The lines of the filled rows that are hidden, or filtered out. */
  readonly hiddenLines: readonly number[];
}

export function columnLetters(column: number): string {
  const letter = String.fromCharCode(65 + (column % 26));
  return column < 26 ? letter : columnLetters(Math.floor(column / 26) - 1) + letter;
}

/** Reads a sheet's cells as text. It may stop early, once it has `enoughRows` rows. */
export function readCells(
  workbook: Workbook,
  worksheet: Worksheet,
  diagnostics: Diagnostics,
  enoughRows = Infinity,
): WorkbookSheet {
  const grid = new Grid(workbook, diagnostics);
  const inline = new RichText();
  let cell: RawCell = { column: -1, type: "n", style: 0 };
  let row = { line: 0, isHidden: false };
  worksheet.walk({
    open(tag, attribute) {
      if (tag === "row") {
        const line = Number(attribute("r") ?? row.line + 1);
        if (!(Number.isInteger(line) && line > 0 && line < 2 ** 31)) refuseDamaged(diagnostics);
        row = { line, isHidden: isTrue(attribute("hidden")) };
        cell.column = -1;
      } else if (tag === "c") {
        const column = columnOf(attribute("r")) ?? cell.column + 1;
        cell = { column, type: attribute("t") ?? "n", style: Number(attribute("s") ?? 0) };
      } else if (tag === "mergeCell") grid.merge(attribute("ref") ?? "");
    },
    close(tag, text) {
      if (tag === "v") cell.value = text;
      else if (tag === "f") cell.formula = text;
      else if (tag === "is") cell.value = inline.take();
      else if (tag === "c") grid.add(cell, row.line);
      else if (tag === "row") grid.endRow(row.line, row.isHidden);
      else inline.close(tag, text);
    },
    isDone: () => grid.rows.length >= enoughRows,
  });
  return grid.finish();
}

/** The column of an address such as `AB12`, from 0. */
function columnOf(address: string | undefined): number | undefined {
  let column = 0;
  for (let at = 0; address && address.charCodeAt(at) > 64; at++) {
    column = 26 * column + (address.charCodeAt(at) & 31);
  }
  return column === 0 ? undefined : column - 1;
}

class Grid {
  readonly rows: { cells: string[]; line: number }[] = [];
  readonly #workbook: Workbook;
  readonly #diagnostics: Diagnostics;
  readonly #hiddenLines: number[] = [];
  /** The lines with a cell that starts with `#` and is formatted as text. They are not comments. */
  readonly #textLines = new Set<number>();
  /** By line and column, why a cell has no value. */
  readonly #faults = new Map<number, Map<number, string>>();
  /**
   * The formulas whose stored value is 0. A program that cannot calculate formulas may store 0 for
   * all of them.
   */
  readonly #zeros: [line: number, column: number][] = [];
  /**
   * The numeric cells such as 1.234, whose text alone could also mean 1234. Each key is the line
   * and the text, joined by a space.
   */
  readonly #dotted = new Set<string>();
  readonly #stored = new Map<string, string>();
  #cells: string[] = [];
  #width = 0;
  #mergedCount = 0;
  #hasCalculated = false;

  constructor(workbook: Workbook, diagnostics: Diagnostics) {
    this.#workbook = workbook;
    this.#diagnostics = diagnostics;
  }

  add(cell: RawCell, line: number): void {
    const { column, type, value, formula } = cell;
    const isUnstored = formula !== undefined && (value === undefined || (!value && type !== "str"));
    const text = isUnstored ? `=${formula}` : this.#textOf(cell);
    if (text === "") return;
    this.#width = Math.max(this.#width, column + 1);
    if (this.#width * line > MAX_CELLS) {
      this.#diagnostics.tooLarge(
        "its sheets span too many cells. Delete far-off ones, or save as CSV.",
      );
    }
    while (this.#cells.length < column) this.#cells.push("");
    this.#cells[column] = text;

    if (isUnstored) this.#blame(line, column, UNCALCULATED);
    else if (type === "e") this.#blame(line, column, `holds the error ${text}. Correct it.`);
    else if (formula !== undefined && value === "0") this.#zeros.push([line, column]);
    else if (formula !== undefined) this.#hasCalculated = true;
    if (text[0] === "#" && this.#workbook.formats[cell.style]?.isText) this.#textLines.add(line);
    if (type === "n" && AMBIGUOUS.test(text.replace("%", ""))) this.#dotted.add(`${line} ${text}`);
  }

  endRow(line: number, isHidden: boolean): void {
    if (filledCount(this.#cells) === 0) return;
    this.rows.push({ cells: this.#cells, line });
    if (isHidden) this.#hiddenLines.push(line);
    this.#cells = [];
  }

  /**
   * Copies a merged cell's value, which is stored only once, into every row that the cell spans.
   * Only a number is also copied across columns, because text that spans columns is a title.
   */
  merge(range: string): void {
    const [from, to = from] = range.split(":");
    const [left = 0, right = 0] = [from, to].map(columnOf);
    const [top, bottom] = [from, to].map((address) => Number(/\d+$/.exec(address)?.[0]));
    const { rows } = this;
    let first = 0;
    for (let step = 2 ** 25; step >= 1; step /= 2)
      if (rows[first + step]?.line <= top) first += step;
    const text = rows[first]?.line === top ? rows[first].cells[left] : undefined;
    if (!text) return;
    const end = looksNumeric(text) ? Math.min(right + 1, this.#width) : left + 1;
    for (let at = first; rows[at]?.line <= bottom; at++) {
      const { cells } = rows[at];
      while (cells.length < end) cells.push("");
      cells.fill(text, left, end);
      this.#mergedCount += end - left;
      // Merged ranges cannot overlap, so covering more cells than a sheet may have means that the
      // file is damaged.
      if (this.#mergedCount > MAX_CELLS) refuseDamaged(this.#diagnostics);
    }
  }

  finish(): WorkbookSheet {
    const { rows } = this;
    if (this.#workbook.isUncalculated && !this.#hasCalculated) {
      for (const [line, column] of this.#zeros) this.#blame(line, column, UNCALCULATED);
    }
    const head = rows.slice(0, HEAD_ROWS);
    const width = head.reduce((most, { cells }) => Math.max(most, cells.length), 0);
    for (const { cells } of head) while (cells.length < width) cells.push("");
    return {
      head,
      dots: "usual",
      stored: this.#stored,
      isNumber: (cell, line) => this.#dotted.has(`${line} ${cell}`),
      hiddenLines: this.#hiddenLines,
      isText: (line) => this.#textLines.has(line),
      faultIn: (_, line, columns) => {
        const faults = this.#faults.get(line);
        const column = faults && columns.find((column) => faults.has(column));
        if (column === undefined) return undefined;
        return `the cell ${columnLetters(column)}${line} ${faults?.get(column)}`;
      },
      forEachRow(fromLine, visit) {
        for (const { cells, line } of rows) if (line >= fromLine) visit(cells, line);
      },
    };
  }

  #textOf({ type, style, value = "" }: RawCell): string {
    const format = this.#workbook.formats[style] ?? GENERAL;
    // A stray space is trimmed as it is in CSV, unless we wrote the cell ourselves.
    const typed = (text: string): string => (this.#workbook.isUntouched ? text : text.trim());
    if (value === "") return "";
    if (type === "inlineStr") return typed(value);
    if (type === "str" || type === "e") return typed(unescapeText(value));
    if (type === "b") return String(isTrue(value));
    if (type === "d") return dateText(new Date(value.replace(/(T[\d:.]+)$/, "$1Z"))) ?? value;
    if (type === "s") {
      return typed(this.#workbook.strings[Number(value)] ?? refuseDamaged(this.#diagnostics));
    }
    const number = parsePlainNumber(value.trim());
    if (Number.isNaN(number)) return value;
    const shown = format.show(number);
    if (/^0\d+$/.test(shown)) this.#stored.set(shown, String(number));
    return shown;
  }

  #blame(line: number, column: number, fault: string): void {
    this.#faults.set(line, (this.#faults.get(line) ?? new Map()).set(column, fault));
  }
}
