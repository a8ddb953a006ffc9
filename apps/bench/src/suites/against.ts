import { fileURLToPath } from "node:url";
import type { Graph } from "@stochmatch/graph";
import type { SolverOptions } from "@stochmatch/mwm";
import { type Build, buildCommit, openBuild } from "../builds.js";
import { runScript, scratchFile } from "../command.js";
import { families } from "../families.js";
import { loadGraph, stem } from "../files.js";
import { findPools, generateExchanges } from "../pools.js";
import { figure, startTable, verdict } from "../report.js";
import { geometricMean } from "../timing.js";
import { capacityCases } from "./capacities.js";

// Times this checkout beside another commit. The two take turns, so that a machine whose speed
// drifts treats both alike.

export interface AgainstFlags {
  readonly seconds: number;
  readonly only?: string;
  readonly pools?: string;
  readonly exchanges?: string[];
}

/** Two timings of one build differ by up to about this factor. */
const NOISE = 1.2;
/** A slow job is given longer, so that it still gets this many turns if it can. */
const FEW_TURNS = 4;
const SAMPLED_REALIZATIONS = 200;

/** Prepares a job for one build. What it returns is timed, and gives a figure for the answer. */
type Job = (build: Build) => () => number;
type Jobs = Record<string, () => Job | Promise<Job>>;

export async function benchmarkAgainst(commit: string, flags: AgainstFlags): Promise<void> {
  const builds = [await buildCommit(commit), await openBuild()];
  const speedUps: [name: string, speedUp: number][] = [];
  for (const [title, jobs] of Object.entries(jobsByKind(flags))) {
    const chosen = Object.entries(jobs).filter(([name]) =>
      new RegExp(flags.only ?? "").test(`${title} ${name}`),
    );
    if (chosen.length === 0) continue;
    const row = startTable(title, "Theirs, ms", "Ours, ms", "Speed-up", "Our answer ÷ theirs");
    for (const [name, prepare] of chosen) {
      const [theirs, ours] = takeTurns(builds.map(await prepare()), flags.seconds);
      const speedUp = theirs.milliseconds / ours.milliseconds;
      speedUps.push([name, speedUp]);
      const answers = (ours.answer / theirs.answer).toFixed(4);
      row(name, theirs.milliseconds, ours.milliseconds, speedUp, answers);
    }
    const own = speedUps.slice(-chosen.length).map(([, speedUp]) => speedUp);
    row("Geometric mean", "", "", geometricMean(own), "");
  }
  const slower = speedUps.filter(([, speedUp]) => speedUp < 1 / NOISE);
  const names = slower.map(([name, speedUp]) => ` ${name}: ${figure(speedUp)}.`).join("");
  verdict(
    slower.length === 0,
    `nothing takes over ${NOISE} times as long as in ${commit}.${names}`,
  );
}

/** Each run's best time. Other work on the machine, and the other run's garbage, can only add to it. */
function takeTurns(
  runs: readonly (() => number)[],
  seconds: number,
): { milliseconds: number; answer: number }[] {
  const outcomes = runs.map(() => ({ milliseconds: Infinity, answer: 0 }));
  const first = performance.now();
  const lasts = (limit: number): boolean => performance.now() - first > 1000 * limit;
  for (let turn = 0; !lasts(turn < FEW_TURNS ? FEW_TURNS * seconds : seconds); turn++) {
    for (const index of turn % 2 === 0 ? [0, 1] : [1, 0]) {
      const start = performance.now();
      const answer = runs[index]();
      const milliseconds = Math.min(outcomes[index].milliseconds, performance.now() - start);
      outcomes[index] = { milliseconds, answer };
    }
  }
  return outcomes;
}

function jobsByKind({
  pools,
  exchanges = generateExchanges(),
}: AgainstFlags): Record<string, Jobs> {
  const poolPaths = findPools(pools);
  const forEach = (paths: string[], job: (path: string) => Job | Promise<Job>): Jobs =>
    Object.fromEntries(paths.map((path) => [stem(path), () => job(path)]));
  const small = fileURLToPath(new URL("../../../../examples/interviews.csv", import.meta.url));
  const instances = Object.entries(families(undefined)).flatMap(([family, members]) =>
    members.map(({ name, build, objective }) => [
      `${family}, ${name}`,
      async () => solving(await build(), { objective }),
    ]),
  );
  return {
    "An exchange's plan": forEach(exchanges, (path) =>
      planning(path, "--budget", 3, "--max-cycle", 3, "--max-chain", 3),
    ),
    "A pool's plan": forEach(poolPaths, (path) => planning(path, "--budget", 5)),
    "Other commands": {
      "a small match": () => (build) => () =>
        JSON.parse(runScript(build.command, "match", small, "--json").stdout).weight,
      "loading a million edges": async () => loading(await millionEdges()),
      "planning on a million edges": async () => planning(await millionEdges(), "--budget", 5),
    },
    "One solve": Object.fromEntries(instances),
    "One solve with capacities": Object.fromEntries(
      capacityCases().map(({ name, kind, build, capacities }) => [
        `${name}, ${kind}`,
        () => solving(build(), { capacities }),
      ]),
    ),
    "Sampling and solving": forEach(poolPaths, async (path) => sampling(await loadGraph(path))),
  };
}

async function millionEdges(): Promise<string> {
  const path = scratchFile("pool.csv");
  const size = ["--vertices", 1e5, "--edges", 1e6];
  runScript((await openBuild()).command, "generate", "random", ...size, "--out", path);
  return path;
}

/** The answer is the share that the plan is expected to keep, by that build's own estimate. */
function planning(path: string, ...flags: (string | number)[]): Job {
  const args = ["plan", path, ...flags, "--threads", 1, "--json"];
  return (build) => () => JSON.parse(runScript(build.command, ...args).stdout).estimate.ratio;
}

function loading(path: string): Job {
  const script = fileURLToPath(new URL("../load-pool.js", import.meta.url));
  return (build) => () => Number(runScript(script, path, build.entryOf("io")).stdout);
}

function solving(source: Graph, options: SolverOptions): Job {
  return (build) => {
    const graph = build.graph.Graph.fromArrays(source);
    return () => new build.mwm.MatchingSolver(graph, options).solve().weight;
  };
}

function sampling(source: Graph): Job {
  return ({ graph: { Graph }, mwm, stochastic: { RandomStream, Realizations } }) => {
    const graph = Graph.fromArrays(source);
    const solver = new mwm.MatchingSolver(graph);
    const realizations = new Realizations(graph, new RandomStream(1, "benchmark"));
    return () => {
      let sum = 0;
      for (let trial = 0; trial < SAMPLED_REALIZATIONS; trial++)
        sum += solver.solveInto(realizations.view(trial));
      return sum;
    };
  };
}
