import { advice, fillIn, quote, setTo } from "@stochmatch/graph/internal";
import { assembleRows, tidy } from "../assembly/assemble.js";
import type { EdgeList } from "../assembly/edge-list.js";
import type { Table } from "../assembly/table.js";
import type { Diagnostics } from "../base/diagnostics.js";
import type { PoolContent, PoolOptions } from "../base/pool.js";
import { NumberReader, type NumberSink, shiftPoint } from "../cells/number-reader.js";
import { isMissing, looksNumeric } from "../cells/sheet.js";
import {
  columnsFor,
  findHeading,
  isCost,
  isReversed,
  isSpelling,
  type Schema,
} from "../reading/headings.js";

export const POOL: Schema = {
  keys: ["source", "target"],
  values: ["weight", "probability", "failure"],
  isValue: looksNumeric,
  positions: () => ["source", "target", "weight", "probability"],
};

/** One edge a row. `list` may have vertices already. */
export function readPoolRows(table: Table, list: EdgeList, options: PoolOptions): PoolContent {
  checkColumns(table, POOL, options, list.diagnostics);
  const isExchange = (["donor", "partner"] as const).every(
    (role) => columnsFor(role, table.headings).length > 0,
  );
  if (isExchange) {
    list.diagnostics.warn(
      "LOOKS_LIKE_EXCHANGE",
      advice`this looks like a kidney exchange, but is read as a plain matching, where a donor gives even if their partner gets nothing. Give ${setTo("exchange", true)} for cycles and chains.`,
    );
  }
  readValues(table, list, options, endReader(table, list, options));
  if (options.bipartite === undefined && !options.directed) checkSides(table, list, options);
  return { ...assembleRows(list, options), ...costOf(table.headings[table.column("weight")]) };
}

/** The part of a pool that tells that its weights are costs, if their heading says so. */
export function costOf(heading = ""): Pick<PoolContent, "costHeading"> {
  return isCost(heading) ? { costHeading: heading } : {};
}

/** Adds a row for the two ends and returns its index, or -1 to pass over it. */
type EndReader = (cells: readonly string[], line: number) => number;

/** Reads each row's weight, probability and other columns. */
export function readValues(
  table: Table,
  list: EdgeList,
  options: PoolOptions,
  readEnds: EndReader,
): void {
  const { diagnostics } = list;
  const numbers = new NumberReader(options, table.sheet, diagnostics);
  const readWeight = weightReader(table, list, numbers, options);
  const readProbability = probabilityReader(table, list, numbers, options);
  const extras = table.otherColumns().map((column) => ({ column, values: [] as string[] }));

  table.forEachRow((cells, line) => {
    const row = readEnds(cells, line);
    if (row === -1) return;
    readWeight(cells, row, line);
    readProbability(cells, row, line);
    for (const { column, values } of extras) values.push(table.text(cells[column]));
  });
  numbers.finish();
  diagnostics.throwIfAny();

  for (const { column, values } of extras) {
    const heading = table.text(table.headings[column]);
    if (heading === "" && values.every((value) => value === "")) continue;
    list.extraColumns.push({ name: heading || `column_${column + 1}`, values });
  }
}

