import { Command } from "commander";
import { printMachine } from "./report.js";
import { benchmarkAgainst } from "./suites/against.js";
import { benchmarkAlgorithm1 } from "./suites/algorithm-1.js";
import { benchmarkAssignment } from "./suites/assignment.js";
import { backtest } from "./suites/backtest.js";
import { benchmarkCapacities, benchmarkMinimums } from "./suites/capacities.js";
import { checkCases } from "./suites/cases.js";
import { checkOmniscient, checkOptima } from "./suites/conformance.js";
import {
  benchmarkExchangePlans,
  benchmarkExchangeSolve,
  benchmarkExchangeTimes,
} from "./suites/exchange.js";
import { benchmarkFamilies, benchmarkGrowth } from "./suites/families.js";
import { benchmarkLoading } from "./suites/loading.js";
import { benchmarkCluster, benchmarkManyRounds } from "./suites/long-jobs.js";
import { benchmarkMarkets } from "./suites/markets.js";
import {
  benchmarkLargePlan,
  benchmarkPlans,
  benchmarkRounds,
  benchmarkSmallPlans,
} from "./suites/planning.js";
import { benchmarkPractice } from "./suites/practice.js";
import { benchmarkRanking } from "./suites/ranking.js";
import { benchmarkSampling, benchmarkThreads } from "./suites/sampling.js";
import { benchmarkSchemes } from "./suites/schemes.js";
import { benchmarkCubic, benchmarkScaling, benchmarkSolve } from "./suites/solve.js";
import { stress } from "./suites/stress.js";
import { benchmarkWitness } from "./suites/witness.js";

const program = new Command("npm run bench --")
  .description(
    "Benchmarks beside peers, and conformance runs. Without a FOLDER they use generated instances. Exits with 1 if a target is missed.",
  )
  .hook("preAction", printMachine);

function addTimed(usage: string, description: string, seconds = 2): Command {
  return program
    .command(usage)
    .description(description)
    .option("--seconds <S>", "how long to repeat each measurement", Number, seconds);
}

function addRace(usage: string, description: string, seconds?: number): Command {
  return addTimed(usage, description, seconds).option(
    "--only <PATTERN>",
    "only the rows whose names match",
  );
}

addRace("against <COMMIT>", "whole commands and the solver, beside a build of another commit", 1)
  .option("--pools <FOLDER>", "the pools to plan on")
  .option("--exchanges <FILE...>", "the exchanges to plan on")
  .action(benchmarkAgainst);
addRace("solve [FOLDER]", "one solve beside LEMON, on generated graphs and FOLDER's").action(
  benchmarkSolve,
);
addRace("families", "every shape, kind of weight and objective, beside LEMON", 0.2)
  .option("--vertices <N>", "of the sparse shapes, a multiple of 10", Number, 10_000)
  .action(benchmarkFamilies);
addRace(
  "growth",
  "how ten times the vertices slow us and LEMON, for each kind of weight",
  0.5,
).action(benchmarkGrowth);
addRace("capacities", "capacities, beside LEMON's network simplex", 0.5).action(
  benchmarkCapacities,
);
addTimed("minimums", "200,000 bids with minimums, beside the same without", 0.5).action(
  benchmarkMinimums,
);
addTimed(
  "sample [FOLDER]",
  "sampling and solving FOLDER's pools, beside a C++ loop on LEMON",
).action(benchmarkSampling);
addTimed("cubic", "one solve beside LEMON and edmonds-blossom-fixed").action(benchmarkCubic);
addRace("assignment", "cost matrices, beside munkres and linear-sum-assignment", 0.5).action(
  benchmarkAssignment,
);
addTimed("scaling", "time and memory as a sparse graph grows tenfold").action(benchmarkScaling);
program.command("threads").description("two threads beside one").action(benchmarkThreads);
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
  .command("plans [FOLDER]")
  .description("the default plan on FOLDER's pools, beside FOLDER/baselines.tsv if there is one")
  .action(benchmarkPlans);
program
  .command("rounds [FOLDER]")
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
program
  .command("markets [FOLDER]")
  .description("the default plan beside iterated and top-k, with capacities and drop-outs")
  .action(benchmarkMarkets);
program
  .command("exchange [FOLDER]")
  .description(
    "check FOLDER/exchange-optima.tsv, and time each solve beside the plain integer program",
  )
  .action(benchmarkExchangeSolve);
program
  .command("exchange-plans [FOLDER]")
  .description("the default plan of an exchange, beside FOLDER/exchange-plans.tsv")
  .action(benchmarkExchangePlans);
program
  .command("exchange-times [POOL...]")
  .description("time and memory of planning three crossmatches per patient")
  .action(benchmarkExchangeTimes);
program
  .command("ranking [FOLDER]")
  .description(
    "check FOLDER/ranked-optima.tsv, and time --rank uk beside the plain level-by-level program",
  )
  .option("--seconds <S>", "when to give up on the plain program", Number, 60)
  .action(benchmarkRanking);
program
  .command("practice [POOL...]")
  .description("plans beside a policy in the style of the UK's, with as many crossmatches")
  .action(benchmarkPractice);
program
  .command("backtest <TABLE>")
  .description(
    "forecasts beside real outcomes, on a CSV that has the outcome of every possible test",
  )
  .option("--by <COLUMN>", "what tells the separate markets apart", "wave")
  .option("--outcome <COLUMN>", "the column of 1 and 0", "outcome")
  .action(backtest);
program
  .command("witness")
  .description("Lemma 11's combined matching beside its bound, as the parameters near the paper's")
  .action(benchmarkWitness);
program
  .command("cases <FOLDER>")
  .description("check JGraphT's and van Rantwijk's test cases, as JSON under FOLDER")
  .action(checkCases);
program
  .command("stress")
  .description("verify the certificates of many random graphs, for every objective")
  .option("--graphs <N>", "how many", Number, 100_000)
  .option("--seed <S>", "which", Number, 1)
  .action(stress);
program
  .command("load")
  .description("time and memory of reading a large CSV")
  .action(benchmarkLoading);
program
  .command("cluster")
  .description("two one-thread workers on a redis-server of its own, beside one local thread")
  .action(benchmarkCluster);
program
  .command("many-rounds")
  .description("peak memory of Algorithm 1 as the rounds grow")
  .action(benchmarkManyRounds);

try {
  await program.parseAsync();
} catch (error) {
  console.error(`error: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 1;
}
