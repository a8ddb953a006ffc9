import { type Finding, StochmatchError } from "@stochmatch/graph";
import { advice, fillIn, finding, listed, quote } from "@stochmatch/graph/internal";
import { type Cell, type Column, cellOf, columnOf } from "./columns.js";
import type { Attributes, History } from "./history.js";

// Decides which columns may be learnt from. A column of names would only memorize people. A column
// that was filled in after the test would make the model look perfect, but would predict nothing.

/**
 * A column gives the result away if a rule on that column alone makes fewer errors than this
 * fraction of the count of the rarer result.
 */
const GIVEAWAY = 0.1;
const NAMING =
  /(?:^| )(?:id|iid|pid|uuid|name|names|surname|email|mail|phone|partner)(?: \d)?$|^(?:crossmatch \d|no|nr|number|row|index)$/;
const RESULT = /^(?:pool )?(?:test )?(?:results?|outcome|passed|failed)$/;

export interface Screened {
  readonly columns: readonly Column[];
  /** Per column: its cells in the history. */
  readonly cells: readonly (readonly Cell[])[];
  readonly findings: readonly Finding[];
}

/**
 * Chooses the columns to learn from, and says why the others were left out.
 *
 * @param chosen - The columns that the user asked for. It is an error if any cannot be used.
 */
export function screenColumns(
  history: History,
  pool: readonly Attributes[],
  chosen: readonly string[] | undefined,
): Screened {
  const [past, present] = [history.tests.map(({ attributes = {} }) => attributes), pool].map(
    namesIn,
  );
  const screened = { columns: [] as Column[], cells: [] as Cell[][], findings: [] as Finding[] };
  const leftOut = new Map<string, string[]>();
  for (const name of new Set(chosen ?? past)) {
    const cells = history.tests.map(({ attributes }) => cellOf(attributes?.[name]));
    const column = columnOf(name, cells);
    const objection = !past.has(name)
      ? "not in the history"
      : !present.has(name) && pool.length > 0
        ? "not in the pool"
        : objectTo(name, cells, column, history, pool);
    if (objection && chosen) {
      const shared = [...past].filter((each) => present.has(each)).map(quote);
      throw new StochmatchError(
        "INVALID_ARGUMENT",
        advice`Cannot learn from the column ${quote(name)}: it is ${objection}. Take it out of ${fillIn("features")}. Both tables have ${listed(shared) || "no column"}.`,
      );
    }
    if (objection || !column) {
      if (name !== "priority")
        leftOut.set(objection as string, [
          ...(leftOut.get(objection as string) ?? []),
          quote(name),
        ]);
      continue;
    }
    screened.columns.push(column);
    screened.cells.push(cells);
    if (!chosen) screened.findings.push(...doubtTiming(name, cells, history));
  }
  for (const [objection, names] of leftOut) {
    const severity = objection === GIVES_AWAY ? "warning" : "note";
    const text = `not learnt from, as ${names.length > 1 ? "each" : "it"} is ${objection}: ${listed(names)}.`;
    screened.findings.push(finding(severity, "COLUMN_NOT_LEARNT", text));
  }
  return screened;
}

const GIVES_AWAY = "one that gives the result away";

function namesIn(rows: readonly Attributes[]): Set<string> {
  const names = new Set<string>();
  for (const row of rows) for (const name in row) names.add(name);
  return names;
}

function objectTo(
  name: string,
  cells: readonly Cell[],
  column: Column | undefined,
  history: History,
  pool: readonly Attributes[],
): string | undefined {
  const words = name
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim();
  if (/^(?:pool )?priority$/.test(words)) return "the order of an earlier plan";
  if (NAMING.test(words) || namesParticipants(cells, history)) return "a name or an id";
  if (RESULT.test(words)) return GIVES_AWAY;
  if (!column) return "the same in nearly every test, or different in each";
  const rarer = Math.min(history.passCount, cells.length - history.passCount);
  if (rarer >= 5 && leastErrors(column, cells, history) < GIVEAWAY * rarer) return GIVES_AWAY;
  const isEmpty = pool.length > 0 && pool.every((row) => cellOf(row[name]) === undefined);
  return isEmpty ? "empty in the pool" : undefined;
}

