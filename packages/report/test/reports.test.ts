import { Graph } from "@stochmatch/graph";
import { compare, plan } from "@stochmatch/sparsifier";
import { parseHTML } from "linkedom";
import { expect, test } from "vitest";
import { comparisonReport, planReport } from "../src/index.js";

const HOSTILE = '</title></svg><script src="x"></script><img src=x>&amp;';
const graph = Graph.fromEdges(
  [
    { source: HOSTILE, target: "b", weight: 3, probability: 0.5 },
    { source: "b", target: "c", weight: 2, probability: 0.5 },
  ],
  { vertices: ["idle"] },
);
const strategies = ["auto", { name: HOSTILE, choose: () => [1] }];
const comparison = await compare(graph, { budgets: [1, 2], strategies, samples: 200 });
const options = {
  title: HOSTILE,
  assumptions: [HOSTILE],
  extraColumns: [{ name: HOSTILE, values: [HOSTILE, ""] }],
  provenance: { command: HOSTILE, version: "1.2.3", inputs: [{ name: HOSTILE, sha256: "abc" }] },
};
const chosen = await plan(graph, { budget: 2 });

test.each([
  ["plan", planReport(graph, chosen, { ...options, comparison })],
  ["comparison", comparisonReport(graph, comparison, options)],
])("a %s's page has every section, shows any text as text, and loads nothing", (_, page) => {
  const { document } = parseHTML(page);
  const texts = (selector) =>
    [...document.querySelectorAll(selector)].map((node) => node.textContent);
  expect(texts("h2")).toEqual([
    "What each budget buys",
    "Assumptions",
    "Each participant's tests",
    "How to reproduce it",
  ]);
  expect(texts("svg circle")).toHaveLength(4);
  expect(texts("bdi")).toContain(HOSTILE);
  expect(texts("script, img, link, iframe, [src], [href]")).toEqual([]);
});

test("a plan lists each test under both ends, and names those who have none", () => {
  const { body } = parseHTML(planReport(graph, chosen)).document;
  expect(
    [...body.querySelectorAll("tbody tr")].map((row) => row.querySelectorAll("li").length),
  ).toEqual([1, 2, 1]);
  expect(body.textContent).toMatch(/100.0% of the best.*No tests \(1\): idle/s);
  expect(planReport(graph, { ...chosen, estimate: null })).toContain("was not estimated");
});
