import type { Remedy } from "@stochmatch/graph";
import { advice, fillIn, quote } from "@stochmatch/graph/internal";
import type { Diagnostics } from "../base/diagnostics.js";
import { isMissing, isUnworked, looksNumeric, type Row } from "../cells/sheet.js";
import { findEnds } from "./find-ends.js";
import {
  columnsFor,
  directionOf,
  findHeading,
  fitOf,
  isOwnName,
  type Role,
  type Schema,
} from "./headings.js";
import { askWhich, NONE, naming, pairing } from "./question.js";
import { sideOf } from "./side-headings.js";

// Decides what each column of a list holds. Columns that the user named are taken first, then
// columns of values such as the weight, and then the participants among the columns that remain. If
// two columns fit one role equally well, the error shows both choices and asks the user.

/** Which column has which role. */
export interface Roles {
  readonly columns: ReadonlyMap<Role, number>;
  /** The roles that were guessed: the user did not name them, and the heading is not the role. */
  readonly inferred: readonly Role[];
  /**
   * Whether the two columns of names might be separate sides, so that an id which appears in both
   * could be two participants.
   */
  readonly maySplit: boolean;
}

const NUMERIC_ROLES: readonly Role[] = ["weight", "probability", "failure"];

/**
 * Fills `columns` with the roles that the headings and the first `rows` show. Throws if a key
 * column is missing or a role is ambiguous.
 */
export function assignRoles(
  header: Row,
  rows: readonly Row[],
  schema: Schema,
  named: Readonly<Record<string, string>>,
  columns: Map<Role, number>,
  diagnostics: Diagnostics,
): Roles {
  const { cells: headings, line } = header;
  const free = [...headings];
  const first = rows[0]?.cells ?? [];
  const take = (role: Role, column: number): void => {
    columns.set(role, column);
    free[column] = "";
  };
  const roles = [...schema.keys, ...schema.values];
  for (const role of roles) {
    const column = named[role] === undefined ? -1 : findHeading(headings, named[role]);
    if (column !== -1) take(role, column);
  }
  const given = new Set(columns.keys());

  const candidatesFor = (role: Role): number[] => {
    // A heading that only contains a role's word, such as `Score notes`, must have numbers below.
    const isPlausible = (heading: string, column: number): boolean =>
      !NUMERIC_ROLES.includes(role) || fitOf(role, heading) !== 1 || holdsNumbers(rows, column);
    const plausible = free.map((heading, column) => (isPlausible(heading, column) ? heading : ""));
    const found = columnsFor(role, plausible);
    if (found.length > 1) {
      const [one, other] = found.map((column) => quote(headings[column]));
      askWhich(
        diagnostics,
        `both ${one} and ${other} could be the ${role}.`,
        found.map((column) => [
          naming({ [role]: headings[column] }),
          `has ${quote(first[column] ?? "")}`,
        ]),
        line,
      );
    }
    return found;
  };
  // In `group,capacity` the groups are the participants. So if the first heading fits `group` or
  // `partner`, that role is assigned only after the column of names has been chosen.
  const waiting = schema.values.filter(
    (role) =>
      schema.keys[0] === "vertex" &&
      /^(?:group|partner)$/.test(role) &&
      fitOf(role, headings.find(Boolean) ?? "") > 0,
  );
  const assignValue = (role: Role): void => {
    const rival = role === "failure" ? "probability" : role === "probability" ? "failure" : role;
    if (columns.has(role) || columns.has(rival) || named[role] === NONE) return;
    for (const column of candidatesFor(role)) take(role, column);
  };
  for (const role of schema.values) if (!waiting.includes(role)) assignValue(role);

  // A table of results has no role for a weight or a probability, but such a column must still not
  // be taken for an end of the edges.
  for (const column of NUMERIC_ROLES.flatMap((role) => columnsFor(role, free))) {
    if (holdsNumbers(rows, column)) free[column] = "";
  }
  const firstValue = headings.findIndex(
    (heading, column) =>
      heading !== free[column] && !schema.keys.some((role) => columns.get(role) === column),
  );
  const valuesStart = firstValue === -1 ? Infinity : firstValue;
  const open = schema.keys.filter((role) => !columns.has(role));
  const spelled = open.map(candidatesFor);
  let maySplit = false;
  if (open.length === 2 && spelled[0].length === spelled[1].length) {
    const [ends, ...rivals] = findEnds(open, free, valuesStart, rows);
    const option = (pair: readonly number[]): Remedy =>
      naming({ [open[0]]: headings[pair[0]], [open[1]]: headings[pair[1]] });
    if (rivals.length > 0) {
      const pairs = [ends, ...rivals.slice(0, 3)].map(({ columns }) => columns);
      const names = pairs.map((pair) => pair.map((at) => quote(headings[at])).join(" and "));
      askWhich(
        diagnostics,
        `the two sides could be ${names.join(", or ")}.`,
        pairs.map((pair) => [option(pair), pairing(first[pair[0]], first[pair[1]])]),
        line,
      );
    }
    if (ends?.alternative) {
      const names = ends.alternative.map((at) => quote(headings[at])).join(" and ");
      diagnostics.warn(
        "DOUBTFUL_COLUMN",
        advice`the two sides could also be ${names}. For those, give ${option(ends.alternative)}.`,
        line,
      );
    }
    for (const [end, column] of ends?.columns.entries() ?? []) take(open[end], column);
    maySplit = ends?.maySplit ?? false;
  } else {
    for (const [end, found] of spelled.entries()) if (found.length > 0) take(open[end], found[0]);
    const last = open.find((role) => !columns.has(role));
    const column = last && loneKey(free, valuesStart);
    if (last && column !== undefined) take(last, column);
    maySplit = last !== undefined;
  }

  waiting.forEach(assignValue);

  const missing = schema.keys.filter((role) => !columns.has(role));
  if (missing.length > 0) {
    diagnostics.fail(
      advice`no ${missing.join(" or ")} column among ${headings.slice(0, 12).map(quote).join(", ")}. Name ${missing.length > 1 ? "them" : "it"} with ${fillIn("columns", Object.fromEntries(missing.map((role) => [role, "HEADING"])))}.`,
      line,
      "MISSING_COLUMN",
    );
  }
  if (schema.keys[0] === "donor") orient(header, first, columns, given, diagnostics);
  const isInferred = (role: Role): boolean =>
    columns.has(role) && !given.has(role) && !isOwnName(role, headings[columns.get(role) ?? -1]);
  return { columns, inferred: roles.filter(isInferred), maySplit };
}

