import { edgeRecords, readPool } from "../src/index.js";

export const file = (content, name = "pool.csv") => ({ name, content });

export const read = (content, options) => readPool(file(content), options);

export const allEdges = (pool) => edgeRecords(pool, Array(pool.graph.edgeCount).keys());

/** The edges as `source target weight probability`, for short expectations. */
export async function rowsOf(content, options) {
  return allEdges(await read(content, options)).map(({ attributes, ...edge }) =>
    Object.values(edge).join(" "),
  );
}
