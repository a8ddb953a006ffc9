// Usage: load-pool.js FILE   Reads a pool, and does nothing with it.
import { loadGraph } from "./files.js";

await loadGraph(process.argv[2]);
