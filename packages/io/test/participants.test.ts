import { Graph } from "@stochmatch/graph";
import { expect, test } from "vitest";
import { readLimits, readParticipants, readPlan, readResults } from "../src/index.js";

const graph = Graph.fromEdges(
  [
    ["ann", "bo"],
    ["bo", "cy"],
    ["cy", "007"],
  ].map(([source, target]) => ({ source, target })),
);
const file = (content) => ({ name: "people.csv", content });
const read = (content, options) => readParticipants(graph, file(content), options);

test.each([
  "vertex,budget,capacity,availability\nann,4,,0.5\nbo,,3,\ncy,,,\n",
  "Availability;Name;Capacity;Budget\r\n0,5;ann;;4\r\n;bo;3;\r\n;cy;;\r\n",
  "vertex\tcapacity\ttests\tavailability (%)\nann\t\t4\t50\nbo\t3.0\t\t\ncy\t\t\t\n",
  "Spring round\n\nvertex,positions,budget,availability\nann,,4,50%\nbo,3\ncy\n",
])("an empty cell means the default in %j", async (content) => {
  const { participants, warnings } = await read(content);
  expect(participants).toEqual([
    { vertex: "ann", budget: 4, availability: 0.5 },
    { vertex: "bo", capacity: 3 },
    { vertex: "cy" },
  ]);
  expect(warnings).toEqual([]);
});

test.each([
  [
    "vertex,capacity\nann,2\nbo,-1\n",
    /people.csv:3: the capacity -1 is not a whole number of 0 or more/,
  ],
  ["vertex,capacity\nann,1.5\n", /:2: the capacity 1.5 is not a whole/],
  ["vertex,capacity\nann,100%\n", /:2: the capacity 100% is not a whole/],
  ["vertex,budget\nann,many\n", /:2: the budget "many" is not a finite number/],
  [
    "vertex,availability\nann,80\n",
    /:2: the availability 80 is not from 0 to 1. For a percentage, write 80%/,
  ],
  ["vertex,availability\nann,-0.1\n", /:2: the availability -0.1 is not from 0 to 1/],
  [
    "vertex,capacity\ndi,2\n",
    /:2: "di" is not in the pool. If they have left, give `without: \["di"\]`\./,
  ],
  ["vertex,capacity\n7,2\n", /:2: "7" is not in the pool. Did a spreadsheet change "007"/],
  ["vertex,capacity\nann,2\nann,2\n", /:3: "ann" is also on line 2/],
  ["vertex,capacity,availability\n,2,0\n", /:2: the name is missing/],
  ["ann,2\nbo,3\n", /:1: expected the headings vertex and any of/],
])("%j is refused with its line and cause", async (content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});

test("a heading that was guessed or not read is named", async () => {
  const { notes, warnings } = await read("vertex,slots,availabilty\nann,2,0.5\n");
  expect(notes).toEqual(['In people.csv, "slots" is taken for the budget.']);
  expect(warnings).toEqual([expect.stringMatching(/and not "availabilty"/)]);
});

test("in a limits file, capacity is still a budget, with a warning", async () => {
  const { limits, warnings } = await readLimits(graph, file("vertex,capacity\nann,2\n"));
  expect([...limits]).toEqual([["ann", 2]]);
  expect(warnings).toEqual([expect.stringMatching(/read as a budget of tests. `participants/)]);
});

test("availability 0 withdraws someone whom the pool no longer lists", async () => {
  expect((await read("vertex,availability\ndi,0\n")).participants).toEqual([
    { vertex: "di", availability: 0 },
  ]);
});

test("every reader passes over the withdrawn, in the pool or not, and nobody else", async () => {
  const options = { without: ["di", "ann"] };
  const tests = file("source,target,result\nann,bo,pass\nbo,cy,fail\ncy,di,pass\n");
  expect(await readResults(graph, [tests], options)).toMatchObject({
    passed: [],
    failed: [1],
    passedOver: ["ann", "di"],
  });
  expect((await readPlan(graph, tests, options)).edges).toEqual([1]);
  const budgets = "vertex,budget\ndi,1\nbo,2\n";
  expect([...(await readLimits(graph, file(budgets), options)).limits]).toEqual([["bo", 2]]);
  expect((await read(budgets, options)).participants).toEqual([{ vertex: "bo", budget: 2 }]);
  await expect(readResults(graph, [tests], { without: ["ann"] })).rejects.toThrow(
    /:4: .*without: \["di"\]/,
  );
});