/**
 * Finds the column for the one remaining key. It is the only free column, or else the only free
 * column before the values, or else the only one of those whose heading names a side.
 */
function loneKey(free: readonly string[], valuesStart: number): number | undefined {
  const rest = [...free.keys()].filter((column) => free[column] !== "");
  const leading = rest.filter((column) => column < valuesStart);
  const sides = leading.filter((column) => sideOf(free[column]));
  return [rest, leading, sides].find(({ length }) => length === 1)?.[0];
}

export function holdsNumbers(rows: readonly Row[], column: number): boolean {
  const filled = rows.map(({ cells }) => cells[column] ?? "").filter((cell) => !isMissing(cell));
  // A spreadsheet's error or uncalculated formula counts as a number, since one was intended.
  return filled.length === 0 || filled.some((cell) => looksNumeric(cell) || isUnworked(cell));
}

/**
 * Makes sure that the donor's and the patient's columns are the right way round. However the two
 * columns were chosen, their headings decide the direction, unless the user named them.
 */
function orient(
  { cells: headings, line }: Row,
  first: readonly string[],
  columns: Map<Role, number>,
  given: ReadonlySet<Role>,
  diagnostics: Diagnostics,
): void {
  const roles = ["donor", "patient"] as const;
  const ends = roles.map((role) => columns.get(role) as number);
  const said = roles.map((role, end) =>
    given.has(role) ? role : directionOf(headings[ends[end]]),
  );
  if (said[0] !== "patient" && said[1] !== "donor") return;
  if (said[0] !== said[1]) {
    columns.set("donor", ends[1]).set("patient", ends[0]);
    return;
  }
  askWhich(
    diagnostics,
    `${ends.map((at) => quote(headings[at])).join(" and ")} both speak of the ${said[0]}.`,
    [ends, ends.toReversed()].map(([donor, patient]) => [
      naming({ donor: headings[donor], patient: headings[patient] }),
      `has ${quote(first[donor] ?? "")} give to ${quote(first[patient] ?? "")}`,
    ]),
    line,
  );
}
