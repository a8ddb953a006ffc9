import type { Graph, Label } from "@stochmatch/graph";
import { advice, fillIn, listed, quote } from "@stochmatch/graph/internal";
import type { Table } from "./assembly/table.js";
import { conclude, Diagnostics } from "./base/diagnostics.js";
import type { Findings, InputFile, NamingOptions } from "./base/pool.js";
import { NumberReader, type NumberSink, shiftPoint } from "./cells/number-reader.js";
import { isMissing, looksNumeric } from "./cells/sheet.js";
import { nameIndexOf } from "./names/name-index.js";
import { openPeople } from "./read-people.js";
import { isReversed, type Schema } from "./reading/headings.js";
import { doubtBudget, otherColumns } from "./reading/read-list.js";

/**
 * One row of a participants file. An empty cell leaves its value out.
 *
 * @category Read results and participants
 */
export interface ParticipantRow {
  /** The graph's own label. One with availability 0 need not be in the graph. */
  vertex: Label;
  /** The most tests in a round. */
  budget?: number;
  /** The most matches. */
  capacity?: number;
  /** The chance of still being there when the matching is made. */
  availability?: number;
}

/**
 * The rows of a participants file.
 *
 * @category Read results and participants
 */
export interface LoadedParticipants extends Findings {
  /** In the file's order. */
  readonly participants: ParticipantRow[];
  /** What was assumed. */
  readonly notes: string[];
}

// In a limits file "capacity" is a spelling of the budget, so here it must have the first claim.
const VALUES = ["capacity", "availability", "budget"] as const;
type Value = (typeof VALUES)[number];

const PARTICIPANTS: Schema = {
  keys: ["vertex"],
  values: VALUES,
  isValue: looksNumeric,
  positions: () => [],
};

/**
 * Reads a table of `vertex` and any of `budget`, `capacity` and `availability`.
 *
 * Someone whom the pool lacks, such as a project that nobody chose, is left out with a warning.
 *
 * @throws {@link FileError} for a value out of range, a repeated name, or one that looks like a slip.
 * @category Read results and participants
 */
export async function readParticipants(
  graph: Graph,
  file: InputFile,
  options: NamingOptions = {},
): Promise<LoadedParticipants> {
  const diagnostics = new Diagnostics(file.name, { isBesidePool: true });
  const { table, finder, side, find } = await openPeople(
    graph,
    file,
    PARTICIPANTS,
    options,
    diagnostics,
  );
  const values = VALUES.filter((value) => table.column(value) !== -1);
  checkColumns(table, values, diagnostics);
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
    const own = {
      vertex:
        vertex !== -1 ? graph.label(vertex) : finder.find(name) === -1 ? name : `${side}:${name}`,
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
      if (!isMissing(text)) numbers.read(value, text, row, line, sinks[index]);
    });
  }, finder.knows);
  numbers.finish();
  const unknown = new Set(
    strangers.filter(({ vertex, availability }) => availability !== 0 || vertex === ""),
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
  return {
    participants: participants.filter((own) => !unknown.has(own)),
    notes: [],
    ...conclude(diagnostics.findings, options),
    ...finder.findings,
  };
}

function checkColumns(table: Table, values: readonly Value[], diagnostics: Diagnostics): void {
  const { headings, line } = table;
  if (values.length === 0) {
    diagnostics.fail(
      advice`expected the headings vertex and any of budget, capacity and availability. For other headings, give ${fillIn("columns", { capacity: "HEADING" })} and the like.`,
      line,
      "MISSING_COLUMN",
    );
  }
  const unread = otherColumns(table.reading)
    .map((column) => headings[column])
    .filter((heading) => heading !== "");
  // With all three there, another column cannot be one of them misspelt.
  if (unread.length > 0 && values.length < VALUES.length) {
    diagnostics.warn(
      "UNREAD_COLUMN",
      `only budget, capacity and availability are read, and not ${unread.map(quote).join(" or ")}.`,
      line,
    );
  }
  const availability = headings[table.column("availability")] ?? "";
  if (isReversed(availability)) {
    diagnostics.fail(
      `${quote(availability)} speaks of leaving, but an availability is the chance of staying. Give that, under the heading availability.`,
      line,
    );
  }
}

function sinkFor(
  value: Value,
  table: Table,
  participants: ParticipantRow[],
  diagnostics: Diagnostics,
): NumberSink {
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
