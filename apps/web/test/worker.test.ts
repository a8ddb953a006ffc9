import { completeGraph } from "@stochmatch/graph";
import { edgesToCsv } from "@stochmatch/io";
import { compare } from "@stochmatch/sparsifier";
import { keyOf, newProject, testsOf } from "@stochmatch/workflow/internal";
import { expect, test } from "vitest";
import {
  changeSettings,
  decide,
  enterResults,
  keepDraft,
  proposeRound,
} from "../src/project/edits.ts";
import { newId } from "../src/project/new-id.ts";
import { explain } from "../src/settings-names.ts";
import { writeTests } from "../src/worker/exports.ts";
import { guessOffer } from "../src/worker/guess-offer.ts";
import { inspect } from "../src/worker/inspect.ts";
import { marketOf } from "../src/worker/markets.ts";
import { planRound } from "../src/worker/planning.ts";
import { standingOf } from "../src/worker/standing.ts";

function workloadOf(content, settings = {}, options = {}) {
  const source = { id: newId(), files: [{ name: "pool.csv", content }], options };
  return { source, project: changeSettings(settings)(newProject("pool", source.id)) };
}

async function withRound({ project, source }) {
  const round = await planRound({ project, source }, () => {});
  return { source, project: keepDraft(proposeRound(round)(project)), round };
}

const STRATEGIES =
  "auto gain priced iterated independent sampling edcs top-k optimistic random exhaustive";
const POOL = "source,target,weight,probability\na,b,3,0.5\nb,c,2,0.5\nc,d,3,0.5\n";
const EXCHANGE = "donor,patient,weight,probability,partner\nd1,p2,1,0.5,p1\nd2,p1,1,0.5,p2\n";

test.each([
  [{ budget: 2 }, 8],
  [{ budget: 2, total: 4 }, 4],
])(
  "with %o, a round beside tests at the lab is new tests within the budget",
  async (settings, least) => {
    const pool = [...edgesToCsv({ graph: completeGraph({ vertices: 10, probability: 0.3 }) })].join(
      "",
    );
    const first = await withRound(workloadOf(pool, { ...settings, strategy: "iterated" }));
    const { round } = await withRound(first);
    const keys = [...first.round.tests, ...round.tests].map(keyOf);
    expect(new Set(keys).size).toBe(keys.length);
    expect(round.tests.length).toBeGreaterThanOrEqual(least);
    expect(round.tests.length).toBeLessThanOrEqual(settings.total ?? 10);
    const ends = round.tests.flatMap(({ source, target }) => [source, target]);
    for (const end of ends)
      expect(ends.filter((other) => other === end).length).toBeLessThanOrEqual(2);
  },
);

test.each([
  ["results", "source,target,weight,probability,priority,result\na,b,3,0.5,1,pass\n"],
  ["results", "source,target,weight,probability,priority,result\nx,y,3,0.5,1,\n"],
  ["results", "Who;Whom;Lab result\na;b;yes\n"],
  ["results", '{"tests":[{"source":"a","target":"b","weight":3,"probability":0.5}]}'],
  ["participants", "name,places\na,2\nb,1\n"],
  ["update", "source,target,weight,probability\nc,d,3,0.5\nb,a,3,0.5\n"],
  ["new", "source,target,weight,probability\nx,y,3,0.5\na,y,3,0.5\n"],
  ["new", "x,y,1\ny,z,0\nx,z,1\n"],
])("a file is guessed to be %s", async (purpose, content) => {
  expect((await guessOffer([{ name: "file", content }], workloadOf(POOL))).purpose).toBe(purpose);
});

test("a results file changes a mark only aloud, never clears one, and may hold unplanned tests", async () => {
  const { project, source } = await withRound(workloadOf(POOL, { budget: 1 }));
  const marked = enterResults(testsOf(project).map((each) => ({ ...each, result: "pass" })))(
    project,
  );
  const files = [{ name: "lab.csv", content: "source,target,result\nb,a,fail\nc,d,\nb,c,pass\n" }];
  const { tests, effects } = await inspect(
    { files, purpose: "results", options: {} },
    { source, project: marked },
  );
  expect(effects).toContain("a with b changes to fail.");
  const { results } = (await marketOf({ source, project: enterResults(tests)(marked) })).options;
  expect([results.passed.sort(), results.failed]).toEqual([[1, 2], [0]]);
});

