import type { Graph } from "@stochmatch/graph";
import { advice, quote, setTo } from "@stochmatch/graph/internal";
import { assembleRows } from "../assembly/assemble.js";
import { EdgeList } from "../assembly/edge-list.js";
import { Table } from "../assembly/table.js";
import type { Diagnostics } from "../base/diagnostics.js";
import type { PoolContent, PoolOptions } from "../base/pool.js";
import { unguard } from "../cells/formula-guard.js";
import { filledCount, type Sheet } from "../cells/sheet.js";
import { fitOf, isCost } from "../reading/headings.js";
import { isNoEdge } from "../reading/no-edge.js";
import type { ChoicesReading } from "../reading/read-choices.js";
import { readGrid } from "../reading/read-grid.js";
import type { ListReading } from "../reading/read-list.js";
import { readExchangeRows } from "./exchange-table.js";
import { listMatrix } from "./list-matrix.js";
import { assembleMatrix } from "./matrix-pool.js";
import { costOf, readPoolRows } from "./pool-table.js";

/** Builds the pool from a sheet that holds a list of edges, a matrix or ranked choices. */
export async function poolOfGrid(
  sheet: Sheet,
  options: PoolOptions,
  diagnostics: Diagnostics,
): Promise<["table" | "matrix", PoolContent]> {
  const reading = readGrid(sheet, options, diagnostics);
  const withAliases = (pool: PoolContent): PoolContent => ({
    ...pool,
    clues: { ...pool.clues, stored: sheet.stored },
  });
  if (reading.kind === "matrix") {
    const cells = listMatrix(sheet, reading, "weights", options, diagnostics);
    const { header, titles } = reading.layout;
    const pool = await assembleMatrix(cells, options);
    const cost = costOf([header?.corner ?? "", ...titles].find(isCost));
    const areScores = !cost.costHeading && fitOf("weight", header?.corner ?? "") > 0;
    const areRanks = !areScores && !options.exchange && holdsRanks(pool.graph, cells.axes);
    return ["matrix", withAliases({ ...pool, ...cost, ...(areRanks && { areRanks }) })];
  }
  const list = new EdgeList(diagnostics);
  if (reading.kind === "choices")
    return ["table", withAliases(poolOfChoices(sheet, reading, list, options))];
  return ["table", withAliases(poolOfList(sheet, reading, list, options))];
}

/** Builds the pool from a list of edges. `list` may already have vertices. */
export function poolOfList(
  sheet: Sheet,
  reading: ListReading,
  list: EdgeList,
  options: PoolOptions,
): PoolContent {
  const table = new Table(sheet, reading, options, list.diagnostics);
  return options.exchange
    ? readExchangeRows(table, options, list.diagnostics)
    : readPoolRows(table, list, options);
}

function poolOfChoices(
  sheet: Sheet,
  { line, nameColumn, choiceColumns }: ChoicesReading,
  list: EdgeList,
  options: PoolOptions,
): PoolContent {
  const { diagnostics } = list;
  const prefixes = options.bipartite ? ["source:", "target:"] : ["", ""];
  const named = new Set<string>();
  sheet.forEachRow(line + 1, (cells, at) => {
    if (filledCount(cells) === 0) return;
    const name = unguard(cells[nameColumn] ?? "");
    const fault = sheet.faultIn(cells, at, [nameColumn, ...choiceColumns]);
    if (fault || name === "") return diagnostics.report(fault ?? "the name is missing.", at);
    if (named.has(name))
      return diagnostics.report(`${quote(name)} has chosen further up too. Keep one row.`, at);
    named.add(name);
    const source = list.vertex(prefixes[0] + name, at);
    const choices = choiceColumns.map((column) => unguard(cells[column] ?? ""));
    choices.forEach((choice, place) => {
      // A name that is chosen twice in one row keeps its better rank.
      if (isNoEdge(choice) || choices.indexOf(choice) < place) return;
      list.add(source, list.vertex(prefixes[1] + choice, at), choices.length - place, at);
    });
  });
  const both = list.targets
    .subarray(0, list.count)
    .find((target) => named.has(list.labels[target]));
  if (both !== undefined && options.bipartite === undefined && !options.directed) {
    diagnostics.ask(
      advice`${quote(list.labels[both])} both chooses and is chosen. Give ${setTo("bipartite", true)} if those are two, or ${setTo("directed", true)} to match those who choose each other.`,
    );
  }
  return assembleRows(list, options);
}

/** Whether each row, or each column, holds 1, 2, 3 and so on once each. */
function holdsRanks(graph: Graph, axes: PoolContent["axes"] = []): boolean {
  const ranksAll = (vertex: number): boolean => {
    const degree = graph.degree(vertex);
    const weights = Array.from(graph.incidentEdges(vertex), (edge) => graph.weights[edge]);
    const isPlace = (weight: number): boolean =>
      Number.isInteger(weight) && weight >= 1 && weight <= degree;
    return weights.every(isPlace) && new Set(weights).size === degree;
  };
  return axes.some(
    (axis) => axis.every(ranksAll) && axis.filter((vertex) => graph.degree(vertex) > 2).length > 2,
  );
}
