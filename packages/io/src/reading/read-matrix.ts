import { advice, quote } from "@stochmatch/graph/internal";
import type { Diagnostics } from "../base/diagnostics.js";
import type { PoolOptions, TableOptions } from "../base/pool.js";
import { unguard } from "../cells/formula-guard.js";
import { filledCount, HEAD_ROWS, type Sheet } from "../cells/sheet.js";
import { directionOf, isCapacityMargin, isTotal } from "./headings.js";
import { type Axis, labelAxes } from "./matrix-axes.js";
import type { Layout } from "./matrix-layout.js";
import { NONE, naming } from "./question.js";

// Works out whom each row and column of a matrix stands for. Names must be present and distinct. A
// row or column of totals or capacities at the edge is a margin, and is set aside so that it does
// not become a participant.

/** A matrix: where it lies, and whom each of its rows and columns stands for. */
export interface MatrixReading {
  readonly kind: "matrix";
  readonly layout: Layout;
  /** Each row's label. It is undefined for a margin, such as a row of totals. */
  readonly rows: readonly (string | undefined)[];
  readonly columns: readonly (string | undefined)[];
  /**
   * The row that holds the columns' capacities, and the column that holds the rows' capacities.
   * Each is -1 if there is none.
   */
  readonly capacityRow: number;
  readonly capacityColumn: number;
  /** In an exchange: whether the patients are down the side, and the donors across the top. */
  readonly isTransposed: boolean;
}

/** Visits each row of a matrix's values. The cells include the row's name, if it has one. */
export function forEachMatrixRow(
  sheet: Sheet,
  { line, nameColumn, width }: Layout,
  { comments }: TableOptions,
  visit: (cells: readonly string[], line: number) => void,
): void {
  sheet.forEachRow(line, (cells, at) => {
    const isComment = comments !== false && /^#(?:[#\s]|$)/.test(cells[0] ?? "");
    // If the rows have no names, a row of empty cells is still a participant, known by its number.
    const isRow = filledCount(cells) > 0 || (nameColumn === -1 && cells.length === width);
    if (isRow && !isComment) visit(cells, at);
  });
}

export function readMatrix(
  sheet: Sheet,
  layout: Layout,
  options: PoolOptions,
  diagnostics: Diagnostics,
): MatrixReading {
  const { header, nameColumn, margin, width } = layout;
  const down: string[] = [];
  const lines: number[] = [];
  const top: string[][] = [];
  forEachMatrixRow(sheet, layout, options, (cells, line) => {
    lines.push(line);
    down.push(nameColumn === -1 ? String(lines.length) : unguard(cells[nameColumn] ?? ""));
    if (top.length < HEAD_ROWS) top.push(cells.slice(margin, margin + HEAD_ROWS));
    diagnostics.checkCounts(lines.length, 0, line);
  });
  const across =
    header?.names.map(unguard) ?? Array.from({ length: width }, (_, at) => `${at + 1}`);
  checkNames(down, "row", (index) => lines[index], diagnostics);
  checkNames(across, "column", () => header?.line ?? 0, diagnostics);

  const margins = [down, across].map((names) => marginsOf(names, options, diagnostics));
  const [rows, columns] = [down, across].map(
    (names, axis): Axis => ({
      names: names.filter((_, at) => !margins[axis].all.has(at)),
      isNamed: axis === 0 ? nameColumn !== -1 : header !== undefined,
    }),
  );
  const values = top
    .filter((_, at) => !margins[0].all.has(at))
    .map((cells) => cells.filter((_, at) => !margins[1].all.has(at)));
  // A corner such as `Patient \ Donor` names the rows first.
  const [firstWord = ""] = header?.corner.split(/[\\/|]| (?:by|vs?|x) /i) ?? [];
  const isTransposed = options.exchange === true && directionOf(firstWord) === "patient";
  const labels = labelAxes(rows, columns, { values, isTransposed }, options, diagnostics);
  const [rowLabels, columnLabels] = [down, across].map((names, axis) => {
    let next = 0;
    return names.map((_, at) => (margins[axis].all.has(at) ? undefined : labels[axis][next++]));
  });
  return {
    kind: "matrix",
    layout,
    rows: rowLabels,
    columns: columnLabels,
    capacityRow: margins[0].capacity,
    capacityColumn: margins[1].capacity,
    isTransposed,
  };
}

function checkNames(
  names: readonly string[],
  axis: string,
  lineOf: (index: number) => number,
  diagnostics: Diagnostics,
): void {
  const seen = new Set<string>();
  names.forEach((name, index) => {
    if (name === "") diagnostics.report(`${axis} ${index + 1} has no name.`, lineOf(index));
    else if (seen.has(name)) {
      diagnostics.report(`${quote(name)} names two ${axis}s. Keep one of them.`, lineOf(index));
    }
    seen.add(name);
  });
  diagnostics.throwIfAny();
}

/**
 * Finds the positions on an axis that are not participants: totals at the end, and capacities at
 * either end.
 */
function marginsOf(
  names: readonly string[],
  { columns }: PoolOptions,
  diagnostics: Diagnostics,
): { all: Set<number>; capacity: number } {
  const holdsCapacities = (name: string): boolean =>
    columns?.capacity === undefined ? isCapacityMargin(name) : name === columns.capacity;
  const end = names.findLastIndex((name) => !isTotal(name) && !holdsCapacities(name)) + 1;
  const capacity = names.findIndex((name, at) => (at === 0 || at >= end) && holdsCapacities(name));
  const all = new Set([...names.keys()].filter((at) => at >= end || at === capacity));
  for (const at of all) {
    if (at === capacity) {
      diagnostics.note(
        "MATRIX_MARGIN",
        advice`${quote(names[at])} is taken for the most matches that each may have. If it is a participant, give ${naming({ capacity: NONE })}.`,
      );
    } else {
      diagnostics.warn(
        "MATRIX_MARGIN",
        `left out ${quote(names[at])}, which is taken for no participant.`,
      );
    }
  }
  return { all, capacity };
}
