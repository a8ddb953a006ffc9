import { Command } from "commander";
import { printMachine } from "./report.js";
import { benchmarkAlgorithm1 } from "./suites/algorithm-1.js";
import { checkOmniscient, checkOptima } from "./suites/conformance.js";
import {
  benchmarkLargePlan,
  benchmarkPlans,
  benchmarkRounds,
  benchmarkSmallPlans,
} from "./suites/planning.js";
import { benchmarkSchemes } from "./suites/schemes.js";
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
program
  .command("paper [FOLDER]")
  .description("Algorithm 1's ratio against t·p: on FOLDER's pools, cliques and searched graphs")
  .action(benchmarkAlgorithm1);
program
  .command("schemes")
  .description("time one run of each contention resolution scheme on a million edges")
  .action(benchmarkSchemes);
program
  .command("plans <FOLDER>")
  .description("the default plan on FOLDER's pools, beside FOLDER/baselines.tsv if there is one")
  .action(benchmarkPlans);
program
  .command("rounds <FOLDER>")
  .description("three rounds of one test, beside one round of three and Blum et al.'s rule")
  .action(benchmarkRounds);
program
  .command("small-plans")
  .description("the heuristics beside the best plan, on graphs small enough to try all")
  .action(benchmarkSmallPlans);
program
  .command("large-plan")
  .description("time and memory of the command on 100,000 vertices and a million edges")
  .action(benchmarkLargePlan);

try {
  await program.parseAsync();
} catch (error) {
  console.error(`error: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 1;
}
