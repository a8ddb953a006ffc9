// Usage: load-pool.js FILE [IO]   Reads a pool with the io package at the URL IO, and prints how many edges it has.
import { readFileSync } from "node:fs";

const [name, entry = "@stochmatch/io"] = process.argv.slice(2);
const { readPool }: typeof import("@stochmatch/io") = await import(entry);
const { graph } = await readPool({ name, content: readFileSync(name) });
console.log(graph.edgeCount);
