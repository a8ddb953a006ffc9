import type { Graph, Label } from "@stochmatch/graph";
import {
  advice,
  fillIn,
  isSlipFor,
  listed,
  listOf,
  partnersOf,
  quote,
} from "@stochmatch/graph/internal";
import type { Table } from "./assembly/table.js";
import { conclude, Diagnostics } from "./base/diagnostics.js";
import type { Findings, InputFile, NamingOptions } from "./base/pool.js";
import { NumberReader, type NumberSink, shiftPoint } from "./cells/number-reader.js";
import { isMissing, looksNumeric } from "./cells/sheet.js";
import { nameIndexOf } from "./names/name-index.js";
import { openPeople, partnerReader } from "./read-people.js";
import { holdsNumbers } from "./reading/assign-roles.js";
import { isReversed, type Schema } from "./reading/headings.js";
import { doubtBudget, otherColumns } from "./reading/read-list.js";

/**
 * One row of a participants file. An empty cell leaves its value out.
 *
 * @category Read results and participants
 */
export interface ParticipantRow {
  /** The graph's own label. A participant with availability 0 need not be in the graph. */
  vertex: Label;
  /** The most tests in a round. */
  budget?: number;
  /** The most matches. */
  capacity?: number;
  /** The chance of still being there when the matching is made. */
  availability?: number;
  /** How many times each of the participant's matches counts. */
  importance?: number;
  /** The name of a group whose matches are counted together. */
  group?: string;
  /** The least number of matches. */
  minimum?: number;
  /** In an exchange: a donor's age in years. */
  age?: number;
  /**
   * For a donor who suits nobody, and so is not in the graph: their patient, or null for an
   * altruist.
   */
  partner?: Label | null;
}

/**
 * The rows of a participants file.
 *
 * @category Read results and participants
 */
export interface LoadedParticipants extends Findings {
  /** The participants, in the file's order. */
  readonly participants: ParticipantRow[];
  /** What was assumed. */
  readonly notes: string[];
}

// "capacity" is also a synonym for the budget, as in a limits file. The role `capacity` is listed
// first so that it gets that column here.
const LIMITS = ["capacity", "availability", "budget"] as const;
const NUMBERS = [...LIMITS, "importance", "minimum", "age"] as const;
type Value = (typeof NUMBERS)[number];

function schemaFor(graph: Graph): Schema {
  const values = [...NUMBERS, "group", "partner"] as const;
  return {
    keys: ["vertex"],
    values: values.filter((role) => partnersOf(graph) || (role !== "age" && role !== "partner")),
    isValue: looksNumeric,
    positions: () => [],
  };
}

/**
 * Reads a table of `vertex` and any of `budget`, `capacity`, `availability`, `importance`, `group`
 * and `minimum`. In an exchange, the columns `donor`, `partner` and `age` may also list donors who
 * suit nobody.
 *
 * A participant who is not in the pool, such as a project that nobody chose, is left out with a
 * warning.
 *
 * @throws {@link FileError} for a value out of range, a repeated name, or a likely typing error.
 * @category Read results and participants
 */
export async function readParticipants(
  graph: Graph,
  file: InputFile,
  options: NamingOptions = {},
): Promise<LoadedParticipants> {
  const diagnostics = new Diagnostics(file.name, { isBesidePool: true });
  const people = await openPeople(graph, file, schemaFor(graph), options, diagnostics);
  const { table, finder, side, find } = people;
  const values = checkColumns(table, diagnostics);
  const readPartner = partnerReader(graph, people, diagnostics);
  doubtBudget(table.reading, diagnostics);
  const nameColumn = table.column("vertex");
  const numbers = new NumberReader(options, table.sheet, diagnostics);
  const participants: ParticipantRow[] = [];
  const sinks = values.map((value) => sinkFor(value, table, participants, diagnostics));
  const lines = new Map<Label, number>();
  const strangers: ParticipantRow[] = [];

  table.forEachRow((cells, line) => {
    const name = table.text(cells[nameColumn]);
    if (finder.passesOver(name, side)) return;
    const vertex = find(name, line);
    const group = table.text(cells[table.column("group")]).trim();
    const own: ParticipantRow = {
      vertex:
        vertex !== -1 ? graph.label(vertex) : finder.find(name) === -1 ? name : `${side}:${name}`,
      ...(group !== "" && { group }),
      ...(name !== "" && readPartner?.(vertex, cells, line)),
    };
    const earlier = lines.get(own.vertex);
    if (earlier !== undefined) {
      diagnostics.report(
        `${quote(name)} is also on ${diagnostics.place(earlier)}. Keep one row.`,
        line,
      );
      return;
    }
    lines.set(own.vertex, line);
    if (vertex === -1) strangers.push(own);
    const row = participants.push(own) - 1;
    values.forEach((value, index) => {
      const text = cells[table.column(value)] ?? "";
      // An age that is not a number is left out. A ranking that needs the age reports it later.
      if (value === "age" && !looksNumeric(text)) return;
      if (!isMissing(text)) numbers.read(value, text, row, line, sinks[index]);
    });
  }, finder.knows);
  numbers.finish();
  const unknown = new Set(
    strangers.filter(
      ({ vertex, availability, partner }) =>
        (availability !== 0 && partner === undefined) || vertex === "",
    ),
  );
  for (const { vertex } of unknown) {
    const [name, meant] = [String(vertex), nameIndexOf(graph).slipFor(String(vertex))];
    const isSlip = meant !== undefined && !lines.has(meant);
    if (isSlip || name === "" || unknown.size === participants.length)
      diagnostics.report(finder.explain(name, side), lines.get(vertex) as number, "UNKNOWN_NAME");
  }
  diagnostics.throwIfAny();
  if (unknown.size > 0) {
    const names = Array.from(unknown, ({ vertex }) => quote(String(vertex)));
    const [{ vertex }] = unknown;
    diagnostics.warn(
      "UNKNOWN_NAME",
      `left out ${listed(names, 5)}, for whom the pool has no possible match.`,
      lines.get(vertex),
    );
  }
  const idle = strangers.filter(({ partner }) => partner !== undefined);
  if (idle.length > 0) {
    const names = idle.map(({ vertex }) => quote(String(vertex)));
    diagnostics.note("IDLE_DONORS", `taken for donors who suit nobody: ${listed(names, 5)}.`);
  }
  return {
    participants: participants.filter((own) => !unknown.has(own)),
    notes: [],
    ...conclude(diagnostics.findings, options),
    ...finder.findings,
  };
}

