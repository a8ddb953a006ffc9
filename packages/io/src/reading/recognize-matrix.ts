import { isUnworked, type Row } from "../cells/sheet.js";
import { fitOf, isCapacityMargin, isKnownHeading } from "./headings.js";
import {
  areIds,
  areRowIds,
  areWords,
  countUp,
  gridRows,
  isEntry,
  isWhole,
  type Layout,
  namedLayout,
} from "./matrix-layout.js";
import { isNoEdge, markIn } from "./no-edge.js";
import { sideOf, twinsAt } from "./side-headings.js";

// Recognizes a matrix with names along the top and down the side, when the user has not given the
// format. Most inner cells must be matrix entries. Then the same names on both axes settle it.
// Otherwise the top row must not look like the headings of a list of edges, and the first column
// must look like names.

/** Returns the layout if the sheet holds a matrix with names on both axes, or else undefined. */
export function recognizeMatrix(head: readonly Row[]): Layout | undefined {
  const [top, ...rows] = gridRows(head);
  if (rows.length === 0) return undefined;
  const layout = namedLayout(top, rows, head);
  const { names = [], corner = "" } = layout.header ?? {};
  if (!holdsEntries(rows, layout)) return undefined;
  const down = rows.map(({ cells }) => cells[layout.nameColumn]);
  const [across, distinct] = [new Set(names), new Set(down)];
  const hasWords = !names.every(isEntry);
  if (hasWords && distinct.size > 1 && down.every((name) => across.has(name))) return layout;

  const column = (at: number): string[] => rows.map(({ cells }) => cells[layout.margin + at] ?? "");
  if (headsEdges(corner, names, down, column)) return undefined;
  if (corner !== "" && distinct.size < down.length) return undefined;
  if (hasWords) return areWords(down) || areRowIds(corner, down) ? layout : undefined;
  // A first row of numbers is taken for an edge, unless its first cell is clearly a matrix's
  // corner.
  const isCorner = corner === "" || sideOf(corner) !== undefined || /[\\/]/.test(corner);
  const hasNames = areWords(down) || (areIds(down) && (corner !== "" || countUp(names)));
  return isCorner && areIds(names) && hasNames ? layout : undefined;
}

/**
 * Whether most inner cells are entries. Asking for all would hide a matrix with one typing error.
 */
function holdsEntries(rows: readonly Row[], { margin, width }: Layout): boolean {
  const isMeant = (cell: string): boolean =>
    isEntry(cell) || isUnworked(cell) || markIn(cell) !== undefined;
  const filled = rows.flatMap(({ cells }) => cells.slice(margin, margin + width)).filter(Boolean);
  const meant = filled.filter(isMeant);
  return (
    width > 1 &&
    !meant.every(isNoEdge) &&
    2 * meant.length > filled.length &&
    2 * rows.filter(({ cells }) => isMeant(cells[margin] ?? "")).length >= rows.length
  );
}

/**
 * Whether the top row may be the headings of a list of edges with numeric ids, and not the names of
 * a matrix's columns.
 */
function headsEdges(
  corner: string,
  names: readonly string[],
  down: readonly string[],
  column: (at: number) => string[],
): boolean {
  // A last column of capacities is ignored, because a matrix may have one. Headings of one letter
  // count only if they make up half of the names, because participants may be called `p` or `u`.
  const inner =
    names.length > 2 && isCapacityMargin(names[names.length - 1]) ? names.slice(0, -1) : names;
  const known = inner.filter((name) => isKnownHeading(name) || fitOf("patient", name) > 1);
  if (known.some((name) => name.length > 1) || 2 * known.length >= names.length) return true;
  if (twinsAt([corner, ...names], 0) && corner !== "") return true;
  const twins = twinsAt(names, 0);
  if (twins?.kind === "traits") return true;
  if (!column(0).every(isWhole)) return false;
  if (sideOf(names[0]) !== undefined) return true;
  const isAxis = sideOf(corner) !== undefined || (corner === "" && areWords(down));
  return twins?.goOn === false && !isAxis && column(1).every(isWhole);
}
