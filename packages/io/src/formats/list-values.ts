import { advice, counted, fillIn, quote, setTo } from "@stochmatch/graph/internal";
import { tidy } from "../assembly/assemble.js";
import type { EdgeList } from "../assembly/edge-list.js";
import type { Table } from "../assembly/table.js";
import type { Diagnostics } from "../base/diagnostics.js";
import type { PoolOptions } from "../base/pool.js";
import { NumberReader, type NumberSink, shiftPoint } from "../cells/number-reader.js";
import { isMissing, looksNumeric } from "../cells/sheet.js";
import { closes, type Gate } from "../reading/gates.js";
import { isSpelling } from "../reading/headings.js";
import { isInfinite, isRuledOut } from "../reading/no-edge.js";
import { NONE, naming } from "../reading/question.js";
import { otherColumns } from "../reading/read-list.js";

/** Adds a row for the two ends and returns its index, or -1 to pass over it. */
export type EndReader = (cells: readonly string[], line: number) => number;

/** Reads each row's weight, probability and other columns. */
export function readValues(
  table: Table,
  list: EdgeList,
  options: PoolOptions,
  readEnds: EndReader,
): void {
  const { diagnostics } = list;
  warnOfUnread(table, options, diagnostics);
  const impossible = impossibleRows(table, options, diagnostics);
  const numbers = new NumberReader(options, table.sheet, diagnostics);
  const readWeight = weightReader(table, list, numbers, options);
  const readProbability = probabilityReader(table, list, numbers, options);
  const extras = otherColumns(table.reading).map((column) => ({ column, values: [] as string[] }));

  table.forEachRow((cells, line) => {
    const row = readEnds(cells, line);
    if (row === -1) return;
    if (impossible.has(cells, line)) list.weights[row] = Number.NaN;
    else {
      readWeight(cells, row, line);
      readProbability(cells, row, line);
    }
    for (const { column, values } of extras) values.push(table.text(cells[column]));
  });
  numbers.finish();
  diagnostics.throwIfAny();
  impossible.report();

  for (const { column, values } of extras) {
    const heading = table.text(table.headings[column]);
    if (heading === "" && values.every((value) => value === "")) continue;
    list.extraColumns.push({ name: heading || `column_${column + 1}`, values });
  }
}

function warnOfUnread(table: Table, { columns }: PoolOptions, diagnostics: Diagnostics): void {
  const { headings, rows, gates = [] } = table.reading;
  const others = otherColumns(table.reading).filter(
    (at) => !gates.some(({ column }) => column === at),
  );
  const mayHoldWeights = (column: number): boolean =>
    headings[column] !== "" || rows.some(({ cells }) => looksNumeric(cells[column]));
  if (table.column("weight") === -1 && columns?.weight !== NONE && others.some(mayHoldWeights)) {
    diagnostics.warn(
      "NO_WEIGHTS",
      advice`no weight column, so every weight is 1. ${fillIn("columns", { weight: "HEADING" })} names one.`,
    );
  }
  if (others.some((column) => isSpelling("result", headings[column]))) {
    diagnostics.warn(
      "UNREAD_COLUMN",
      advice`this is read as a pool, so its results are ignored. Give them to ${fillIn("results")}.`,
    );
  }
}

/** Makes a test of whether a row is no possible match after all, which counts such rows by their cause. */
function impossibleRows(
  table: Table,
  options: PoolOptions,
  diagnostics: Diagnostics,
): { has(cells: readonly string[], line: number): boolean; report(): void } {
  const { gates = [], headings } = table.reading;
  const weightColumn = table.column("weight");
  const causes = new Map<Gate | "infinite", { count: number; line: number; cell: string }>();
  const count = (cause: Gate | "infinite", cell: string, line: number): true => {
    const tally = causes.get(cause) ?? { count: 0, line, cell };
    causes.set(cause, { ...tally, count: tally.count + 1 });
    return true;
  };
  return {
    has(cells, line) {
      for (const gate of gates)
        if (closes(gate.role, cells[gate.column])) return count(gate, cells[gate.column], line);
      const weight = cells[weightColumn] ?? "";
      return isRuledOut(weight, options) || (isInfinite(weight) && count("infinite", weight, line));
    },
    report() {
      for (const [cause, { count, line, cell }] of causes) {
        const rows = counted(count, "row");
        if (cause === "infinite")
          diagnostics.note(
            "NO_EDGE",
            `the weight ${quote(cell)} is taken for "not possible", in ${rows}.`,
          );
        else
          diagnostics.warn(
            "NO_EDGE",
            advice`left out ${rows} where ${quote(headings[cause.column])} says ${quote(cell)}. To keep such rows, give ${naming({ [cause.role]: NONE })}.`,
            line,
          );
      }
    },
  };
}

type CellReader = (cells: readonly string[], row: number, line: number) => void;

function weightReader(
  table: Table,
  list: EdgeList,
  numbers: NumberReader,
  { emptyWeight }: PoolOptions,
): CellReader {
  const column = table.column("weight");
  if (column === -1) return () => {};
  const store: NumberSink = (value, row) => {
    list.weights[row] = value;
  };
  return (cells, row, line) => {
    const cell = cells[column] ?? "";
    if (emptyWeight !== undefined && isMissing(cell)) list.weights[row] = emptyWeight;
    else if (cell) numbers.read("weight", cell, row, line, store);
    else
      list.diagnostics.report(
        advice`the weight is empty. Fill it in, or give ${fillIn("emptyWeight", "W")}.`,
        line,
      );
  };
}

function probabilityReader(
  table: Table,
  list: EdgeList,
  numbers: NumberReader,
  options: PoolOptions,
): CellReader {
  const isFailure = table.column("probability") === -1;
  const column = table.column(isFailure ? "failure" : "probability");
  if (column === -1) return () => {};
  const arePercent = options.percent || /%|percent|pct/i.test(table.headings[column]);
  const store = chanceSink(arePercent, list.diagnostics, (chance, row) => {
    list.probabilities[row] = isFailure ? tidy(1 - chance) : chance;
  });
  return (cells, row, line) => {
    const cell = cells[column] ?? "";
    if (!isMissing(cell)) numbers.read("probability", cell, row, line, store);
  };
}

/** Turns numbers into chances from 0 to 1, and reports those that are none. */
export function chanceSink(
  arePercent: boolean,
  diagnostics: Diagnostics,
  store: (chance: number, row: number) => void,
): NumberSink {
  return (value, row, line, isPercent) => {
    const chance = arePercent && !isPercent ? shiftPoint(value, -2) : value;
    store(chance, row);
    if (chance >= 0 && chance <= 1) return;
    const mayBePercent = !arePercent && !isPercent && value > 1 && value <= 100;
    const remedy = mayBePercent
      ? advice` If these are percentages, give ${setTo("percent", true)}.`
      : "";
    diagnostics.report(advice`the probability ${chance} is not from 0 to 1.${remedy}`, line);
  };
}