/**
 * Checks the headings, and returns the numeric columns to read. A column such as `importance` that
 * holds words is taken for the user's own, and is skipped with a warning.
 */
function checkColumns(table: Table, diagnostics: Diagnostics): Value[] {
  const { headings, line, reading } = table;
  const found = NUMBERS.filter((value) => table.column(value) !== -1);
  const worded = found.filter(
    (value) =>
      NUMBERS.indexOf(value) >= LIMITS.length && !holdsNumbers(reading.rows, table.column(value)),
  );
  const known = listOf(reading.schema.values);
  if (table.column("vertex") === -1 || reading.columns.size - worded.length === 1) {
    diagnostics.fail(
      advice`expected the headings vertex and any of ${known}${worded.length > 0 ? `, with numbers under ${worded[0]}` : ""}. For other headings, give ${fillIn("columns", { capacity: "HEADING" })} and the like.`,
      line,
      "MISSING_COLUMN",
    );
  }
  for (const value of worded) {
    const heading = quote(headings[table.column(value)]);
    diagnostics.warn("UNREAD_COLUMN", `${heading} holds no numbers, and is not read.`, line);
  }
  // If capacity, availability and budget are all present, another column is probably the user's
  // own. It then causes a warning only if its heading looks like a misspelled role.
  const isFull = LIMITS.every((value) => found.includes(value));
  const unread = otherColumns(reading)
    .map((column) => headings[column])
    .filter((heading) =>
      isFull ? NUMBERS.some((value) => isSlipFor(heading, value)) : heading !== "",
    );
  if (unread.length > 0) {
    diagnostics.warn(
      "UNREAD_COLUMN",
      `only ${known} are read, and not ${unread.map(quote).join(" or ")}.`,
      line,
    );
  }
  const availability = headings[table.column("availability")] ?? "";
  if (isReversed(availability)) {
    diagnostics.fail(
      `${quote(availability)} speaks of leaving, but an availability is the probability of staying. Give that, under the heading availability.`,
      line,
    );
  }
  return found.filter((value) => !worded.includes(value));
}

function sinkFor(
  value: Value,
  table: Table,
  participants: ParticipantRow[],
  diagnostics: Diagnostics,
): NumberSink {
  if (value === "importance" || value === "age") {
    return (number, row, line) => {
      participants[row][value] = number;
      if (number < 0) diagnostics.report(`the ${value} ${number} is below 0.`, line);
    };
  }
  if (value !== "availability") {
    return (count, row, line, isPercent) => {
      participants[row][value] = count;
      if (Number.isSafeInteger(count) && count >= 0 && !isPercent) return;
      const shown = isPercent ? `${100 * count}%` : count;
      diagnostics.report(`the ${value} ${shown} is not a whole number of 0 or more.`, line);
    };
  }
  const arePercent = table.headings[table.column(value)].includes("%");
  return (number, row, line, isPercent) => {
    const chance = arePercent && !isPercent ? shiftPoint(number, -2) : number;
    participants[row].availability = chance;
    if (chance >= 0 && chance <= 1) return;
    const remedy =
      chance > 1 && chance <= 100 && !arePercent && !isPercent
        ? ` For a percentage, write ${chance}%.`
        : "";
    diagnostics.report(`the availability ${chance} is not from 0 to 1.${remedy}`, line);
  };
}
