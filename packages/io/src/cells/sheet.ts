/** How many rows a head has at most. */
export const HEAD_ROWS = 200;

export interface Row {
  readonly cells: readonly string[];
  /** The line on which the row starts. */
  readonly line: number;
  /** In the head of a text: whether the first cell is in quotes. */
  readonly isQuoted?: boolean;
}

/** A grid of text cells, whatever kind of file it came from. */
export interface Sheet {
  /** The first rows, by which to find the header. */
  readonly head: readonly Row[];
  /** What the dot in `1.234` is: always the decimal mark, that unless commas show up, or in doubt. */
  readonly dots: "decimal" | "usual" | "doubtful";
  /** Whether spaces part the cells, so that none can be empty. */
  readonly isSpaced?: boolean;
  /** Whether a program made the rows: the header is not among them, and none is a note or guarded. */
  readonly isVerbatim?: boolean;
  /** What a workbook stores for a cell that it shows otherwise, such as 7 for `007`. */
  readonly stored?: ReadonlyMap<string, string>;
  /** Whether the `#` that starts a line is marked as text, by quotes or by the cell's format. */
  isText?(line: number): boolean;
  /** Whether a cell such as `1.234` on a line is stored as a number, so that its dot is decimal. */
  isNumber?(cell: string, line: number): boolean;
  /** What is wrong with the first of these columns that a spreadsheet could not work out. */
  faultIn(cells: readonly string[], line: number, columns: readonly number[]): string | undefined;
  forEachRow(fromLine: number, visit: (cells: readonly string[], line: number) => void): void;
}

export function filledCount(cells: readonly string[]): number {
  let count = 0;
  for (const cell of cells) if (cell !== "") count++;
  return count;
}

/** The number of cells up to the last filled one. */
export function filledWidth(cells: readonly string[]): number {
  return cells.findLastIndex((cell) => cell !== "") + 1;
}

/** The number of columns on the left that are empty in all the rows, none of which is blank. */
export function marginOf(rows: readonly Row[]): number {
  return Math.min(...rows.map(({ cells }) => cells.findIndex((cell) => cell !== "")));
}

/** Whether a cell is empty, or holds what R, pandas or a database writes for an empty one. */
export function isMissing(cell: string): boolean {
  return /^(?:|na|n\/a|n\.a\.|<na>|nan|null|none)$/i.test(cell);
}

/** Whether a cell looks like a spreadsheet's error, or like a formula that it has not worked out. */
export function isUnworked(cell: string): boolean {
  return /^(?:=|#[A-Z/0]+[!?A]$)/.test(cell);
}

/** Whether a cell could be a number in some locale. */
export function looksNumeric(cell: string | undefined): boolean {
  return (
    cell !== undefined && /^[-+−]?[.,]?\d[\d.,'’\u00a0\u202f]*(?:e[-+]?\d+)?\s?%?$/i.test(cell)
  );
}

/** The cells of a row behind `#` or `%`, without that mark. It may have a separator of its own. */
export function uncommented({ cells }: Row): string[] {
  const first = cells[0].replace(/^[#%]+\s*/, "");
  const rest = first === "" ? cells.slice(1) : [first, ...cells.slice(1)];
  return filledCount(rest) === 1 ? rest[0].split(/[\s,;]+/) : rest;
}

/** Rows that a program made, such as the arrays of a JSON file. */
export function sheetOfRows(rows: readonly Row[]): Sheet {
  return {
    head: rows.slice(0, HEAD_ROWS),
    dots: "decimal",
    faultIn: () => undefined,
    forEachRow(fromLine, visit) {
      for (const { cells, line } of rows) if (line >= fromLine) visit(cells, line);
    },
  };
}
