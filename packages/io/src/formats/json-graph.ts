import { advice, setTo } from "@stochmatch/graph/internal";
import { EdgeList } from "../assembly/edge-list.js";
import type { Diagnostics } from "../base/diagnostics.js";
import type { PoolContent, PoolOptions } from "../base/pool.js";
import { rowsOfArrays } from "../cells/json-arrays.js";
import { filledCount, HEAD_ROWS } from "../cells/sheet.js";
import { idText, isObject, type JsonObject } from "../cells/text/json.js";
import { doubtEdgeList } from "../reading/list-or-matrix.js";
import { mayGuessShape } from "../reading/read-grid.js";
import { readRecords } from "./records.js";

/** Reads a JSON list of edges, the node-link format of NetworkX and D3, or graphology's export. */
export function readJsonGraph(
  document: unknown,
  options: PoolOptions,
  diagnostics: Diagnostics,
): PoolContent {
  const grid = mayGuessShape(options) ? rowsOfArrays(document, HEAD_ROWS) : undefined;
  // An array of arrays could be a matrix, but not if it holds strings, which must be ids.
  if (
    grid &&
    (document as unknown[][]).every((row) => row.every((cell) => typeof cell !== "string"))
  ) {
    const filled = grid.filter(({ cells }) => filledCount(cells) > 0);
    diagnostics.unit = "row";
    doubtEdgeList(filled, diagnostics, "json");
  }
  const root: JsonObject = isObject(document) ? document : { edges: document };
  const edges = root.edges ?? root.links;
  if (!Array.isArray(edges)) {
    diagnostics.fail('expected a list of edges, alone or under "edges" or "links".');
  }
  const isDirected =
    root.directed === true || (isObject(root.options) && root.options.type === "directed");
  if (isDirected && options.directed === undefined && !options.exchange) {
    diagnostics.ask(
      advice`the graph is directed. Give ${setTo("directed", true)} to make two-way swaps of its arcs, or ${setTo("directed", false)} to take each arc as an edge.`,
    );
  }
  diagnostics.checkCounts(0, edges.length);

  const list = new EdgeList(diagnostics);
  diagnostics.unit = "node";
  const nodes = readNodes(Array.isArray(root.nodes) ? root.nodes : [], diagnostics);
  if (!options.bipartite) for (const label of nodes.labels) list.vertex(label);
  diagnostics.unit = "edge";
  const records = edges.map((edge, index) => [edge, index + 1] as const);
  return readRecords(() => records, list, options, nodes.resolve);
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
