import { assembleRows } from "../assemble.js";
import type { Diagnostics } from "../diagnostics.js";
import { EdgeList } from "../edge-list.js";
import { quote } from "../file-error.js";
import { EXCHANGE, readExchangeRows } from "../kidney/exchange-table.js";
import { LIMITS } from "../limits.js";
import type { PoolContent, PoolOptions } from "../pool.js";
import type { Sheet } from "../table/sheet.js";
import { Table } from "../table/table.js";
import { idText, isObject, type JsonObject, valueText } from "../text/json.js";
import { POOL, readPoolRows } from "./pool-table.js";

const POSITIONS = ["source", "target", "weight", "probability"];

/** A list of edges, node-link as NetworkX and D3 write it, or graphology's export. */
export function readJsonGraph(
  document: unknown,
  options: PoolOptions,
  diagnostics: Diagnostics,
): PoolContent {
  const root: JsonObject = isObject(document) ? document : { edges: document };
  const edges = root.edges ?? root.links;
  if (!Array.isArray(edges)) {
    diagnostics.fail('expected a list of edges, alone or under "edges" or "links".');
  }
  const isDirected =
    root.directed === true || (isObject(root.options) && root.options.type === "directed");
  if (isDirected && options.directed === undefined && !options.exchange) {
    diagnostics.fail(
      "the graph is directed. Give --directed to make two-way swaps of its arcs, or --no-directed " +
        "to take each arc as an edge.",
    );
  }
  diagnostics.checkCounts(0, edges.length);

  const list = new EdgeList(diagnostics);
  diagnostics.unit = "node";
  const nodes = readNodes(Array.isArray(root.nodes) ? root.nodes : [], diagnostics);
  if (!options.bipartite) for (const label of nodes.labels) list.vertex(label);
  diagnostics.unit = "edge";
  const sheet = sheetOf(edges.map(flatten), nodes.resolve, diagnostics);
  if (options.exchange) {
    return readExchangeRows(
      new Table(sheet, EXCHANGE, { ...options, header: true }, diagnostics),
      options,
      diagnostics,
    );
  }
  readPoolRows(new Table(sheet, POOL, { ...options, header: true }, diagnostics), list, options);
  return assembleRows(list, options);
}

/** In old D3 files the nodes have no ids, and an edge gives their positions. */
function readNodes(
  nodes: readonly unknown[],
  diagnostics: Diagnostics,
): { labels: string[]; resolve: (end: unknown) => unknown } {
  const idOf = (node: unknown): unknown => (isObject(node) ? (node.id ?? node.key) : node);
  const areByPosition = nodes.length > 0 && nodes.every((node) => idOf(node) === undefined);
  const names = nodes.map((node) => idText(areByPosition ? (node as JsonObject).name : idOf(node)));
  const areNamed = !names.includes(undefined) && new Set(names).size === names.length;
  const labels = names.map((name, index) => {
    if (areByPosition && !areNamed) return String(index);
    return name ?? diagnostics.fail("its id must be a string, or a number below 2^53.", index + 1);
  });
  return {
    labels,
    resolve(end) {
      const position = isObject(end) ? end.index : end;
      if (areByPosition && typeof position === "number") return labels[position];
      return idOf(end);
    },
  };
}

/** An edge's fields by name, whether it is a list, or an object with or without `attributes`. */
function flatten(edge: unknown): Map<string, unknown> {
  if (Array.isArray(edge)) {
    // NetworkX lists an edge as [u, v, { weight }].
    const fields = edge.flatMap((value, index): [string, unknown][] =>
      index >= 2 && isObject(value)
        ? Object.entries(value)
        : [[POSITIONS[index] ?? `column_${index + 1}`, value]],
    );
    return new Map(fields);
  }
  if (!isObject(edge)) return new Map();
  const { attributes, ...own } = edge;
  if (!isObject(attributes)) return new Map(Object.entries(edge));
  // The rest are graphology's bookkeeping.
  const fields = Object.entries(own).filter(([name]) => name !== "key" && name !== "undirected");
  return new Map([...Object.entries(attributes), ...fields]);
}

/** The edges as rows under all their keys, so that they are read exactly as a table is. */
function sheetOf(
  records: readonly Map<string, unknown>[],
  resolve: (end: unknown) => unknown,
  diagnostics: Diagnostics,
): Sheet {
  const keys = new Set(records.length === 0 ? POSITIONS : []);
  for (const record of records) for (const key of record.keys()) keys.add(key);
  if (keys.size < 2) diagnostics.fail('expected { "source": ..., "target": ... }.', 1);
  if (keys.size * records.length > 8 * LIMITS.edges) {
    diagnostics.tooLarge(`the edges have ${keys.size} different keys, which is too many.`);
  }
  const headings = [...keys];
  const cellOf = (record: Map<string, unknown>, key: string, position: number): string => {
    const value = record.get(key);
    if (key !== "source" && key !== "target") return valueText(value);
    const label = idText(resolve(value));
    if (label !== undefined || value === undefined) return label ?? "";
    return diagnostics.fail(
      `the ${key} ${quote(valueText(value))} is no node. Use a string, or a number below 2^53.`,
      position,
    );
  };
  return {
    head: [{ cells: headings, line: 0 }],
    dots: "decimal",
    isVerbatim: true,
    forEachRow(_, visit) {
      records.forEach((record, index) => {
        visit(
          headings.map((key) => cellOf(record, key, index + 1)),
          index + 1,
        );
      });
    },
  };
}
