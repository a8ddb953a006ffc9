import { StochmatchError } from "@stochmatch/graph";
import type { Pool } from "../base/pool.js";

/**
 * Writes the pool as the lines of a DIMACS file. That format has only numbered vertices and
 * weights. If the labels are the numbers 1 to n, they are kept. Otherwise they are listed in
 * comments, which readers ignore.
 *
 * @category Write files
 */
export function* poolToDimacs({ graph, partners }: Pool): Iterable<string> {
  if (partners)
    throw new StochmatchError(
      "INVALID_ARGUMENT",
      "DIMACS cannot say for whom a donor gives. Write an exchange as CSV or JSON.",
    );
  const { vertexCount, edgeCount, sources, targets, weights } = graph;
  const labels = Array.from({ length: vertexCount }, (_, vertex) => String(graph.label(vertex)));
  const areNumbers = labels.every(
    (label) => /^[1-9]\d*$/.test(label) && Number(label) <= vertexCount,
  );
  const numberOf = (vertex: number): string | number => (areNumbers ? labels[vertex] : vertex + 1);
  yield `p edge ${vertexCount} ${edgeCount}\n`;
  for (let vertex = 0; !areNumbers && vertex < vertexCount; vertex++) {
    yield `c vertex ${vertex + 1} is ${JSON.stringify(labels[vertex])}\n`;
  }
  for (let edge = 0; edge < edgeCount; edge++) {
    yield `e ${numberOf(sources[edge])} ${numberOf(targets[edge])} ${weights[edge]}\n`;
  }
}
