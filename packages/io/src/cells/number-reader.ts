import { advice, quote, setTo } from "@stochmatch/graph/internal";
import type { Diagnostics } from "../base/diagnostics.js";
import type { TableOptions } from "../base/pool.js";
import type { Sheet } from "./sheet.js";
import { parsePlainNumber, parseShortNumber } from "./text/plain-numbers.js";

// Reads numbers with either decimal mark, with separators for thousands, and with percent signs.
// The hard case is `1,234`, which is a decimal in some countries and over a thousand in others.
// Another cell, such as `0,5`, usually settles it. If nothing does, the user is asked to give the
// decimal mark.

type Mark = "point" | "comma";

/** `1,234` or `1.234`: a decimal, or a thousand and more. */
export const AMBIGUOUS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const SPACED_THOUSANDS = /^[+-]?\d{1,3}(?:[\s'’]\d{3})+(?:[.,]\d*)?$/;
const GROUPED = {
  point: /^[+-]?[1-9]\d{0,2}(?:,\d{3})+(?:\.\d*)?$/,
  comma: /^[+-]?[1-9]\d{0,2}(?:\.\d{3})+(?:,\d*)?$/,
};

/** Receives a cell's value. `isPercent` tells that it ended in %, and was divided by 100. */
export type NumberSink = (value: number, row: number, line: number, isPercent: boolean) => void;

/** Reads the numbers of one table. An ambiguous cell waits until the other cells have been read. */
export class NumberReader {
  readonly #diagnostics: Diagnostics;
  readonly #declared: Mark | undefined;
  readonly #sheet: Sheet;
  readonly #seen = { point: false, comma: false };
  #waiting: Parameters<NumberReader["read"]>[] | undefined = [];

  constructor(options: TableOptions, sheet: Sheet, diagnostics: Diagnostics) {
    this.#declared = options.decimal;
    this.#sheet = sheet;
    this.#diagnostics = diagnostics;
  }

  /** Passes the value of `cell` to `sink`, now or in `finish`, or reports it. */
  read(name: string, cell: string, row: number, line: number, sink: NumberSink): void {
    const short = parseShortNumber(cell);
    // Only three digits after a point may be a group of thousands.
    if (
      !Number.isNaN(short) &&
      (cell.length < 4 || cell[cell.length - 4] !== "." || cell[0] === "0")
    ) {
      this.#seen.point ||= cell.includes(".");
      sink(short, row, line, false);
      return;
    }
    const isPercent = cell.endsWith("%");
    let text = (isPercent ? cell.slice(0, -1) : cell).trim();
    if (text[0] === "−") text = `-${text.slice(1)}`;

    let value: number;
    if (AMBIGUOUS.test(text)) {
      const mark = this.#sheet.isNumber?.(cell, line) ? "point" : this.#markFor(text);
      if (!mark) {
        if (this.#waiting) this.#waiting.push([name, cell, row, line, sink]);
        else this.#reportAmbiguous(name, text, line);
        return;
      }
      value = parseWithMark(text, mark);
    } else {
      value = this.#parseUnambiguous(text);
    }
    if (Number.isNaN(value)) {
      this.#diagnostics.report(`the ${name} ${quote(cell)} is not a finite number.`, line);
    } else {
      sink(isPercent ? shiftPoint(value, -2) : value, row, line, isPercent);
    }
  }

  /** Settles the cells that waited. */
  finish(): void {
    const waiting = this.#waiting ?? [];
    this.#waiting = undefined;
    for (const cell of waiting) this.read(...cell);
  }

  #markFor(ambiguous: string): Mark | undefined {
    const { point, comma } = this.#seen;
    if (this.#sheet.dots === "decimal" && ambiguous.includes(".")) return "point";
    if (this.#declared) return this.#declared;
    if (point !== comma) return point ? "point" : "comma";
    const isUsual =
      !this.#waiting && !comma && this.#sheet.dots === "usual" && ambiguous.includes(".");
    return isUsual ? "point" : undefined;
  }

  #parseUnambiguous(text: string): number {
    const plain = parsePlainNumber(text);
    if (!Number.isNaN(plain)) {
      this.#seen.point ||= text.includes(".");
      return plain;
    }
    const compact = SPACED_THOUSANDS.test(text) ? text.replace(/[\s'’]/g, "") : text;
    for (const mark of ["point", "comma"] as const) {
      const value = parseWithMark(compact, mark);
      if (Number.isNaN(value)) continue;
      this.#seen[mark] ||= /[.,]/.test(compact);
      return value;
    }
    return Number.NaN;
  }

  #reportAmbiguous(name: string, text: string, line: number): void {
    this.#diagnostics.report(
      advice`the ${name} ${quote(text)} is ${parseWithMark(text, "point")} with ${setTo("decimal", "point")} and ${parseWithMark(text, "comma")} with ${setTo("decimal", "comma")}. Give one of them.`,
      line,
      "AMBIGUOUS_READING",
    );
  }
}

function parseWithMark(text: string, mark: Mark): number {
  const bare = GROUPED[mark].test(text) ? text.replaceAll(mark === "point" ? "," : ".", "") : text;
  if (mark === "point") return parsePlainNumber(bare);
  return bare.includes(".") ? Number.NaN : parsePlainNumber(bare.replace(",", "."));
}

/** Moves the point in the digits, so that 51.84% is the very number that 0.5184 is. */
export function shiftPoint(value: number, places: number): number {
  const [digits, exponent] = value.toExponential().split("e");
  return Number(`${digits}e${Number(exponent) + places}`);
}

/** The numbers that a cell could be, with either decimal mark. */
export function readingsOf(cell: string): number[] {
  const bare = cell.replace(/%$/, "").trim().replace("−", "-");
  const text = SPACED_THOUSANDS.test(bare) ? bare.replace(/[\s'’]/g, "") : bare;
  return [parseWithMark(text, "point"), parseWithMark(text, "comma")]
    .filter((value) => !Number.isNaN(value))
    .map((value) => (cell.endsWith("%") ? shiftPoint(value, -2) : value));
}

/** The numbers in one of a pool's own columns, with NaN for any other cell. The column shows its decimal mark. */
export function numbersIn(cells: readonly string[]): Float64Array {
  const readings = cells.map(readingsOf);
  const hasCommas = cells.some(
    (cell, at) => readings[at].length === 1 && /,\d*$/.test(cell) && !GROUPED.point.test(cell),
  );
  return Float64Array.from(readings, (own) => own.at(hasCommas ? -1 : 0) ?? Number.NaN);
}
