import { looksNumeric, type Row } from "../cells/sheet.js";
import { columnsFor, fitOf, isKnownHeading, isTrait, type Role, wordsOf } from "./headings.js";
import { belongTogether, namesPlace, sideOf, twinsAt } from "./side-headings.js";

// Finds the two columns that name the participants of each edge, when the headings are not simply
// `source` and `target`. The evidence is known headings, twin headings such as `Player 1` and
// `Player 2`, words for two sides such as `Student` and `Project`, and the order of the columns.
// All equally likely pairs are returned, so that the caller can ask the user.

/** Two columns that could hold the ends of the edges. */
export interface Ends {
  readonly columns: readonly number[];
  /**
   * Whether the two columns might be separate sides, so that an id which appears in both could be
   * two participants.
   */
  readonly maySplit: boolean;
  /** Two other columns that could be the ends, though they are less likely. */
  readonly alternative?: readonly number[];
}

const NO_END = /^(?:age|comments?|gender|notes?|remarks?|sex|status|timestamp)$/;
const TIME =
  /^(?:\d{1,2}(?:[:h]\d\d|(?:\.\d\d)? ?[ap]m\b)|\d{4}-\d\d-\d\d|\d\d?[./]\d\d?[./]\d{2,4}\b)/i;

/**
 * Returns the likeliest pair of columns for the two `keys`, several pairs if they are equally
 * likely, or none. Headings that plainly name participants rank first, then guesses, and last
 * columns of times or traits.
 *
 * @param headings - The headings, with an empty string for each column that has another role.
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
  // Twins may have values between them, as in `Player 1,Score,Player 2`.
  const free = [...headings.keys()].filter((column) => headings[column] !== "");
  const freeHeadings = free.map((column) => headings[column]);
  for (const [at, column] of free.entries()) {
    const twins = paired.has(column) ? undefined : twinsAt(freeHeadings, at);
    if (!twins) continue;
    const ends = { columns: [column, free[at + 1]], maySplit: false };
    paired.add(column).add(free[at + 1]);
    if (twins.goOn) paired.add(free[at + 2]);
    else
      ({ peers: plain, sides: plain, unknown: guessed, traits: unlikely })[twins.kind].push(ends);
  }

  const unpaired = free.filter((column) => !paired.has(column));
  const named = unpaired.filter((column) => !NO_END.test(wordsOf(headings[column])));
  const rest = named.length >= 2 ? named : unpaired;
  const leading = rest.filter((column) => column < firstValue);
  const isDetail = (column: number): boolean =>
    isTrait(headings[column]) || hold([column], (cell) => TIME.test(cell));
  const sides = findSides(headings, rest, leading, rows, isDetail);
  if (sides.length > 0) {
    plain.push(...sides);
  } else if (leading.length >= 2 || rest.length === 2) {
    const candidates = leading.length >= 2 ? leading : rest;
    const ends = { columns: candidates.slice(0, 2), maySplit: true };
    // In `Tutor,Pupil,from,to`, numbers under `from` and `to` may be hours. The two columns of
    // names are then just as likely to be the ends.
    const rivalsSpelled =
      spelled.length === 2 &&
      hold(spelled, looksNumeric) &&
      hold(ends.columns, (cell) => !looksNumeric(cell) && !TIME.test(cell)) &&
      ends.columns.every((column) => column < spelled[0] && !isKnownHeading(headings[column]));
    if (rivalsSpelled) plain.push(ends);
    else if (candidates.length === 2 || guessed.length > 0) guessed.push(ends);
  }
  // Columns of times or traits are taken for the ends only if no other column is left.
  const best =
    [plain, guessed, rest.length === 0 ? unlikely : []].find(({ length }) => length > 0) ?? [];
  const sound = best.filter(({ columns }) => areDistinct(rows, columns));
  return sound.length > 0 ? sound : best;
}

/**
 * Finds the pairs of columns whose headings name two sides, preferring columns before the values.
 * Headings and position can disagree. In `Student,Faculty,Score,Project` the headings win, because
 * students and projects belong together. In `Student,Faculty,Score,Advisor` the position wins,
 * because an advisor may be just a detail of the row.
 */
function findSides(
  headings: readonly string[],
  rest: readonly number[],
  leading: readonly number[],
  rows: readonly Row[],
  isDetail: (column: number) => boolean,
): Ends[] {
  const areNatural = (pair: readonly number[]): boolean =>
    belongTogether(pair.map((column) => headings[column]));
  const pairsAmong = (columns: readonly number[]): number[][] => {
    const pairsOf = (sides: readonly number[]): number[][] =>
      sides.flatMap((first, at) => sides.slice(at + 1).map((second) => [first, second]));
    const sides = columns.filter((column) => sideOf(headings[column])).slice(0, 8);
    if (new Set(sides.map((column) => sideOf(headings[column]))).size < 2) return [];
    if (pairsOf(sides).some(areNatural)) return pairsOf(sides);
    return pairsOf(
      columns
        .filter((column) => sides.includes(column) || namesPlace(headings[column]))
        .slice(0, 8),
    );
  };
  const asEnds = (columns: readonly number[]): Ends => ({ columns, maySplit: true });
  const early = pairsAmong(leading);
  if (early.length > 0) return early.map(asEnds);

  const all = pairsAmong(rest);
  const late = all.filter((pair) => areDistinct(rows, pair) && String(pair) !== String(leading));
  const isPlausible = leading.length === 2 && !leading.some(isDetail) && areDistinct(rows, leading);
  if (all.length === 0 || !isPlausible) return all.map(asEnds);
  const isNamed = leading.some(
    (column) => sideOf(headings[column]) || fitOf("vertex", headings[column]),
  );
  if (late.length === 0 || (isNamed && leading.some((column) => namesPlace(headings[column]))))
    return [asEnds(leading)];
  if (!isNamed || (late.length > 1 && late.some(areNatural))) return [leading, ...late].map(asEnds);
  const [columns, alternative] = areNatural(late[0]) ? [late[0], leading] : [leading, late[0]];
  return [{ ...asEnds(columns), alternative }];
}

/**
 * Whether rows that differ always differ in these two columns. A list has one row for each edge, so
 * two columns that fail this test are unlikely to be the ends.
 */
function areDistinct(rows: readonly Row[], [first, second]: readonly number[]): boolean {
  const pairs = new Set(rows.map(({ cells }) => `${cells[first]}\0${cells[second]}`));
  return pairs.size === new Set(rows.map(({ cells }) => cells.join("\0"))).size;
}
