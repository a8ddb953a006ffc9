import type { Graph } from "@stochmatch/graph";

import type { Task } from "@stochmatch/stochastic";

/** A task that says what its parameters must be, so that a worker can check them. */
export interface ShapedTask<Parameters, Tally> extends Task<Parameters, Tally> {
  /** The shape of each parameter, besides the seed and the terms. */
  readonly fields: Readonly<Record<string, Shape>>;
}

/** Checks one value that was sent from outside, for a job on the given graph. */
export type Shape = (value: unknown, graph: Graph) => boolean;

export const text: Shape = (value) => typeof value === "string";
export const integer: Shape = (value) => Number.isSafeInteger(value);
export const real: Shape = (value) => Number.isFinite(value);
export const positive: Shape = (value) =>
  typeof value === "number" && value > 0 && value < Infinity;
/** A number of 0 or more, which may be Infinity. */
export const amount: Shape = (value) => typeof value === "number" && value >= 0;

export const count: Shape = (value, graph) => integer(value, graph) && amount(value, graph);
export const chance: Shape = (value, graph) => amount(value, graph) && (value as number) <= 1;

const isIndex = (value: unknown, length: number): boolean =>
  Number.isInteger(value) && (value as number) >= 0 && (value as number) < length;
export const edge: Shape = (value, graph) => isIndex(value, graph.edgeCount);
export const edges: Shape = listOf(edge);
export const vertex: Shape = (value, graph) => isIndex(value, graph.vertexCount);

/** The words of an `EdgeSubset`. */
export const subset: Shape = (value, { edgeCount }) =>
  value instanceof Int32Array &&
  value.length === Math.ceil(edgeCount / 32) &&
  (edgeCount % 32 === 0 || value[value.length - 1] >>> (edgeCount % 32) === 0);

/** An array or a typed array, with one entry per edge or vertex if `per` says so. */
export function listOf(item: Shape, per?: "edgeCount" | "vertexCount"): Shape {
  return (value, graph) => {
    const isList =
      Array.isArray(value) || value instanceof Int32Array || value instanceof Float64Array;
    if (!isList || (per && value.length !== graph[per])) return false;
    return value.every((entry: unknown) => item(entry, graph));
  };
}

export function optional(shape: Shape): Shape {
  return (value, graph) => value === undefined || shape(value, graph);
}

export function recordOf(fields: Readonly<Record<string, Shape>>): Shape {
  return (value, graph) => firstMisfit(fields, value, graph) === undefined;
}

export function firstMisfit(
  fields: Readonly<Record<string, Shape>>,
  value: unknown,
  graph: Graph,
): string | undefined {
  const record = value as Record<string, unknown> | undefined;
  return Object.keys(fields).find((name) => !fields[name](record?.[name], graph));
}
