// Usage: solve-sparse.js VERTICES SECONDS   Prints the milliseconds of one solve.
import { maximumWeightMatching } from "@stochmatch/mwm";
import { sparseGraph } from "./families.js";
import { time } from "./timing.js";

const [vertices, seconds] = process.argv.slice(2).map(Number);
const graph = sparseGraph(vertices);
console.log(time(() => maximumWeightMatching(graph).weight, seconds).milliseconds);
