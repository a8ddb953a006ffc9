// What the release 357e141 offered, used as it was. The fixtures were written by that release.
import { readFileSync } from "node:fs";
import { exchangeRules, loadExchange, matchExchange } from "@stochmatch/exchange";
import { exchangePool, personId } from "@stochmatch/graph";
import {
  edgeRecords,
  edgesToXlsx,
  findParticipant,
  findTests,
  listSheets,
  readParticipants,
  readPlan,
  readPool,
  readResults,
} from "@stochmatch/io";
import { assign, matchPairs } from "@stochmatch/mwm";
import { matchReport } from "@stochmatch/report";
import { estimateParticipantChances, matchResults, plan } from "@stochmatch/sparsifier";
import { findTask, needsExchange } from "@stochmatch/sparsifier/tasks";
import { inProcessExecutor } from "@stochmatch/stochastic";
import { expect, test } from "vitest";
import { json, stochmatch } from "../../apps/cli/test/harness.ts";
import { fromRoot } from "../repository.ts";

const path = (name) => fromRoot("checks/fixtures/release-357e141", name);
const file = (name) => ({ name, content: readFileSync(path(name)) });
const text = (name) => file(name).content.toString();
const stored = (name) => JSON.parse(text(name));
const everyRecord = (pool) => edgeRecords(pool, new Array(pool.graph.edgeCount).keys());
const CAPS = { maxCycle: 3, maxChain: 2 };
const exchange = await readPool(file("exchange.csv"), { exchange: true });

test.each(Object.entries(stored("exports.json")))(
  "%s exports all that it did",
  async (name, names) => {
    expect(Object.keys(await import(`@stochmatch/${name}`))).toEqual(
      expect.arrayContaining(names.split(" ")),
    );
  },
);

test.each(text("flags.txt").trim().split("\n"))("the flags are still there: %s", async (line) => {
  const [command, ...flags] = line.split(" ");
  const { stdout } = await stochmatch([command, "--help"]);
  expect(stdout.split(/\s+/)).toEqual(expect.arrayContaining(flags));
});

test("its exchange tables, plans and results open whole", async () => {
  for (const name of ["exchange.csv", "exchange.json", "exchange.xlsx"]) {
    const pool = await readPool(file(name), { exchange: true });
    expect([everyRecord(pool), pool.warnings]).toEqual([stored("exchange.json").edges, []]);
  }
  const { tests } = stored("exchange-plan.json");
  for (const name of ["exchange-plan.json", "exchange-plan.xlsx", "exchange-results.csv"]) {
    expect((await readPlan(exchange, file(name))).edges).toEqual(findTests(exchange, tests));
  }
  const rules = await exchangeRules(exchange, CAPS);
  const results = await readResults(exchange, [file("exchange-results.csv")]);
  const matching = await matchExchange(exchange.graph, { rules, results });
  expect(matching.weight).toBe(stored("exchange-match.json").weight);
  expect(matchReport(exchange.graph, matching, { rules, results })).toContain("Cycle 2");
});

test("its workbooks and participants open whole", async () => {
  const pool = await readPool(file("market.xlsx"));
  const { graph } = pool;
  const { participants } = await readParticipants(graph, file("participants.csv"));
  expect(participants).toEqual([
    { vertex: "firm-1", capacity: 2, budget: 4 },
    { vertex: "candidate-2", availability: 0.5 },
    { vertex: "candidate-3", availability: 0 },
  ]);
  const results = await readResults(pool, [file("market-results.csv")]);
  const { weight, unmatched } = matchResults(graph, results, { participants });
  expect(stored("market-match.json")).toMatchObject({ weight, unmatched });
  expect(await listSheets({ name: "copy", content: await edgesToXlsx(pool) })).toHaveLength(1);
  expect(findParticipant(graph, "Firm-1")).toEqual({ nearMiss: "firm-1" });
  expect(await estimateParticipantChances(graph, [], { samples: 5 })).toHaveLength(11);
});

test("its matching calls give what they gave", () => {
  const candidates = [
    ["firm", "ann", 3],
    { source: "firm", target: "bo", weight: 4, note: "late" },
  ];
  expect(matchPairs(candidates, { capacities: { firm: 2 }, title: "Spring" }).weight).toBe(7);
  expect(matchPairs(candidates, { objective: "min-weight" }).unmatched).toEqual(["bo"]);
  const scores = [
    [1, Infinity],
    [8, 2],
  ];
  expect([assign(scores).weight, assign(scores, { maximize: true }).weight]).toEqual([3, 3]);
});

test("an executor of one's own finds an exchange's tasks by name", async () => {
  const seen = new Set();
  const executor = {
    async *run(job, signal) {
      if (needsExchange(job.parameters)) await loadExchange();
      seen.add(job.task.name);
      yield* inProcessExecutor.run({ ...job, task: findTask(job.task.name) }, signal);
    },
  };
  const pool = exchangePool([
    { donor: 1, patient: 2, probability: 0.5 },
    { donor: 2, patient: 1, probability: 0.5 },
  ]);
  const rules = await exchangeRules(pool);
  const { edges } = await plan(pool.graph, { rules, budget: 1, executor, samples: 5 });
  expect(edges.map((edge) => personId(pool, pool.graph.sources[edge])).sort()).toEqual(["1", "2"]);
  expect(seen).toContain("sample-prices");
});

test("the command gives the keys and the columns that it gave", async () => {
  const market = [path("exchange.csv"), "--max-cycle", 3, "--max-chain", 2];
  const match = ["match", ...market, "--results", path("exchange-results.csv")];
  expect(await json(...match)).toMatchObject(stored("exchange-match.json"));
  expect((await stochmatch(match)).stdout).toBe(text("exchange-match.csv"));
  expect(Object.keys(await json("plan", ...market, "--budget", 1))).toEqual(
    expect.arrayContaining(Object.keys(stored("exchange-plan.json"))),
  );
});
