import { advice, quote, setTo } from "@stochmatch/graph/internal";
import type { Diagnostics } from "../base/diagnostics.js";
import { filledWidth, looksNumeric, marginOf, type Row } from "../cells/sheet.js";
import { uncommented } from "./comments.js";
import { fitOf, knownHeadingCount } from "./headings.js";
import { areWords, gridRows, isEntry, isWhole } from "./matrix-layout.js";
import { sideOf, twinsAt } from "./side-headings.js";

const ADVICE = advice`If it is a matrix, give ${setTo("format", "matrix")}.`;

/** For what is about to be read as a list of edges: says if it may be a matrix, or refuses to guess. */
export function doubtEdgeList(head: readonly Row[], diagnostics: Diagnostics): void {
  const rows = gridRows(head);
  if (rows.length === 0) return;
  const above = head.filter(({ line }) => line <= rows[0].line);
  if (above.some((row) => knownHeadingCount(uncommented(row)) > 1)) return;
  const margin = marginOf(rows);
  const grid = rows.map(({ cells, line }) => ({ cells: cells.slice(margin), line }));
  const isBare = grid.every(({ cells }) => cells.every(isEntry));
  const [top, ...below] = grid;
  if (isBare && grid.some(({ cells }) => cells.some(looksNumeric))) doubtNumbers(grid, diagnostics);
  else if (
    below.length > 0 &&
    below.every(({ cells }) => cells.length > 2 && cells.slice(1).every(isEntry))
  ) {
    doubtHeadings(
      top,
      below.map(({ cells }) => cells[0]),
      diagnostics,
    );
  }
}

/** A bare grid is refused if it cannot be a list of edges, and otherwise it is one, with a note. */
function doubtNumbers(grid: readonly Row[], diagnostics: Diagnostics): void {
  for (const { cells, line } of grid) {
    const cell = cells.slice(0, 2).find((cell) => cell !== "" && !isWhole(cell));
    if (cell === undefined) continue;
    diagnostics.ask(
      advice`this grid of numbers is no list of edges, as ${quote(cell)} would be a participant. ${ADVICE} If those are names, give ${setTo("format", "table")}.`,
      line,
    );
  }
  diagnostics.advice = ADVICE;
  diagnostics.note(
    "GUESSED_LAYOUT",
    advice`the grid of numbers is taken for a list of edges. ${ADVICE}`,
  );
}

/** Over numbers, `Name,Firm A,Firm B` and `Candidate,Driver,Cook` are as likely names as headings. */
function doubtHeadings(
  { cells, line }: Row,
  down: readonly string[],
  diagnostics: Diagnostics,
): void {
  const roles = ["weight", "probability", "failure"] as const;
  if (cells.slice(2).some((cell) => roles.some((role) => fitOf(role, cell) > 0))) return;
  const kind = filledWidth(cells) === 3 ? twinsAt(cells, 1)?.kind : undefined;
  const isEnd = sideOf(cells[1] ?? "") !== undefined || fitOf("target", cells[1] ?? "") > 1;
  if (
    (kind === "sides" || kind === "unknown" || isEnd) &&
    areWords(down) &&
    new Set(down).size === down.length
  ) {
    diagnostics.ask(
      advice`${quote(cells[1])} may be a participant, or the heading over one end of each edge. ${ADVICE} If each row is one edge, give ${setTo("format", "table")}.`,
      line,
    );
  }
  diagnostics.advice = ADVICE;
  if (!areWords(cells.slice(1)))
    diagnostics.note("GUESSED_LAYOUT", advice`each row is taken for one edge. ${ADVICE}`);
}
