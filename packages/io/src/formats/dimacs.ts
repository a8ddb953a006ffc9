import { quote } from "@stochmatch/graph/internal";
import { assembleRows } from "../assembly/assemble.js";
import { EdgeList } from "../assembly/edge-list.js";
import { addNumberedRow } from "../assembly/numbered-rows.js";
import type { Diagnostics } from "../base/diagnostics.js";
import type { PoolContent, PoolOptions } from "../base/pool.js";
import { parseCount } from "../cells/text/plain-numbers.js";
import type { SourceText } from "../cells/text/source-text.js";

const COMMENT = /^(?:c(?:\s|$)|#)/;

export function isDimacs(head: readonly string[]): boolean {
  const first = head.find((line) => !COMMENT.test(line));
  if (first === undefined) return head.length > 20;
  return /^p\s+(?:edges?|col|mat|sp)\s+\d|^e\s+\d+\s+\d+\s+\S+$/.test(first);
}

/**
 * Reads a line `p edge n m` and then lines `e u v w`, with vertices numbered from 1. In a file
 * without weights, every edge has weight 1.
 */
export function readDimacs(
  text: SourceText,
  options: PoolOptions,
  diagnostics: Diagnostics,
): PoolContent {
  const list = new EdgeList(diagnostics);
  let header: { vertices: number; edges: number; line: number } | undefined;
  let isWeighted: boolean | undefined;
  let found = 0;
  for (const { text: line, number } of text.lines()) {
    if (COMMENT.test(line)) continue;
    const [kind, ...fields] = line.split(/\s+/);
    if (!header) {
      header = { vertices: parseCount(fields[1]), edges: parseCount(fields[2]), line: number };
      if (kind !== "p" || Number.isNaN(header.vertices + header.edges)) {
        diagnostics.fail(`expected "p edge VERTICES EDGES", but found ${quote(line)}.`, number);
      }
      diagnostics.checkCounts(header.vertices, header.edges, number);
    } else if (kind === "e" || kind === "a") {
      found++;
      isWeighted ??= fields.length > 2;
      if (!isWeighted && fields.length === 2) fields.push("1");
      addNumberedRow(list, fields, number, { first: 1, count: header.vertices });
    } else {
      diagnostics.report(`expected "e U V WEIGHT", but found ${quote(line)}.`, number);
    }
  }
  if (!header) diagnostics.fail('there is no line "p edge VERTICES EDGES".');
  diagnostics.throwIfAny();
  diagnostics.checkDeclared("edge", header.edges, found, header.line);
  list.addNumberedVertices(header.vertices, 1);
  return assembleRows(list, options);
}
