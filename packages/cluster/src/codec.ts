import { createHash } from "node:crypto";
import { Graph } from "@stochmatch/graph";

const ARRAYS = { Int32Array, Float64Array };

export function hashOf(bytes: Uint8Array | string): string {
  return createHash("sha256").update(bytes).digest("hex");
}

/** Encodes a value as JSON without loss, including typed arrays, infinities, NaN and -0. */
export function encode(value: unknown): string {
  return JSON.stringify(value, (_, item) => {
    if (item instanceof Int32Array || item instanceof Float64Array) {
      const bytes = Buffer.from(item.buffer, item.byteOffset, item.byteLength);
      return { $array: item.constructor.name, base64: bytes.toString("base64") };
    }
    if (Object.is(item, -0)) return { $number: "-0" };
    return typeof item === "number" && !Number.isFinite(item) ? { $number: String(item) } : item;
  });
}

export function decode(text: string): unknown {
  return JSON.parse(text, (_, item) => {
    if (typeof item?.$number === "string") return Number(item.$number);
    if (typeof item?.base64 !== "string" || !Object.hasOwn(ARRAYS, item.$array)) return item;
    const { buffer } = new Uint8Array(Buffer.from(item.base64, "base64"));
    return new ARRAYS[item.$array as keyof typeof ARRAYS](buffer);
  });
}

const HEADER_BYTES = 8;
const BYTES_PER_EDGE = 24;

/**
 * Encodes the counts, weights, probabilities and ends. Labels are never sent, because they may
 * identify patients.
 */
export function encodeGraph(graph: Graph): Buffer {
  const arrays = [
    Int32Array.of(graph.vertexCount, graph.edgeCount),
    new Float64Array(graph.weights),
    new Float64Array(graph.probabilities),
    new Int32Array(graph.sources),
    new Int32Array(graph.targets),
  ];
  return Buffer.concat(arrays.map(({ buffer }) => new Uint8Array(buffer)));
}

/** Far above any pool that the readers accept, and far below what would exhaust a worker. */
const MAX_VERTICES = 2 ** 24;

export function decodeGraph(bytes: Uint8Array): Graph {
  const { buffer } = new Uint8Array(bytes);
  const [vertexCount, count] = new Int32Array(buffer, 0, 2);
  if (vertexCount > MAX_VERTICES || bytes.length !== HEADER_BYTES + count * BYTES_PER_EDGE) {
    throw new Error("The graph's counts do not fit its size.");
  }
  return Graph.fromArrays({
    vertexCount,
    weights: new Float64Array(buffer, HEADER_BYTES, count),
    probabilities: new Float64Array(buffer, HEADER_BYTES + 8 * count, count),
    sources: new Int32Array(buffer, HEADER_BYTES + 16 * count, count),
    targets: new Int32Array(buffer, HEADER_BYTES + 20 * count, count),
  });
}
