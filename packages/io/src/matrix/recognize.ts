import type { Diagnostics } from "../diagnostics.js";
import { quote } from "../file-error.js";
import { fitOf, isKnownHeading } from "../table/headings.js";
import { filledWidth, isUnworked, looksNumeric, marginOf, type Row } from "../table/sheet.js";
import { sideOf, twinsAt } from "../table/side-headings.js";
import {
  countUp,
  gridRows,
  isEntry,
  isNoEdge,
  isWhole,
  type Layout,
  namedLayout,
} from "./layout.js";

const ADVICE = "If it is a matrix, give --format matrix.";

/** The layout of a matrix with names on both axes, if the sheet holds one and not a list of edges. */
export function recognizeMatrix(head: readonly Row[]): Layout | undefined {
  const [top, ...rows] = gridRows(head);
  if (rows.length === 0) return undefined;
  const layout = namedLayout(top, rows);
  const { names = [], corner = "" } = layout.header ?? {};
  if (!holdsEntries(rows, layout)) return undefined;
  const down = rows.map(({ cells }) => cells[layout.nameColumn]);
  const across = new Set(names);
  const areWords = !names.every(isEntry);
  if (areWords && rows.length > 1 && down.every((name) => across.has(name))) return layout;

  const firstTwo = rows.flatMap(({ cells }) => [0, 1].map((at) => cells[layout.margin + at] ?? ""));
  if (headsEdges(corner, names, down, firstTwo.every(isWhole))) return undefined;
  if (corner !== "" && new Set(down).size < down.length) return undefined;
  if (areWords) return layout;
  // A first row of numbers is an edge, unless its first cell can only be a corner.
  const isCorner = corner === "" || sideOf(corner) !== undefined || /[\\/]/.test(corner);
  const areIds = across.size === names.length && names.every((name) => /^\d+$/.test(name));
  const hasNames = !down.every(isEntry) || (countUp(names) && down.every(isWhole));
  return isCorner && areIds && hasNames ? layout : undefined;
}

/** Most will do, so that a slip in one cell is reported as that. */
function holdsEntries(rows: readonly Row[], { margin, width }: Layout): boolean {
  const entries = rows.map(({ cells }) => cells.slice(margin, margin + width));
  const isMeant = (cell: string): boolean => isEntry(cell) || isUnworked(cell);
  const areMost = (cells: readonly string[]): boolean =>
    2 * cells.filter(isMeant).length > cells.length;
  const firsts = entries.map(([cell = ""]) => cell);
  return (
    width > 1 &&
    entries.some((cells) => cells.some((cell) => isMeant(cell) && !isNoEdge(cell))) &&
    areMost(entries.flat().filter((cell) => cell !== "")) &&
    2 * firsts.filter(isMeant).length >= firsts.length
  );
}

/**
 * Whether the would-be names are the headings of a list of edges whose ids are numbers.
 *
 * @param mayBeIds - Whether the first two columns of values hold only whole numbers.
 */
function headsEdges(
  corner: string,
  names: readonly string[],
  down: readonly string[],
  mayBeIds: boolean,
): boolean {
  // Participants too may be called `p`, `u`, `v` and `w`.
  const known = names.filter((name) => isKnownHeading(name) || fitOf("patient", name) > 1);
  if (known.some((name) => name.length > 1) || 2 * known.length >= names.length) return true;
  if (/\d|\b[A-Z]$/.test(corner) && twinsAt([corner, ...names], 0)) return true;
  const isAxis = sideOf(corner) !== undefined || (corner === "" && !down.every(isWhole));
  const twins = twinsAt(names, 0);
  if (twins && (twins.kind === "traits" || (mayBeIds && !twins.goOn && !isAxis))) return true;
  return twinsAt([corner, ...names], 0)?.goOn === false || sideOf(names[0]) !== undefined;
}

/**
 * A grid of bare numbers may be a matrix. It is refused if it cannot be a list of edges, and
 * otherwise it is one, with a note.
 */
export function doubtGrid(head: readonly Row[], diagnostics: Diagnostics): void {
  const rows = gridRows(head);
  if (rows.length === 0) return;
  const margin = marginOf(rows);
  const grid = rows.map(({ cells }) => cells.slice(margin));
  const areEntries = (cells: readonly string[]): boolean => cells.every(isEntry);
  if (!grid.every(areEntries) || !grid.some((cells) => cells.some(looksNumeric))) {
    if (grid.slice(1).every((cells) => cells.length > 2 && areEntries(cells.slice(1)))) {
      doubtHeadings(grid, rows[0].line, diagnostics);
    }
    return;
  }
  const isId = (cell: string): boolean => isWhole(cell) || cell === "";
  const row = grid.findIndex((cells) => !cells.slice(0, 2).every(isId));
  if (row !== -1) {
    const cell = grid[row].find((cell) => !isId(cell)) ?? "";
    diagnostics.fail(
      `this grid of numbers is no list of edges, as ${quote(cell)} would be a participant. ` +
        `${ADVICE} If those are names, give --format table.`,
      rows[row].line,
    );
  }
  diagnostics.advice = ADVICE;
  diagnostics.note(`the grid of numbers is taken for a list of edges. ${ADVICE}`);
}

/** For numbers under a row of words: `Name,Firm A,Firm B` is as likely a matrix as two ends. */
function doubtHeadings(
  [top, ...rows]: readonly string[][],
  line: number,
  diagnostics: Diagnostics,
): void {
  if (rows.length === 0 || top.slice(1).some(isKnownHeading)) return;
  const kind = filledWidth(top) === 3 ? twinsAt(top, 1)?.kind : undefined;
  if ((kind === "sides" || kind === "unknown") && !rows.every(([first]) => isWhole(first))) {
    diagnostics.fail(
      `${quote(top[1])} and ${quote(top[2])} may be participants, or the ends of each edge. ` +
        `${ADVICE} If each row is one edge, give --format table.`,
      line,
    );
  }
  diagnostics.advice = ADVICE;
}
