import { quote } from "@stochmatch/graph/internal";
import { parseCount, parsePlainNumber } from "../cells/text/plain-numbers.js";
import type { EdgeList } from "./edge-list.js";

/** The numbers that a file gives its vertices. */
export interface Numbering {
  readonly first: number;
  readonly count: number;
  /** The index of the vertex numbered `first`. */
  readonly offset?: number;
}

/** The index of the vertex that `field` numbers. Reports a bad one and returns -1. */
function numberedVertex(
  list: EdgeList,
  field: string | undefined,
  { first, count, offset = 0 }: Numbering,
  line: number,
): number {
  const index = parseCount(field) - first;
  if (index >= 0 && index < count) return offset + index;
  const range = `${first} to ${first + count - 1}`;
  list.diagnostics.report(`${quote(field ?? "")} is not a vertex number from ${range}.`, line);
  return -1;
}

/** Adds the row `source target weight`, or reports it. Returns its index, or -1. */
export function addNumberedRow(
  list: EdgeList,
  fields: readonly string[],
  line: number,
  sources: Numbering,
  targets = sources,
): number {
  if (fields.length !== 3) {
    const found = quote(fields.join(" "));
    list.diagnostics.report(`expected two vertices and a weight, but found ${found}.`, line);
    return -1;
  }
  const source = numberedVertex(list, fields[0], sources, line);
  const target = source === -1 ? -1 : numberedVertex(list, fields[1], targets, line);
  if (target === -1) return -1;
  const weight = parsePlainNumber(fields[2]);
  if (!Number.isNaN(weight)) return list.add(source, target, weight, line);
  list.diagnostics.report(`the weight ${quote(fields[2])} is not a finite number.`, line);
  return -1;
}
