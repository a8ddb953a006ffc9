import { checkNumber } from "../check-number.js";
import { StochmatchError } from "../errors.js";

const MAX_VERTICES = 5_000_000;
const MAX_EDGES = 20_000_000;

export function checkVertexCount(name: string, count: number, max = MAX_VERTICES): number {
  return checkNumber(name, count, { min: 0, max, integer: true });
}

export function checkEdgeCount(count: number, possible: number): number {
  checkNumber("edges", count, { min: 0, max: possible, integer: true });
  if (count <= MAX_EDGES) return count;
  throw new StochmatchError(
    "TOO_LARGE",
    `That would be ${count} edges or more, and the generators make at most ${MAX_EDGES}.`,
  );
}

export function pairCount(vertices: number): number {
  return Math.max(0, (vertices * (vertices - 1)) / 2);
}

/** `prefix-007`, padded so that the labels of `count` things sort in order. */
export function numbered(prefix: string, index: number, count: number): string {
  return `${prefix}-${String(index + 1).padStart(String(count).length, "0")}`;
}
