import { advice, counted, quote, setTo } from "@stochmatch/graph/internal";
import type { Diagnostics } from "../base/diagnostics.js";
import type { PoolOptions } from "../base/pool.js";
import { readingsOf } from "../cells/number-reader.js";
import { areClose } from "../cells/text/plain-numbers.js";
import { looseKey } from "../names/name-keys.js";
import { countUp } from "./matrix-layout.js";
import { askWhich } from "./question.js";

// Decides whether a matrix's rows and columns are two sides, such as firms and candidates, or the
// same participants twice. The names on the two axes usually tell. If they differ only in spelling,
// symmetric values show that they are the same participants. If only some names are shared, the
// user is asked.

/** The participants along one axis. If the axis has no names, they are numbered from 1. */
export interface Axis {
  readonly names: readonly string[];
  readonly isNamed: boolean;
}

interface Cells {
  /** The top left corner of the values. */
  readonly values: readonly (readonly string[])[];
  readonly isTransposed: boolean;
}

/** Gives the labels of the rows and of the columns. A label on both axes is one participant. */
export function labelAxes(
  rows: Axis,
  columns: Axis,
  { values, isTransposed }: Cells,
  options: PoolOptions,
  diagnostics: Diagnostics,
): (readonly string[])[] {
  const { bipartite, directed, exchange } = options;
  const isOneSide = bipartite === false || directed === true || exchange === true;
  const united = bipartite && !exchange ? undefined : unite(rows, columns, values, isOneSide);
  if (!united && bipartite === false && rows.isNamed !== columns.isNamed) {
    diagnostics.fail(
      advice`with ${setTo("bipartite", false)} the rows are the columns, but there are ${counted(rows.names.length, "row")} and ${counted(columns.names.length, "column")}.`,
    );
  }
  const [down, top] = united ?? [rows.names, columns.names];
  const across = new Set(top);
  const shared = down.filter((name) => across.has(name));
  const areSame = shared.length === down.length && shared.length === across.size;
  const areNumbered = countUp(down) && countUp(top);
  const areNamed = rows.isNamed && columns.isNamed;
  const areApart =
    !exchange && (bipartite ?? (!isOneSide && (!areNamed || (areNumbered && !areSame))));
  if (!areApart && !isOneSide && !areSame && shared.length > 0) {
    askWhich(
      diagnostics,
      `${quote(shared[0])} names both a row and a column, but not every name does.`,
      [
        [setTo("bipartite", true), `is for ${quote(`row:${down[0]}`)}, who is in no column`],
        [setTo("bipartite", false), `is for ${quote(down[0])}, and a name is one participant`],
      ],
    );
  }
  if (!areApart && shared.length > 0 && !exchange) {
    diagnostics.note(
      "GUESSED_LAYOUT",
      "the matrix has the same participants on both axes, and makes one graph.",
    );
    diagnostics.advice = advice`If the rows and the columns are separate sides, give ${setTo("bipartite", true)}.`;
  } else {
    const nouns = exchange ? ["donor", "patient"] : ["row", "column"];
    if (isTransposed) nouns.reverse();
    const sizes = `${counted(down.length, nouns[0])} against ${counted(across.size, nouns[1])}`;
    diagnostics.note("GUESSED_LAYOUT", `the table is taken for a matrix of ${sizes}.`);
  }
  const prefixed = (names: readonly string[], own: Axis, prefix: string): readonly string[] =>
    areApart && (bipartite || areNamed || !own.isNamed)
      ? names.map((name) => prefix + name)
      : names;
  return [prefixed(down, rows, "row:"), prefixed(top, columns, "column:")];
}

/**
 * Gives both axes one set of names, if they are the same participants spelt in two ways. Rows `a,b`
 * and columns `A,B` could also be two sides, so the values must be symmetric unless the user has
 * said that there is one side.
 */
function unite(
  rows: Axis,
  columns: Axis,
  values: Cells["values"],
  isOneSide: boolean,
): (readonly string[])[] | undefined {
  if (rows.names.length !== columns.names.length) return undefined;
  // R changes column names: it puts an X before a leading digit, and turns punctuation into dots.
  const keyOf = (name: string): string =>
    looseKey(
      name
        .replace(/^X(?=\d)/i, "")
        .replace(/[^\p{L}\p{M}\p{N}]/gu, " ")
        .trim(),
    );
  const byKey = new Map(rows.names.map((name) => [keyOf(name), name]));
  const respelt = columns.names.map((name) => byKey.get(keyOf(name)));
  const areAlike = !respelt.includes(undefined) && new Set(respelt).size === respelt.length;
  if (areAlike && rows.isNamed && columns.isNamed) {
    const order = respelt.map((name) => rows.names.indexOf(name as string));
    return isOneSide || isSymmetric(values, order) ? [rows.names, respelt as string[]] : undefined;
  }
  if (!isOneSide) return undefined;
  const isCounter = ({ names }: Axis): boolean =>
    countUp(names.map((name) => name.replace(/^[VX](?=\d)/i, "")));
  const own = !columns.isNamed || isCounter(columns) ? rows : isCounter(rows) ? columns : undefined;
  const areDisjoint = respelt.every((name) => name === undefined);
  const names = (own ?? (areDisjoint && isSymmetric(values) ? rows : undefined))?.names;
  const kept = rows.isNamed ? names : columns.names;
  return names && kept && [kept, kept];
}

/**
 * Whether the values above and below the diagonal agree. If the diagonal is empty or 0, either of
 * two mirrored cells may be empty. Otherwise the empty cells must be mirrored too, and there must
 * be at least three participants.
 *
 * @param order - For each column, the row of the same participant.
 */
function isSymmetric(values: Cells["values"], order?: readonly number[]): boolean {
  const size = Math.min(order?.length ?? Infinity, values.length);
  const at = (row: number, column: number): number =>
    readingsOf(values[order?.[row] ?? row]?.[column] ?? "")[0] ?? Number.NaN;
  const places = [...new Array(size).keys()];
  const pairs = places.flatMap((row) =>
    places.slice(0, row).map((column) => [at(row, column), at(column, row)]),
  );
  const hasBlankDiagonal = places.every((place) => !at(place, place));
  const agree = pairs.every(([there, back]) => Number.isNaN(there + back) || areClose(there, back));
  const isMirrored = pairs.every(([there, back]) => Number.isNaN(there) === Number.isNaN(back));
  return agree && (hasBlankDiagonal || (size > 2 && isMirrored));
}
