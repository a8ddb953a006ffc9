// Usage: solve-cold.js FAMILY GRAPH [FOLDER]   Prints the milliseconds of a process's first solve.
import { MatchingSolver } from "@stochmatch/mwm";
import { families } from "./families.js";
import { time } from "./timing.js";

const [family, name, folder] = process.argv.slice(2);
const [{ build, objective }] = families(folder)[family].filter(
  (instance) => instance.name === name,
);
const graph = await build();
console.log(time(() => new MatchingSolver(graph, { objective }).solve(), 0).milliseconds);
