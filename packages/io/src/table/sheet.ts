export interface Row {
  readonly cells: readonly string[];
  /** The line on which the row starts. */
  readonly line: number;
}

/** A grid of text cells, whatever kind of file it came from. */
export interface Sheet {
  /** The first rows, by which to find the header. */
  readonly head: readonly Row[];
  /** What the dot in `1.234` is: always the decimal mark, that unless commas show up, or in doubt. */
  readonly dots: "decimal" | "usual" | "doubtful";
  /** Whether a program made the rows: the header is not among them, and none is a note or guarded. */
  readonly isVerbatim?: boolean;
  forEachRow(fromLine: number, visit: (cells: readonly string[], line: number) => void): void;
}

export function filledCount(cells: readonly string[]): number {
  let count = 0;
  for (const cell of cells) if (cell !== "") count++;
  return count;
}

/** Whether a cell could be a number in some locale. */
export function looksNumeric(cell: string | undefined): boolean {
  return (
    cell !== undefined && /^[-+−]?[.,]?\d[\d.,'’\u00a0\u202f]*(?:e[-+]?\d+)?\s?%?$/i.test(cell)
  );
}