export function checkColumns(
  table: Table,
  schema: Schema,
  options: PoolOptions,
  diagnostics: Diagnostics,
): void {
  const { headings, line } = table;
  for (const role of [...schema.keys, ...schema.values]) {
    const name = options.columns?.[role];
    if (name === undefined || findHeading(headings, name) !== -1) continue;
    diagnostics.fail(
      advice`${fillIn("columns")} names ${quote(name)}, but no column has that heading.`,
      line,
      "MISSING_COLUMN",
    );
  }
  const others = table.otherColumns().map((column) => headings[column]);
  const hasNumbers = (column: number): boolean =>
    table.sheet.head.some((row) => row.line > line && looksNumeric(row.cells[column]));
  const mayHoldWeights = (column: number): boolean => headings[column] !== "" || hasNumbers(column);
  if (table.column("weight") === -1 && table.otherColumns().some(mayHoldWeights)) {
    diagnostics.warn(
      "NO_WEIGHTS",
      advice`no weight column, so every weight is 1. ${fillIn("columns", { weight: "HEADING" })} names one.`,
    );
  }
  const chance = headings[table.column("probability")] ?? "";
  const isChosen = options.roles !== undefined || options.columns?.probability !== undefined;
  if (isChosen && isReversed(chance)) {
    diagnostics.warn(
      "DOUBTFUL_COLUMN",
      advice`${quote(chance)} is read as the chance of passing. If it is that of failing, give ${fillIn("columns", { failure: "HEADING" })}.`,
    );
  } else if (
    !isChosen &&
    /\b(?:pos|neg)(?:itive|ative)?\b|\+\)/i.test(chance.replaceAll("_", " "))
  ) {
    diagnostics.ask(
      advice`${quote(chance)} is ambiguous: a positive crossmatch is a failure. Give ${fillIn("columns", { probability: "HEADING" })} if it is the chance of passing, or ${fillIn("columns", { failure: "HEADING" })}.`,
      line,
    );
  }
  if (others.some((heading) => isSpelling("result", heading))) {
    diagnostics.warn(
      "UNREAD_COLUMN",
      advice`this is read as a pool, so its results are ignored. Give them to ${fillIn("results")}.`,
    );
  }
}

function endReader(table: Table, list: EdgeList, { bipartite }: PoolOptions): EndReader {
  const columns = [table.column("source"), table.column("target")];
  const [left, right] = columns.map((column) => table.headings[column]);
  const sides = left === right ? ["source", "target"] : [left, right];
  const [sourcePrefix, targetPrefix] = sides.map((side) => (bipartite ? `${side}:` : ""));
  return (cells, line) => {
    const source = cells[columns[0]];
    const target = cells[columns[1]];
    if (!source || !target) {
      list.diagnostics.report(`the ${source ? "target" : "source"} is missing.`, line);
      return -1;
    }
    const from = list.vertex(sourcePrefix + table.text(source), line);
    return list.add(from, list.vertex(targetPrefix + table.text(target), line), 1, line);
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

/** Under headings like `reviewer` and `paper`, an id in both columns may be two different things. */
function checkSides(table: Table, list: EdgeList, options: PoolOptions): void {
  if (!table.hasHeader && list.count > 0 && list.labels.every(looksNumeric)) {
    list.diagnostics.note(
      "SHARED_IDS",
      advice`both columns of ids are numbers, and the same number is taken for the same participant. If they are separate sides, give ${setTo("bipartite", true)}.`,
    );
  }
  const areNamed =
    (options.roles ?? options.columns?.source ?? options.columns?.target) !== undefined;
  if (!table.maySplit && !areNamed) return;
  const isSource = new Uint8Array(list.labels.length);
  for (let row = 0; row < list.count; row++) isSource[list.sources[row]] = 1;
  const row = list.targets.subarray(0, list.count).findIndex((target) => isSource[target] === 1);
  if (row === -1) return;

  const [left, right] = POOL.keys.map((role) => quote(table.headings[table.column(role)]));
  const overlap = `${quote(list.labels[list.targets[row]])} is in both ${left} and ${right}`;
  if (areNamed) {
    list.diagnostics.warn(
      "SHARED_IDS",
      advice`${overlap}, and counts as one. ${setTo("bipartite", true)} keeps the sides apart.`,
    );
    return;
  }
  list.diagnostics.ask(
    advice`${overlap}. Give ${setTo("bipartite", true)} if the columns are separate sides, ${setTo("bipartite", false)} if they name the same participants, or ${setTo("directed", true)} if the rows are directed arcs. For a kidney exchange with cycles and chains, give ${setTo("exchange", true)}.`,
    list.positions[row],
  );
}
