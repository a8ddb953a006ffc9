import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { Graph } from "@stochmatch/graph";
import type { Objective } from "@stochmatch/mwm";
import { scratchFile } from "../command.js";
import { median, type Timing } from "../timing.js";

const SOURCE = fileURLToPath(new URL("../../peers/lemon-driver.cpp", import.meta.url));

export interface Throughput {
  readonly trials: number;
  readonly milliseconds: number;
  readonly mean: number;
  readonly deviation: number;
}

export interface Problem {
  readonly objective?: Objective;
  readonly capacities?: number[];
}

/**
 * LEMON only maximizes, and cannot put size first unless the matching is perfect. This is the graph
 * whose heaviest matching is the best for `objective`. The weights must be positive.
 */
export function restate(graph: Graph, objective: Objective): Graph {
  if (objective === "max-weight") return graph;
  const weights = new Float64Array(graph.weights);
  const sign = objective === "max-cardinality" ? 1 : -1;
  const heaviest = weights.reduce((most, weight) => Math.max(most, weight), 0);
  const bonus = objective === "min-weight-perfect" ? 0 : graph.vertexCount * heaviest;
  return Graph.fromArrays({ ...graph, weights: weights.map((weight) => bonus + sign * weight) });
}

/** LEMON's matchers and network simplex, compiled for this run. They are given 64-bit integer weights. */
export class Lemon {
  readonly #driver: string;

  constructor() {
    this.#driver = scratchFile("lemon-driver");
    const flags = ["-O3", "-DNDEBUG", "-std=c++17", SOURCE, "-o", this.#driver, "-llemon"];
    const { status, stderr } = spawnSync("g++", flags, { encoding: "utf8" });
    if (status !== 0) {
      throw new Error(
        `Cannot build LEMON's driver. Install g++ and liblemon-dev.\n${stderr ?? ""}`,
      );
    }
  }

  /** With `capacities`, the graph must be bipartite, and every edge's source on the same side. */
  solve(
    graph: Graph,
    seconds: number,
    { objective = "max-weight", capacities }: Problem = {},
  ): Timing<number> {
    const mode = capacities ? "flow" : objective === "min-weight-perfect" ? "perfect" : "solve";
    const { numbers, scale } = this.#run(mode, restate(graph, objective), seconds, capacities);
    return { result: numbers[0] / scale, milliseconds: median(numbers.slice(1)) };
  }

  sampleAndSolve(graph: Graph, seconds: number): Throughput {
    const { numbers, scale } = this.#run("sample", graph, seconds);
    const [trials, milliseconds, mean, deviation] = numbers;
    return { trials, milliseconds, mean: mean / scale, deviation: deviation / scale };
  }

  #run(
    mode: string,
    graph: Graph,
    seconds: number,
    capacities?: number[],
  ): { numbers: number[]; scale: number } {
    const weights = new Float64Array(graph.weights);
    const scale = [1, 1e3, 1e6].find((by) => weights.every((w) => Math.round(w * by) / by === w));
    if (!scale) throw new Error("LEMON's driver takes weights of at most six decimal places.");
    const arrays = [
      Int32Array.of(graph.vertexCount, graph.edgeCount),
      new Int32Array(graph.sources),
      new Int32Array(graph.targets),
      weights.map((weight) => weight * scale),
      new Float64Array(graph.probabilities),
      Int32Array.from(capacities ?? new Int32Array(graph.vertexCount)),
    ];
    const input = Buffer.concat(arrays.map(({ buffer }) => new Uint8Array(buffer)));
    const { status, stdout, stderr } = spawnSync(this.#driver, [mode, String(seconds)], {
      input,
      encoding: "utf8",
      maxBuffer: 2 ** 28,
    });
    if (status !== 0) throw new Error(`LEMON's driver failed. ${stderr}`);
    return { numbers: stdout.split(" ").map(Number), scale };
  }
}
