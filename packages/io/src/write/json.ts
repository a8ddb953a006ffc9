import type { Pool } from "../base/pool.js";
import { recordMaker } from "./records.js";

/**
 * Writes the whole pool, including isolated vertices, as the lines of a node-link JSON document.
 * For an exchange, only the edges are written.
 *
 * @category Write files
 */
export function* poolToJson(pool: Pool): Iterable<string> {
  const { graph } = pool;
  function* items(count: number, item: (index: number) => unknown): Generator<string> {
    for (let index = 0; index < count; index++) {
      yield `    ${JSON.stringify(item(index))}${index + 1 < count ? "," : ""}\n`;
    }
  }
  if (pool.partners) {
    // One id may be both a donor's and a patient's, so an exchange has no list of nodes.
    yield '{\n  "edges": [\n';
  } else {
    yield '{\n  "directed": false,\n  "multigraph": false,\n  "nodes": [\n';
    yield* items(graph.vertexCount, (vertex) => ({ id: String(graph.label(vertex)) }));
    yield '  ],\n  "edges": [\n';
  }
  yield* items(graph.edgeCount, recordMaker(pool));
  yield "  ]\n}\n";
}