/**
 * Whether the column identifies the participants of one side: each participant has a single value,
 * and few participants share a value.
 */
function namesParticipants(cells: readonly Cell[], { ends }: History): boolean {
  // A measurement may also differ for everyone, but it is then seldom a whole number.
  if (cells.some((cell) => typeof cell === "number" && !Number.isInteger(cell))) return false;
  const values = new Set(cells.filter((cell) => cell !== undefined));
  const areNumbers = cells.every((cell) => typeof cell !== "string");
  return ends.some((side) => {
    const own = new Map<number, Cell>();
    for (const [test, participant] of side.entries()) {
      if (cells[test] === undefined) continue;
      if (own.has(participant) && own.get(participant) !== cells[test]) return false;
      own.set(participant, cells[test]);
    }
    if (values.size < 0.9 * own.size || own.size < 2) return false;
    if (!areNumbers) return true;
    // Numeric ids are nearly consecutive, unlike salaries and similar numbers.
    const sorted = Float64Array.from(values as Set<number>).sort();
    return own.size >= 20 && sorted[sorted.length - 1] - sorted[0] < 2 * own.size;
  });
}

/**
 * The fewest errors that a rule on this column alone can make. The rule is a verdict for each
 * category, or one threshold for numbers.
 */
function leastErrors(column: Column, cells: readonly Cell[], { outcomes }: History): number {
  const tallies = new Map<number, number[]>();
  const numbered: number[] = [];
  cells.forEach((cell, test) => {
    if (column.isNumeric && typeof cell === "number") numbered.push(test);
    else {
      const tally = tallies.get(column.slotOf(cell)) ?? [0, 0];
      tally[outcomes[test]]++;
      tallies.set(column.slotOf(cell), tally);
    }
  });
  numbered.sort((a, b) => (cells[a] as number) - (cells[b] as number));
  // `errors` counts the errors of the rule "the tests up to here fail, and the rest pass". The
  // opposite rule is wrong on exactly the other tests.
  let errors = numbered.filter((test) => outcomes[test] === 0).length;
  let least = Math.min(errors, numbered.length - errors);
  numbered.forEach((test, place) => {
    errors += outcomes[test] ? 1 : -1;
    if (cells[test] !== cells[numbered[place + 1]])
      least = Math.min(least, errors, numbered.length - errors);
  });
  return [...tallies.values()].reduce((sum, tally) => sum + Math.min(...tally), least);
}

/**
 * Warns if all the tests with one value of a column had the same result. The column may have been
 * filled in after the test, like one side's verdict on an interview. But it may also be a real
 * obstacle that was known beforehand, and only the user can tell.
 */
function doubtTiming(name: string, cells: readonly Cell[], history: History): Finding[] {
  const tallies = new Map<Cell, number[]>();
  for (const [test, cell] of cells.entries()) {
    if (!tallies.has(cell)) tallies.set(cell, [0, 0]);
    if (tallies.size > 4) return [];
    (tallies.get(cell) as number[])[history.outcomes[test]]++;
  }
  const rate = history.passCount / cells.length;
  for (const [cell, [failed, passed]] of tallies) {
    const byChance = passed === 0 ? (1 - rate) ** failed : failed === 0 ? rate ** passed : 1;
    if (byChance > 1e-6) continue;
    const value = cell === undefined ? "blank" : quote(String(cell));
    const doubt = advice`every past test ${passed === 0 ? "failed" : "passed"} where ${quote(name)} is ${value}. If that is known only after a test, leave the column out of ${fillIn("features")}.`;
    return [finding("warning", "COLUMN_SETTLES_RESULT", doubt)];
  }
  return [];
}
