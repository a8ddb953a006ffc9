import { randomGraph } from "@stochmatch/graph";
import { expect, test } from "vitest";
import { runJob } from "../src/index.js";

const graph = randomGraph({ vertices: 500, edges: 2000 });
const listTrials = {
  name: "list",
  prepare:
    () =>
    ({ start, end }) =>
      Array.from({ length: end - start }, (_, at) => start + at),
  merge: (earlier, later) => earlier.concat(later),
};
const job = { task: listTrials, graph, parameters: null, trials: { start: 5, end: 1005 } };

test("each trial runs once, in order, with progress after each range", async () => {
  const reports = [];
  const trials = await runJob(job, { onProgress: (progress) => reports.push(progress) });
  expect(trials).toEqual(Array.from({ length: 1000 }, (_, at) => 5 + at));
  expect(reports.length).toBeGreaterThan(2);
  expect(reports.at(-1)).toEqual({ task: "list", done: 1000, total: 1000 });
});

test("a timer can abort a job that would run for hours", async () => {
  const task = { ...listTrials, merge: (earlier) => earlier };
  const endless = { ...job, task, trials: { start: 0, end: 2 ** 32 } };
  await expect(runJob(endless, { signal: AbortSignal.timeout(1) })).rejects.toThrow(/timeout/);
});

test("an executor that loses a range is caught", async () => {
  const executor = {
    async *run() {
      yield [];
    },
  };
  await expect(runJob(job, { executor })).rejects.toThrow(/one tally per range/);
});

test("a job with no trials is refused", async () => {
  await expect(runJob({ ...job, trials: { start: 3, end: 3 } })).rejects.toThrow(/trials.end/);
});
