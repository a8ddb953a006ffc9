import type { Graph, Label } from "@stochmatch/graph";
import { advice, fillIn, quote } from "@stochmatch/graph/internal";
import { openSource, openTable } from "./assembly/open-table.js";
import type { Table } from "./assembly/table.js";
import { conclude, Diagnostics } from "./base/diagnostics.js";
import type { Findings, InputFile, NamingOptions } from "./base/pool.js";
import { NumberReader, type NumberSink, shiftPoint } from "./cells/number-reader.js";
import { isMissing, looksNumeric } from "./cells/sheet.js";
import { VertexFinder } from "./names/vertex-finder.js";
import { isReversed, type Schema } from "./reading/headings.js";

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
 * @throws {@link FileError} for a value out of range, or a name that is unknown or repeated.
 * @category Read results and participants
 */
export async function readParticipants(
  graph: Graph,
  file: InputFile,
  options: NamingOptions = {},
): Promise<LoadedParticipants> {
  const diagnostics = new Diagnostics(file.name);
  const table = await openTable(
    openSource(file, options, diagnostics),
    PARTICIPANTS,
    options,
    diagnostics,
  );
  const values = VALUES.filter((value) => table.column(value) !== -1);
  checkColumns(table, values, diagnostics);
  const nameColumn = table.column("vertex");
  const side = table.headings[nameColumn];
  const finder = new VertexFinder(graph, options);
  const numbers = new NumberReader(options, table.sheet, diagnostics);
  const participants: ParticipantRow[] = [];
  const sinks = values.map((value) => sinkFor(value, table, participants, diagnostics));
  const lines = new Map<Label, number>();
  const strangers: ParticipantRow[] = [];

  table.forEachRow((cells, line) => {
    const name = table.text(cells[nameColumn]);
    if (finder.passesOver(name, side)) return;
    const vertex = finder.find(name, side);
    const own = { vertex: vertex === -1 ? name : graph.label(vertex) };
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
  for (const { vertex, availability } of strangers) {
    if (availability !== 0 || vertex === "")
      diagnostics.report(
        finder.explain(String(vertex)),
        lines.get(vertex) as number,
        "UNKNOWN_NAME",
      );
  }
  diagnostics.throwIfAny();
  return {
    participants,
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
  const unread = table
    .otherColumns()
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
