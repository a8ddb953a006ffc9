import { looksNumeric, type Row } from "../cells/sheet.js";
import { columnsFor, fitOf, isKnownHeading, type Role } from "./headings.js";
import { sideOf, twinsAt } from "./side-headings.js";

/** Two columns that could hold the ends of the edges. */
export interface Ends {
  readonly columns: readonly number[];
  /** Whether the headings leave open if an id in both columns is one participant. */
  readonly maySplit: boolean;
}

const TIME =
  /^(?:\d{1,2}(?:[:h]\d\d|(?:\.\d\d)? ?[ap]m\b)|\d{4}-\d\d-\d\d|\d\d?[./]\d\d?[./]\d{2,4}\b)/i;

/**
 * The likeliest pairs of columns for the two `keys`: none, one, or several that are as likely.
 * Headings that plainly name participants come first, then guesses, then times and traits.
 *
 * @param headings - Empty for a column that has another role.
 * @param firstValue - The first column of values, before which the ends usually stand.
 */
export function findEnds(
  keys: readonly Role[],
  headings: readonly string[],
  firstValue: number,
  rows: readonly Row[],
): Ends[] {
  const hold = (columns: readonly number[], test: (cell: string) => boolean): boolean =>
    rows.length > 0 &&
    columns.every(
      (column) => 2 * rows.filter(({ cells }) => test(cells[column] ?? "")).length > rows.length,
    );
  const [plain, guessed, unlikely]: Ends[][] = [[], [], []];

  const spelled = keys.flatMap((role) => columnsFor(role, headings));
  if (spelled.length === 2) {
    const ends = { columns: spelled, maySplit: false };
    const fits = keys.map((role, end) => fitOf(role, headings[spelled[end]]));
    if (fits.includes(3) || (keys[0] === "donor" && !fits.includes(1))) return [ends];
    (hold(spelled, (cell) => TIME.test(cell)) ? unlikely : plain).push(ends);
  }
  const paired = new Set(spelled);
  for (const column of headings.keys()) {
    const twins = paired.has(column) ? undefined : twinsAt(headings, column);
    if (!twins) continue;
    const ends = { columns: [column, column + 1], maySplit: false };
    paired.add(column).add(column + 1);
    if (twins.goOn) paired.add(column + 2);
    else
      ({ peers: plain, sides: plain, unknown: guessed, traits: unlikely })[twins.kind].push(ends);
  }

  const rest = [...headings.keys()].filter((column) => headings[column] && !paired.has(column));
  const leading = rest.filter((column) => column < firstValue);
  const sides = [leading, rest]
    .map((columns) => columns.filter((column) => sideOf(headings[column])))
    .find((columns) => new Set(columns.map((column) => sideOf(headings[column]))).size > 1);
  if (sides) {
    plain.push(...sides.slice(1).map((other) => ({ columns: [sides[0], other], maySplit: true })));
  } else if (leading.length >= 2 || rest.length === 2) {
    const candidates = leading.length >= 2 ? leading : rest;
    const ends = { columns: candidates.slice(0, 2), maySplit: true };
    // Names followed by `from,to` with numbers in them may be people and their hours.
    const rivalsSpelled =
      spelled.length === 2 &&
      hold(spelled, looksNumeric) &&
      hold(ends.columns, (cell) => !looksNumeric(cell) && !TIME.test(cell)) &&
      ends.columns.every((column) => column < spelled[0] && !isKnownHeading(headings[column]));
    if (rivalsSpelled) plain.push(ends);
    else if (candidates.length === 2 || guessed.length > 0) guessed.push(ends);
  }
  // With any other column to choose, times and traits are too bold a guess.
  return [plain, guessed, rest.length === 0 ? unlikely : []].find(({ length }) => length > 0) ?? [];
}
