// The library, the command and the playground's worker are three ways into one workflow. Each
// scenario goes through all of them for two rounds, and they must agree on every answer.
import { readFileSync } from "node:fs";
import { interviewMarket, kidneyExchange, kidneyPool } from "@stochmatch/graph";
import { edgeRecords, edgesToCsv } from "@stochmatch/io";
import { loadMarket } from "@stochmatch/workflow";
import {
  newProject,
  openProjectFile,
  saveProjectFile,
  testsOf,
} from "@stochmatch/workflow/internal";
import { expect, test } from "vitest";
import { json, scratch, stochmatch } from "../../apps/cli/test/harness.ts";
import { enterResults, keepDraft, proposeRound } from "../../apps/web/src/project/edits.ts";
import { outlookOf, planRound } from "../../apps/web/src/worker/planning.ts";
import { standingOf } from "../../apps/web/src/worker/standing.ts";
import { fromRoot } from "../repository.ts";

const SCENARIOS = {
  "a plain matching": {
    pool: { graph: kidneyPool({ pairs: 36, seed: 2 }) },
    settings: { budget: 2, availability: 0.9 },
    own: [{ budget: 1 }, { availability: 0.5 }],
  },
  "a market with capacities": {
    pool: { graph: interviewMarket({ firms: 3, candidates: 12, applications: 2 }) },
    settings: { budget: 2, total: 7, capacity: 2, strategy: "iterated" },
    own: [{ capacity: 3, budget: 4 }, { availability: 0.6 }],
  },
  "an exchange": {
    pool: kidneyExchange({ pairs: 18, altruists: 2, seed: 4 }),
    settings: { budget: 1, donorBudget: 2, maxCycle: 3, maxChain: 2, strategy: "iterated" },
    own: [{ budget: 1 }, { availability: 0.7 }],
  },
};

const namesOf = (tests) => tests.map(({ source, target }) => [source, target]);
const table = (headings, rows) =>
  [headings, ...rows.map((row) => headings.map((key) => row[key] ?? ""))].join("\n");
const flagsOf = (settings) =>
  Object.entries(settings).flatMap(([name, value]) => [
    `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`,
    value,
  ]);

test.each(Object.entries(SCENARIOS))("%s", async (name, { pool, settings, own }) => {
  const at = scratch();
  const content = [...edgesToCsv(pool)].join("");
  const [first, second] = edgeRecords(pool, [0, pool.graph.edgeCount - 1]);
  const participants = [first.source, second.target].map((vertex, index) => ({
    vertex,
    ...own[index],
  }));
  const { budget, total, donorBudget, strategy, ...rules } = settings;
  const source = {
    id: name,
    files: [{ name, content }],
    options: { exchange: "partners" in pool },
  };
  const fresh = newProject(name, name);
  let project = { ...fresh, participants, settings: { ...fresh.settings, ...settings } };
  const results = [];
  const without = [];

  for (const round of [1, 2]) {
    const open = () =>
      loadMarket({ pool: { name, content }, ...settings, participants, results, without });
    const files = () => [
      at("pool.csv", content),
      ...[
        "--participants",
        at("people.csv", table(["vertex", "budget", "capacity", "availability"], participants)),
      ],
      ...(results.length > 0
        ? ["--results", at("results.csv", table(["source", "target", "result"], results))]
        : []),
      ...without.flatMap((gone) => ["--without", gone]),
    ];
    const saved = async () => at("project.json", await saveProjectFile({ project, source }));

    const plan = await (await open()).plan();
    expect(plan.tests.length).toBeGreaterThan(1);
    const draft = await planRound({ project, source }, () => {});
    project = proposeRound(draft)(project);
    const plans = [
      await json("plan", ...files(), ...flagsOf(settings)),
      await json("plan", await saved()),
      { ...draft, ...(await outlookOf({ project, source })) },
    ];
    for (const { tests, estimate } of plans)
      expect([namesOf(tests), estimate]).toEqual([namesOf(plan.tests), plan.estimate]);
    expect(await json("evaluate", await saved())).toEqual(plan.estimate);

    const marked = draft.tests.map((each, rank) => ({
      ...each,
      result: rank % 5 === 1 ? "fail" : "pass",
    }));
    results.push(...marked);
    if (round === 1) without.push(marked[2].target);
    project = { ...enterResults(marked)(project), withdrawn: [...without] };
    const matching = await (await open()).match();
    expect(matching.weight).toBeGreaterThan(0);
    const matchings = [
      await json("match", ...files(), ...flagsOf(rules)),
      await json("match", await saved()),
      await standingOf({ project, source }),
    ];
    for (const { pairs, weight, unmatched } of matchings)
      expect([namesOf(pairs), weight, unmatched]).toEqual([
        namesOf(matching.pairs),
        matching.weight,
        matching.unmatched,
      ]);
    expect(namesOf(matching.pairs).flat()).not.toContain(without[0]);
  }
});

const fixture = (name) => fromRoot("checks/fixtures/release-357e141", name);
const ANSWERS = JSON.parse(readFileSync(fixture("project-answers.json"), "utf8"));

test.each(Object.entries(ANSWERS))(
  "the %s project that the release 357e141 saved gives what it gave",
  async (name, { weight, awaitedCount, estimate }) => {
    const path = fixture(`${name}-project.json`);
    const workload = await openProjectFile({ name, content: readFileSync(path) });
    expect(await standingOf(workload)).toMatchObject({ weight, awaitedCount });
    expect((await json("match", path)).weight).toBe(weight);
    const { planned } = await json("evaluate", path, "--samples", 4000);
    // Over five standard errors on either pool.
    expect(Math.abs(planned / estimate.planned - 1)).toBeLessThan(0.04);

    // One test is still at the lab, and the draft is planned again.
    const { tests } = await planRound(workload, () => {});
    expect(namesOf((await json("plan", path)).tests)).toEqual(namesOf(tests));
    const kept = namesOf(workload.project.rounds[0].tests).map(String);
    expect(namesOf(tests).filter((each) => kept.includes(String(each)))).toEqual([]);
  },
);

test("flags and files are laid over a project, but cannot contradict its results", async () => {
  const at = scratch();
  const path = fixture("market-project.json");
  const workload = await openProjectFile({ name: "", content: readFileSync(path) });
  const [done] = testsOf(workload.project);
  expect((await json("plan", path, "--budget", 2, "--total", 1)).tests).toHaveLength(1);
  expect((await json("match", path, "--without", done.target)).weight).toBeLessThan(
    ANSWERS.market.weight,
  );
  const lab = at("lab.csv", `source,target,result\n${done.source},${done.target},fail\n`);
  expect((await stochmatch(["match", path, "--results", lab])).stderr).toMatch(
    /has passed in the project/,
  );

  const simulation = { of: "real", name: "Spring", seed: 1 };
  const project = keepDraft({ ...workload.project, simulation });
  const copy = at("copy.json", await saveProjectFile({ ...workload, project }));
  expect((await stochmatch(["match", copy])).stderr).toMatch(/^warning: This is a simulation/);
});
