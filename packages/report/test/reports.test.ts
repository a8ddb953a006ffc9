import { Graph } from "@stochmatch/graph";
import { compare, matchResults, plan } from "@stochmatch/sparsifier";
import { parseHTML } from "linkedom";
import { expect, test } from "vitest";
import { comparisonReport, matchReport, planReport } from "../src/index.js";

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

const textsIn = (page, selector) =>
  [...parseHTML(page).document.querySelectorAll(selector)].map((node) => node.textContent);
const matching = matchResults(graph, { passed: [0, 1] });
const chain = { ...matching, exchanges: [{ kind: "chain", transplants: [0] }] };

test.each([
  [
    "plan",
    planReport(graph, chosen, { ...options, comparison }),
    ["What each budget buys", "Assumptions", "Worklist", "Each participant's tests"],
  ],
  [
    "comparison",
    comparisonReport(graph, comparison, options),
    ["What each budget buys", "Assumptions", "Each participant's tests"],
  ],
  [
    "matching",
    matchReport(graph, matching, options),
    ["Assumptions", "The matches", "Who is left out"],
  ],
  [
    "chain",
    matchReport(graph, chain, options),
    ["Assumptions", "Cycles and chains", "Who is left out"],
  ],
])(
  "a %s's page has every section open, shows any text as text, and loads nothing",
  (_, page, sections) => {
    expect(textsIn(page, "h2")).toEqual([...sections, "How to reproduce it"]);
    expect(textsIn(page, "svg circle")).toHaveLength(sections[0].includes("budget") ? 4 : 0);
    expect(textsIn(page, "bdi")).toContain(HOSTILE);
    expect(textsIn(page, "script, img, link, iframe, details, [src], [href]")).toEqual([]);
  },
);

test("a plan lists its tests by priority with their boxes, and again under both ends", () => {
  const page = planReport(graph, { ...chosen, edges: [1, 0] });
  expect(textsIn(page, ".worklist tbody tr")).toEqual([
    "1bc250%pass fail",
    `2${HOSTILE}b350%pass fail`,
  ]);
  expect(textsIn(page, ".box")).toHaveLength(4);
  expect(
    textsIn(page, "table:not(.worklist) tbody td").map((text) => text.match(/\(\d\)/g).join("")),
  ).toEqual(["(2)", "(1)(2)", "(1)"]);
  expect(textsIn(page, "body")[0]).toMatch(/100.0% of the best.*No tests \(1\): idle/s);
  expect(planReport(graph, { ...chosen, estimate: null })).toContain("was not estimated");
});

test("those whom the results match are not among those who are left out, and nor are the withdrawn", () => {
  const results = { passed: [1].values() };
  const [text] = textsIn(
    planReport(graph, { ...chosen, edges: [] }, { results, without: [HOSTILE] }),
    "body",
  );
  expect(text).toMatch(
    /1 passed.*matched by the results so far \(2\): b, c\n.*not matched so far \(1\): idle\n/s,
  );
  expect(textsIn(matchReport(graph, matching), "body")[0]).toMatch(
    /taken to work.*No match \(2\): c, idle/s,
  );
});

test("a plan that is also on the curve has its own figure there", () => {
  const estimate = { ...chosen.estimate, ratio: 0.7577, low: 0.75, high: 0.76 };
  const page = planReport(graph, { ...chosen, estimate }, { comparison });
  expect(textsIn(page, ".figures strong")[0]).toBe("75.8%");
  expect(textsIn(page, ".curve tbody tr:first-child td")).toEqual([
    expect.not.stringContaining("75.8%"),
    expect.stringMatching(/^75.8%/),
  ]);
});

test("a strategy is explained, and has one colour whatever it is compared with", async () => {
  const rowOf = async (strategies) => {
    const page = comparisonReport(graph, await compare(graph, { budgets: [1], strategies }));
    return page.match(/background:#\w+"><\/span>top-k<small>.*?</)[0];
  };
  expect(await rowOf(["top-k"])).toBe(await rowOf(["auto", "random", "top-k"]));
  expect(await rowOf(["top-k"])).toContain("weight times probability");
});
