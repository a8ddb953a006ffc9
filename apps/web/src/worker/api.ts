import { type Graph, kidneyPool } from "@stochmatch/graph";
import { type EdgeRecord, edgeRecords, edgesToCsv, planToCsv } from "@stochmatch/io";
import {
  type ComparedPlan,
  compare,
  matchResults,
  plan,
  type StrategyName,
  type TestResults,
} from "@stochmatch/sparsifier";
import { type Progress, RandomStream, Realizations } from "@stochmatch/stochastic";
import { expose } from "comlink";
import type { Drawing, EdgeLook } from "../drawing.ts";
import type { Round, Test } from "../state/session.ts";
import { STRATEGIES } from "../strategies.ts";
import { drawPool } from "./draw-pool.ts";
import { tellPaperStory } from "./paper-story.ts";
import { type PoolSource, poolOf } from "./pools.ts";

export interface Overview {
  /** The same whenever the same pool is opened, whatever its file is called. */
  readonly fingerprint: string;
  readonly vertexCount: number;
  readonly edgeCount: number;
  readonly remarks: readonly string[];
}

export interface Standing {
  readonly pairs: readonly EdgeRecord[];
  readonly weight: number;
  readonly drawing: Drawing;
}

const CURVE_STRATEGIES = STRATEGIES.filter((name) => name !== "gain");
const PROGRESS_MILLISECONDS = 100;

function edgeOf(graph: Graph, { source, target }: Test): number {
  return graph.edgeBetween(graph.vertexOf(source), graph.vertexOf(target));
}

function outcomesOf(graph: Graph, tests: readonly Test[]): Map<number, boolean> {
  return new Map(
    tests.flatMap((test) => (test.result ? [[edgeOf(graph, test), test.result === "pass"]] : [])),
  );
}

function resultsOf(graph: Graph, tests: readonly Test[]): TestResults {
  const marked = (result: string): number[] =>
    tests.filter((test) => test.result === result).map((test) => edgeOf(graph, test));
  return { passed: marked("pass"), failed: marked("fail") };
}

function throttled(report: (progress: Progress) => void): (progress: Progress) => void {
  let next = 0;
  return (progress) => {
    if (performance.now() < next) return;
    next = performance.now() + PROGRESS_MILLISECONDS;
    report(progress);
  };
}

/** FNV-1a in two lanes. Saved marks are found by this, so it must never change. */
function fingerprintOf(graph: Graph): string {
  let [low, high] = [0x811c9dc5, 0x01000193];
  for (let edge = 0; edge < graph.edgeCount; edge++) {
    const { source, target, weight, probability } = graph.edge(edge);
    for (const char of `${source}\0${target}\0${weight}\0${probability}\0`) {
      low = Math.imul(low ^ (char.codePointAt(0) ?? 0), 0x01000193);
      high = Math.imul(high ^ low, 0x01000193) ^ (high >>> 15);
    }
  }
  return [low, high].map((word) => (word >>> 0).toString(16)).join("-");
}

const api = {
  tellPaperStory,

  largeExample: (): string => [...edgesToCsv({ graph: kidneyPool({ pairs: 1100 }) })].join(""),

  async open(source: PoolSource): Promise<Overview> {
    const { graph, notes, warnings } = await poolOf(source);
    const { vertexCount, edgeCount } = graph;
    return {
      fingerprint: fingerprintOf(graph),
      vertexCount,
      edgeCount,
      remarks: [...notes, ...warnings],
    };
  },

  async plan(
    source: PoolSource,
    {
      budget,
      strategy,
      earlier,
    }: { budget: number; strategy: StrategyName; earlier: readonly Test[] },
    onProgress: (progress: Progress) => void,
  ): Promise<Round> {
    const pool = await poolOf(source);
    const results = resultsOf(pool.graph, earlier);
    const { edges, ...facts } = await plan(pool.graph, {
      budget,
      strategy,
      results,
      onProgress: throttled(onProgress),
    });
    return { ...facts, tests: edgeRecords(pool, edges) };
  },

  async curveAt(source: PoolSource, budget: number): Promise<ComparedPlan[]> {
    const { graph } = await poolOf(source);
    const { plans } = await compare(graph, {
      budgets: [budget],
      strategies: CURVE_STRATEGIES,
      precision: 0.005,
    });
    return plans.map((plan) => ({ ...plan, edges: [] }));
  },

  /** Whether each test passes in the one imagined world of a seed, so that rounds agree. */
  async simulate(source: PoolSource, tests: readonly Test[], seed: number): Promise<boolean[]> {
    const { graph } = await poolOf(source);
    const world = new Realizations(graph, new RandomStream(seed, "playground"));
    return tests.map((test) => world.has(0, edgeOf(graph, test)));
  },

  async standing(source: PoolSource, tests: readonly Test[]): Promise<Standing> {
    const pool = await poolOf(source);
    const { graph } = pool;
    const { edges, weight } = matchResults(graph, resultsOf(graph, tests));
    const looks = new Map<number, EdgeLook>(
      tests.map((test) => [
        edgeOf(graph, test),
        test.result ? (`${test.result}ed` as const) : "planned",
      ]),
    );
    for (const edge of edges) looks.set(edge, "matched");
    return {
      pairs: edgeRecords(pool, edges),
      weight,
      drawing: drawPool(graph, source.ticket, looks),
    };
  },

  async csv(
    source: PoolSource,
    tests: readonly Test[],
    kind: "plan" | "matching",
  ): Promise<string> {
    const pool = await poolOf(source);
    const { graph } = pool;
    const lines =
      kind === "plan"
        ? planToCsv(
            pool,
            tests.map((test) => edgeOf(graph, test)),
            outcomesOf(graph, tests),
          )
        : edgesToCsv(pool, matchResults(graph, resultsOf(graph, tests)).edges);
    return [...lines].join("");
  },
};

export type Api = typeof api;

expose(api);