test("a pool that spells its accents another way keeps results, places and withdrawals", async () => {
  const content = "source,target,weight,probability\nZoë,b,3,0.5\nRené,c,2,0.5\n";
  const { project } = await withRound(workloadOf(content));
  const before = {
    ...project,
    withdrawn: ["René"],
    participants: [{ vertex: "Zoë", capacity: 2 }],
  };
  const current = { source: workloadOf(content.normalize("NFD")).source, project: before };
  expect((await marketOf(current)).situation).toMatchObject({
    options: { participants: [{ vertex: "Zoë".normalize("NFD"), capacity: 2 }] },
    planned: [0],
  });
  const files = [{ name: "lab.csv", content: "source,target,result\nZoë,b,pass\n" }];
  expect((await inspect({ files, purpose: "results", options: {} }, current)).tests).toHaveLength(
    1,
  );
});

test.each([
  ["matching", workloadOf(POOL)],
  ["capacities", workloadOf(POOL, { capacity: 2 })],
  ["exchange", workloadOf(EXCHANGE, {}, { exchange: true })],
])("for a %s, the strategies offered are those that the library accepts", async (_, workload) => {
  const { graph, options: market } = await marketOf(workload);
  const accepted = [];
  for (const strategy of STRATEGIES.split(" ")) {
    await compare(graph, { ...market, budgets: [], strategies: [strategy] }).then(
      () => accepted.push(strategy),
      () => {},
    );
  }
  expect((await standingOf(workload)).strategies.toSorted()).toEqual(accepted.sort());
});

test("a remedy is shown as a control, and a name that looks like an option is left alone", async () => {
  const content =
    "source,target,weight,probability\n`percent: true`,b,1,50\n`percent: true`,b,x,1\n";
  const error = await marketOf(workloadOf(content)).catch((error) => error);
  expect(explain(error)).toMatch(/:2: .* give “Probabilities: percentages”\.\n/);
  const twice = await marketOf(workloadOf(content.replace("50", "1").replace("x", "2"))).catch(
    explain,
  );
  expect(twice).toContain('"`percent: true`" and "b" are also on line 2');
});

test("a withdrawn patient's donor is not sent to the lab", async () => {
  const pool = `${EXCHANGE}d1,p3,1,0.5,p1\nd3,p1,1,0.5,p3\nd2,p3,1,0.5,p2\nd3,p2,1,0.5,p3\n`;
  const { project, source } = await withRound(workloadOf(pool, {}, { exchange: true }));
  expect(testsOf(project)).toHaveLength(6);
  const workload = { source, project: { ...project, withdrawn: ["p1"] } };
  expect((await standingOf(workload)).awaitedCount).toBe(2);
  expect((await writeTests(workload, "csv")).match(/^d\d,p\d/gm).sort()).toEqual([
    "d2,p3",
    "d3,p2",
  ]);
});

test("an aim that an exchange cannot have is refused aloud, and the rest of the project still shows", async () => {
  const workload = await withRound(
    workloadOf(EXCHANGE, { objective: "min-weight" }, { exchange: true }),
  );
  expect(await standingOf(workload)).toMatchObject({
    problem: expect.stringMatching(/not "min-weight".*“What is best”/),
    pairs: [],
    awaitedCount: 2,
  });
});

test("a file that says for whom each donor gives is offered as an exchange", async () => {
  const content = "Donor ID,Recipient ID,Score,Chance,Paired recipient\nD1,R2,6,0.5,R1\n";
  expect((await guessOffer([{ name: "file", content }], undefined)).options).toEqual({
    exchange: true,
  });
});

test("a forbidden test is not waited for, and a lock that the pool has lost draws a warning", async () => {
  const { project, source } = await withRound(workloadOf(POOL, { budget: 1 }));
  const [first] = testsOf(project);
  const decided = decide(
    [{ source: "a", target: "d", weight: 1 }],
    "lock",
  )(decide([first], "forbid")(project));
  expect(await standingOf({ source, project: decided })).toMatchObject({
    awaitedCount: 1,
    findings: [{ isWarning: true, text: expect.stringContaining('lock on "a" with "d"') }],
  });
});

test("a lock on a test that has failed is refused aloud, and the rest of the project still shows", async () => {
  const { project, source } = await withRound(workloadOf(POOL, { budget: 1 }));
  const failed = { ...testsOf(project)[0], result: "fail" };
  const standing = await standingOf({
    source,
    project: decide([failed], "lock")(enterResults([failed])(project)),
  });
  expect(standing).toMatchObject({
    problem: expect.stringMatching(/lock.*fail/is),
    awaitedCount: 1,
  });
});
