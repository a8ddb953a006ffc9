import { advice, listed, quote, setTo } from "@stochmatch/graph/internal";
import type { Diagnostics } from "../base/diagnostics.js";
import { filledWidth, looksNumeric, marginOf, type Row, uncommented } from "../cells/sheet.js";
import { fitOf, isKnownHeading, knownHeadingCount, wordsOf } from "./headings.js";
import { areWords, gridRows, isEntry, isWhole } from "./matrix-layout.js";
import { askWhich, pairing } from "./question.js";
import { POOL } from "./schemas.js";
import { sideOf, twinsAt } from "./side-headings.js";

// Guards against reading a matrix as a list of edges. The row `1,2,5` could be an edge from 1 to 2
// with weight 5, or three weights, and the wrong reading would give a plausible but wrong pool.
// Where both readings are likely the user is asked. Where a list is the likelier, a note says how
// to override it.

const AS_MATRIX = setTo("format", "matrix");
const ADVICE = advice`If it is a matrix, give ${AS_MATRIX}.`;

/**
 * Checks a table that is about to be read as a list of edges. If it could be a matrix, this adds a
 * note, or throws when both readings are likely.
 *
 * @param format - The value of the option `format` that would read the table as a list.
 */
export function doubtEdgeList(
  head: readonly Row[],
  diagnostics: Diagnostics,
  format = "table",
): void {
  const rows = gridRows(head);
  if (rows.length === 0) return;
  const above = head.filter(({ line }) => line <= rows[0].line);
  if (above.some((row) => knownHeadingCount(uncommented(row)) > 1)) return;
  const margin = marginOf(rows);
  const grid = rows.map(({ cells }) => cells.slice(margin));
  const [top, ...below] = grid;
  const ask = (doubt: string, row: readonly string[], asMatrix: string): never =>
    askWhich(
      diagnostics,
      doubt,
      [
        [AS_MATRIX, asMatrix],
        [setTo("format", format), pairing(row[0], row[1], row[2])],
      ],
      rows[0].line,
    );

  if (
    grid.every((cells) => cells.every(isEntry)) &&
    grid.some((cells) => cells.some(looksNumeric))
  ) {
    const doubt = doubtAboutNumbers(grid);
    if (doubt) ask(doubt, top, `has the weights ${listed(top, 4)}`);
    diagnostics.advice = ADVICE;
    diagnostics.note(
      "GUESSED_LAYOUT",
      advice`the grid of numbers is taken for a list of edges. ${ADVICE}`,
    );
  } else if (
    below.length > 0 &&
    below.every((cells) => cells.length > 2 && cells.slice(1).every(isEntry))
  ) {
    const down = below.map(([name]) => name);
    const verdict = judgeHeadings(top);
    if (verdict === "list") return;
    if (verdict === "either" && areWords(down) && new Set(down).size === down.length) {
      const doubt = `${quote(top[1])} may be a participant, or the heading over one end of each edge.`;
      ask(doubt, below[0], pairing(down[0], top[1], below[0][1]));
    }
    diagnostics.advice = ADVICE;
    if (!areWords(top.slice(1)))
      diagnostics.note("GUESSED_LAYOUT", advice`each row is taken for one edge. ${ADVICE}`);
  }
}

/** Gives the reason to doubt that a grid of numbers is a list of edges, or undefined if none. */
function doubtAboutNumbers(grid: readonly (readonly string[])[]): string | undefined {
  const ends = grid.flatMap((cells) => cells.slice(0, 2));
  const odd = ends.find((cell) => cell !== "" && !isWhole(cell));
  if (odd !== undefined && !areSectionNumbers(grid))
    return `this grid of numbers is no likely list of edges, as ${quote(odd)} would be a participant.`;
  const isSquare = grid.length > 2 && grid.every((cells) => cells.length === grid.length);
  const looksListed = grid.length < 5 && (isInOrder(grid) || isConnected(grid));
  return isSquare && !looksListed
    ? "this square of numbers may be a matrix or a list of edges."
    : undefined;
}

/**
 * Whether the first two columns hold ids such as `1.1` and `2.10`, and not a matrix's values. The
 * evidence is that ids repeat, that the weights beside them are whole, or that the grid is not
 * square.
 */
function areSectionNumbers(grid: readonly (readonly string[])[]): boolean {
  const ends = grid.flatMap((cells) => cells.slice(0, 2));
  const fitsList = (cells: readonly string[]): boolean =>
    cells.length === 3 || (cells.length === 4 && Number(cells[3]) >= 0 && Number(cells[3]) <= 1);
  const [areWeightsWhole, hasRepeats] = [
    grid.every((cells) => /^-?\d+$/.test(cells[2])),
    new Set(ends).size < ends.length,
  ];
  return (
    ends.every((cell) => /^[1-9]\d*(?:\.\d{1,3})?$/.test(cell)) &&
    grid.every(fitsList) &&
    (areWeightsWhole
      ? hasRepeats || (grid.length > 1 && grid.length !== grid[0].length)
      : grid.length > grid[0].length && new Set(ends).size <= 0.75 * ends.length)
  );
}

/** Whether the rows are sorted by their first cell, as a list of edges often is. */
function isInOrder(grid: readonly (readonly string[])[]): boolean {
  return grid.every(([name], row) => row === 0 || Number(name) >= Number(grid[row - 1][0]));
}

function isConnected(grid: readonly (readonly string[])[]): boolean {
  const reached = new Set([grid[0][0]]);
  for (const _ of grid) {
    for (const [first, second] of grid)
      if (reached.has(first) || reached.has(second)) reached.add(first).add(second);
  }
  return grid.every(([name]) => reached.has(name));
}

/**
 * Judges from the headings over columns of numbers whether the table is a list. The verdict is
 * `either` for `Name,Firm A,Firm B`, where the firms may be participants or headings. It is also
 * `either` for `Student,Bridge design,Profit forecast,Solar car`, although `Profit` suggests a
 * weight.
 */
function judgeHeadings(cells: readonly string[]): "list" | "either" | "unknown" {
  const second = cells[1] ?? "";
  const isEnd = sideOf(second) !== undefined || fitOf("target", second) > 1;
  const fits = cells
    .slice(2)
    .map((cell) => Math.max(...POOL.values.map((role) => fitOf(role, cell))));
  if (fits.some((fit) => fit > 0)) {
    const isId = isEnd || /\b(?:id|no|nr|number|code)$/.test(wordsOf(second));
    // A heading's last word usually says what the column holds. So `Match score` is good evidence
    // of a weight, and `Profit forecast` is not.
    const isByLastWord = cells.slice(2).some((cell) =>
      isKnownHeading(
        wordsOf(cell.replace(/[([].*/, ""))
          .split(" ")
          .at(-1) ?? "",
      ),
    );
    const isSure =
      isId ||
      fits.some((fit) => fit > 1) ||
      (isByLastWord && 2 * fits.filter(Boolean).length > fits.length);
    return isSure ? "list" : "either";
  }
  const kind = filledWidth(cells) === 3 ? twinsAt(cells, 1)?.kind : undefined;
  return kind === "sides" || kind === "unknown" || isEnd ? "either" : "unknown";
}
