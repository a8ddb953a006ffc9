import { quote } from "@stochmatch/graph/internal";
import type { EdgeList } from "../assembly/edge-list.js";
import type { Diagnostics } from "../base/diagnostics.js";
import { LIMITS } from "../base/limits.js";
import type { PoolContent, PoolOptions } from "../base/pool.js";
import { HEAD_ROWS, type Row, type Sheet } from "../cells/sheet.js";
import { idText, isObject, valueText } from "../cells/text/json.js";
import { readPoolList } from "../reading/read-pool-list.js";
import { poolOfList } from "./grid.js";

const POSITIONS = ["source", "target", "weight", "probability"];

/**
 * Gives the edges as JSON values, each with its position in the file. It is a function because the
 * edges are read more than once.
 */
export type Records = () => Iterable<readonly [edge: unknown, position: number]>;

/**
 * Reads records exactly as a table is read, with their keys for headings.
 *
 * @param resolve - Turns a source or a target into its id.
 */
export function readRecords(
  records: Records,
  list: EdgeList,
  options: PoolOptions,
  resolve: (end: unknown) => unknown = (end) => end,
): PoolContent {
  const { diagnostics } = list;
  const sheet = sheetOf(records, resolve, diagnostics);
  return poolOfList(sheet, readPoolList(sheet, options, diagnostics), list, options);
}

/** An edge's fields by name, whether it is a list, or an object with or without `attributes`. */
export function flatten(edge: unknown): Map<string, unknown> {
  if (Array.isArray(edge)) {
    // NetworkX lists an edge as [u, v, { weight }].
    const fields = edge.flatMap((value, index): [string, unknown][] =>
      index >= 2 && isObject(value)
        ? Object.entries(value).map(([key, own]) => [isEnd(key) ? `${key}_attribute` : key, own])
        : [[POSITIONS[index] ?? `column_${index + 1}`, value]],
    );
    return new Map(fields);
  }
  if (!isObject(edge)) return new Map();
  const { attributes, ...own } = edge;
  if (!isObject(attributes)) return new Map(Object.entries(edge));
  // graphology adds `key` and `undirected` for its own use, so they do not become columns.
  const fields = Object.entries(own).filter(([name]) => name !== "key" && name !== "undirected");
  return new Map([...Object.entries(attributes), ...fields]);
}

function isEnd(key: string): boolean {
  return key === "source" || key === "target";
}

function sheetOf(
  records: Records,
  resolve: (end: unknown) => unknown,
  diagnostics: Diagnostics,
): Sheet {
  const keys = new Set<string>();
  let count = 0;
  for (const [edge, position] of records()) {
    for (const key of flatten(edge).keys()) keys.add(key);
    diagnostics.checkCounts(0, ++count, position);
  }
  if (count > 0 && keys.size < 2) diagnostics.fail('expected { "source": ..., "target": ... }.', 1);
  if (keys.size * count > 8 * LIMITS.edges) {
    diagnostics.tooLarge(`the edges have ${keys.size} different keys, which is too many.`);
  }
  const headings = count === 0 ? POSITIONS : [...keys];
  const cellOf = (key: string, value: unknown, position: number): string => {
    if (!isEnd(key)) return valueText(value);
    const label = idText(resolve(value));
    if (label !== undefined || value === undefined) return label ?? "";
    return diagnostics.fail(
      `the ${key} ${quote(valueText(value))} is no node. Use a string, or a number below 2^53.`,
      position,
    );
  };
  function* rows(limit: number): Generator<Row> {
    let taken = 0;
    for (const [edge, line] of records()) {
      if (taken++ === limit) return;
      const fields = flatten(edge);
      yield { cells: headings.map((key) => cellOf(key, fields.get(key), line)), line };
    }
  }
  return {
    head: [{ cells: headings, line: 0 }, ...rows(HEAD_ROWS)],
    dots: "decimal",
    isVerbatim: true,
    faultIn: () => undefined,
    forEachRow(_, visit) {
      for (const { cells, line } of rows(Infinity)) visit(cells, line);
    },
  };
}
