import { readdirSync, readFileSync } from "node:fs";
import { completeGraph } from "@stochmatch/graph";
import { edgesToCsv } from "@stochmatch/io";
import { compare } from "@stochmatch/sparsifier";
import { expect, test } from "vitest";
import { fromRoot } from "../../../checks/repository.ts";
import { changeSettings, enterResults, keepDraft, proposeRound } from "../src/project/edits.ts";
import { keyOf, newId, newProject, testsOf } from "../src/project/project.ts";
import { withoutFlags } from "../src/settings-names.ts";
import { STRATEGIES, strategiesFor } from "../src/strategies.ts";
import { guessOffer, inspect } from "../src/worker/inspect.ts";
import { planRound } from "../src/worker/planning.ts";
import { situationOf } from "../src/worker/situation.ts";

function workloadOf(content, settings = {}, options = {}) {
  const source = { id: newId(), files: [{ name: "pool.csv", content }], options };
  return { source, project: changeSettings(settings)(newProject("pool", source.id)) };
}

async function withRound({ project, source }) {
  const round = await planRound({ project, source }, () => {});
  return { source, project: keepDraft(proposeRound(round)(project)), round };
}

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
  const { round } = await situationOf({ source, project: enterResults(tests)(marked) });
  expect([round.results.passed.sort(), round.results.failed]).toEqual([[1, 2], [0]]);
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
  expect(await situationOf(current)).toMatchObject({ kind: "capacities", awaited: [0] });
  const files = [{ name: "lab.csv", content: "source,target,result\nZoë,b,pass\n" }];
  expect((await inspect({ files, purpose: "results", options: {} }, current)).tests).toHaveLength(
    1,
  );
});

test.each([
  ["matching", workloadOf(POOL)],
  ["capacities", workloadOf(POOL, { capacity: 2 })],
  ["exchange", workloadOf(EXCHANGE, {}, { exchange: true })],
])(
  "for a %s, the strategies offered are those that the library accepts",
  async (name, workload) => {
    const { graph, market, kind } = await situationOf(workload);
    const accepted = [];
    for (const strategy of STRATEGIES) {
      await compare(graph, { ...market, budgets: [], strategies: [strategy] }).then(
        () => accepted.push(strategy),
        () => {},
      );
    }
    expect([kind, strategiesFor(kind)]).toEqual([name, accepted]);
  },
);

test("no message of the readers keeps a flag, and a name keeps its dashes", () => {
  const folder = fromRoot("packages/io/src");
  const lines = readdirSync(folder, { recursive: true })
    .filter((file) => file.endsWith(".ts"))
    .flatMap((file) => readFileSync(`${folder}/${file}`, "utf8").split("\n"))
    .filter((line) => /--[a-z]{3}/.test(line) && !/^\s*(?:\/?\*|\/\/)/.test(line))
    .map((line) => line.replace(/["`]--/, " --"));
  expect(lines.length).toBeGreaterThan(40);
  expect(lines.map(withoutFlags).filter((line) => /--[a-z]/.test(line))).toEqual([]);
  expect(withoutFlags('"a--percent" is odd. Give --columns source=HEADING,target=HEADING.')).toBe(
    '"a--percent" is odd. Use the menu above a column.',
  );
});
