import { Command } from "commander";
import { printMachine } from "./report.js";
import { checkOmniscient, checkOptima } from "./suites/conformance.js";
import { benchmarkSolve } from "./suites/solve.js";

const program = new Command("npm run bench --")
  .description("Benchmarks beside peers, and conformance runs. Exits with 1 if a target is missed.")
  .hook("preAction", printMachine);

program
  .command("solve")
  .description("time one solve beside LEMON and edmonds-blossom-fixed")
  .option("--seconds <S>", "how long to repeat each solve", Number, 2)
  .action(benchmarkSolve);
program
  .command("optima <FOLDER>")
  .description("check the graph files that FOLDER/optima.tsv lists")
  .action(checkOptima);
program
  .command("omniscient <FOLDER>")
  .description("check the expected optima that FOLDER/baselines.tsv lists")
  .action(checkOmniscient);

try {
  await program.parseAsync();
} catch (error) {
  console.error(`error: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 1;
}
