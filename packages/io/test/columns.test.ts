import { Graph } from "@stochmatch/graph";
import { describe, expect, test } from "vitest";
import { edgesToCsv, poolToJson, readLimits, readParticipants, readResults } from "../src/index.js";
import { file, read, rowsOf } from "./reading.js";
import { SAMPLES } from "./samples.js";

test.each([
  ["donor,recipient,HLA-A,HLA-B,score\na,b,2,7,3", "a b 3"],
  ["HLA-A,HLA-B,donor_id,patient_id,score\n2,7,a,b,3", "a b 3"],
  ["Student,Project,Choice 1,Choice 2,score\na,b,x,y,3", "a b 3"],
  ["Cat,Home,Choice 1,Choice 2,score\na,b,x,y,3", "a b 3"],
  ["mentor,mentee,from,to,score\na,b,09:00,10:00,3", "a b 3"],
  ["Cat,Home,from,to,score\na,b,2026-03-02,2026-03-09,3", "a b 3"],
  ["date,venue,team_a,team_b,score\n2026-03-02,x,a,b,3", "a b 3"],
  ["source,target,donor,recipient,weight\na,b,x,y,3", "a b 3"],
  ["Candidate,Role,Fit score,Chance (%)\na,b,3,45", "a b 3 0.45"],
  ["source,target,Match Score,Score notes\na,b,3,good", "a b 3"],
  ["source,target,Distance (km)\na,b,3", "a b 3"],
  ["source,target,cost,score\na,b,9,3", "a b 3"],
  ["source,target,Donor weight\na,b,80", "a b 1"],
  ["source,target,weight,P(fail)\na,b,3,0.1", "a b 3 0.9"],
  ["source,target,weight,p_fail\na,b,3,0.58", "a b 3 0.42"],
  ["source,target,weight,Probability (of rejection)\na,b,3,10%", "a b 3 0.9"],
  ["source,target,weight,Chance [no match]\na,b,3,0.1", "a b 3 0.9"],
  ["source,target,weight,Failure rate (%)\na,b,3,10", "a b 3 0.9"],
  ["source,target,weight,prob (1 - success)\na,b,3,0.1", "a b 3 0.9"],
  ["source,target,weight,prob (0-1)\na,b,3,0.1", "a b 3 0.1"],
  ["source,target,weight,P(no failure)\na,b,3,0.1", "a b 3 0.1"],
  ["source,target,weight,P(fail),P(pass)\na,b,3,0.1,0.8", "a b 3 0.8"],
  ["source,target,weight,probability\na,b,3,NA", "a b 3"],
])("%j is read as %s", async (content, row) => {
  expect(await rowsOf(content)).toEqual([row]);
});

test.each([
  [
    "donor,recipient,from,to,score\na,b,Leeds,York,3",
    /"from" and "to", or "donor" and "recipient"/,
  ],
  ["Cat,Home,from,to,score\na,b,9,10,3", /the two sides could be/],
  ["mentor,mentee,team 1,team 2,score\na,b,x,y,3", /the two sides could be/],
  ["Cat,Home,x1,x2,score\na,b,x,y,3", /the two sides could be/],
  ["Student,HLA 1,HLA 2\na,x,y\nb,1,2", /no source or target column/],
  ["source,target,Weight (kg),score\na,b,80,3", /could be the weight/],
  ["source,target,weight,P(positive)\na,b,3,0.1", /is ambiguous/],
])("%j is refused with the flag", async (content, message) => {
  await expect(read(content)).rejects.toThrow(message);
  await expect(read(content)).rejects.toThrow("`columns");
});

test("names that only look alike draw a warning", async () => {
  const { warnings } = await read("source,target\nAnn Lee,b\nAnn\u00a0Lee,Zoë");
  expect(warnings).toEqual([expect.stringContaining("count as two participants")]);
});

test("an exchange's ends go by their headings, in any order", async () => {
  expect(await rowsOf("Patient name,Donor name,partner\np,d,q", { exchange: true })).toEqual([
    "d p 1 q",
  ]);
});

test("a row that lacks its numbers is not taken for the header", async () => {
  await expect(read("Cat,Home,Score\na,b,high\nc,d,1")).rejects.toThrow(/:2: the weight "high"/);
  await expect(read("a,b,NA\nc,d,1")).rejects.toThrow(/:1: the weight "NA"/);
});

test("each guess is noted, and nothing else", async () => {
  const notesOf = async (content, options) => (await read(content, options)).notes;
  const content = "Candidate,Role,weight,P(fail)\na,b,3,0.1";
  expect(await notesOf(content)).toEqual([
    'In pool.csv, "Candidate" is taken for the source, "Role" for the target and "P(fail)" for the probability of failing.',
  ]);
  const columns = { source: "Role", target: "Candidate", failure: "p(FAIL)" };
  expect(await notesOf(content, { columns })).toEqual([]);
  expect(await notesOf("a,b,3")).toEqual([
    expect.stringMatching(/no header, so column 1 .* column 3 for the weight/),
  ]);
  expect((await notesOf("1 2 3\n2 1 3")).join()).toContain("give `bipartite: true");
  expect((await notesOf("1 2 3\n2 1 3", { bipartite: true })).join()).not.toContain("`bipartite");
  expect(await notesOf("giver,taker,partner\na,b,c", { exchange: true })).toEqual([
    'In pool.csv, "giver" is taken for the donor and "taker" for the patient.',
  ]);
  const { graph } = await read(content);
  expect(
    (await readResults(graph, [file("Candidate,Role,Fit score,Outcome\na,b,3,ok")])).notes,
  ).toEqual([expect.stringContaining('"Outcome" for the result')]);
  expect((await readLimits(graph, file("name,max\na,1"))).notes).toHaveLength(1);
});

test.each([
  ["cost", "cost"],
  ["Score (lower is better)", "Score (lower is better)"],
  ["score", undefined],
])("the heading %s tells whether weights are costs", async (heading, costHeading) => {
  expect((await read(`source,target,${heading}\na,b,1`)).costHeading).toBe(costHeading);
});

describe("behind #", () => {
  test.each([
    "# weight source target\n3 a b\n2 b c",
    "# made in May\n# source,target,weight\na,b,3\nb,c,2",
    "# source target weight\na,b,3\nb,c,2",
    "#source\ttarget\tweight\na\tb\t3\nb\tc\t2",
    "# edges from the source to the target\na b 3\nb c 2",
    "# source to target\na b 3\nb c 2",
    "# cost matrix\na b 3\nb c 2",
    "#,source,target,weight\n1,a,b,3\n2,b,c,2",
    "# source,target,probability\nsource,target,weight\na,b,3\nb,c,2",
  ])("a header is no data in %j", async (content) => {
    expect(await rowsOf(content)).toEqual(["a b 3", "b c 2"]);
  });

  test.each(["#b,c,9", "# b,c,9", "#zed,c,9"])(
    "the row %s is left out, with a warning",
    async (row) => {
      for (const content of [`source,target,weight\na,b,3\n${row}`, `${row}\na,b,3`]) {
        expect(await rowsOf(content)).toEqual(["a b 3"]);
        expect((await read(content)).warnings).toEqual([
          expect.stringContaining("comments: false"),
        ]);
        expect(await rowsOf(content, { comments: false })).toHaveLength(2);
      }
    },
  );

  test.each(['a,b,3\n"#c",d,1', "a,b,3\n#12,d,1", "#a,b,3\n#c,d,1", "a,#c,3\n#c,d,1"])(
    "but %j has only names",
    async (rows) => {
      expect(await rowsOf(`source,target,weight\n${rows}`)).toHaveLength(2);
    },
  );

  test("a name with # that the first release wrote without quotes stays", async () => {
    const rows = "source,target,weight,probability\nann,bo,3,0.5\n#rust,bo,2,0.5\n";
    expect(await rowsOf(rows)).toEqual(["ann bo 3 0.5", "#rust bo 2 0.5"]);
    expect(await rowsOf(rows.replace("#rust", "#ann"))).toEqual(["ann bo 3 0.5"]);
    expect(await rowsOf(rows.replace("#rust", "# rust"))).toEqual(["ann bo 3 0.5"]);
  });

  test("a participant's row is no comment, however few cells it fills", async () => {
    const graph = Graph.fromEdges([
      { source: "#a", target: "b" },
      { source: "b", target: "c" },
    ]);
    const people = await readParticipants(
      graph,
      file("vertex,budget,capacity,availability\n#a,,2,\n#b,,3,\nc,1,,"),
    );
    expect(people.participants).toEqual([
      { vertex: "#a", capacity: 2 },
      { vertex: "c", budget: 1 },
    ]);
    expect(people.warnings).toEqual([expect.stringContaining(":3: left out 1 row behind #")]);
    expect(
      (await readLimits(graph, file("vertex,budget,note\n#a,2,\nb,1,"))).limits.get("#a"),
    ).toBe(2);
    expect(
      (await readResults(graph, [file("source,target,result\n#a,b,\nb,c,ok")])).untested,
    ).toEqual([0]);
  });
});

test.each([
  ",source,target,weight\n0,a,b,3\n1,b,c,2",
  "Unnamed: 0,Cat,Home,weight\n0,a,b,3\n0,b2,c,2",
  ",0,1,2\n0,a,b,3\n1,b,c,2",
  "0,a,b,3\n1,b,c,2",
  '"source" "target" "weight"\n"4" "a" "b" 3\n"2" "b" "c" 2',
  "source\ttarget\tweight\n1\ta\tb\t3\n2\tb\tc\t2",
])("row numbers are left out of %j", async (content) => {
  const { extraColumns, graph } = await read(content);
  expect([extraColumns, graph.edge(0)]).toMatchObject([
    [],
    { source: "a", target: "b", weight: 3 },
  ]);
});

test("a header that lacks its last heading is not taken for R's", async () => {
  await expect(read("source,target,weight\n1,2,3,0.5\n2,3,9,0.5")).rejects.toThrow(/more cells/);
  expect(await rowsOf('"source" "target" "weight"\n"1" 7 8 3')).toEqual(["7 8 3"]);
});

test.each([
  ["source,target,probability\na,b,0.5\nb,c,\n", {}],
  ["donor,patient,probability\na,b,0.5\nb,a,\n", { exchange: true }],
  [SAMPLES["kep-json"].replace('"cPRA": 0.9', '"cPRA": null'), {}],
])("one blank probability drops no other from %j", async (content, options) => {
  const pool = await read(content, options);
  expect(pool.warnings).toEqual([expect.stringContaining("no probability for 1 edge")]);
  for (const lines of [edgesToCsv(pool), poolToJson(pool)]) {
    const again = await read([...lines].join(""), { ...options, probability: 0.125 });
    expect([...again.graph.probabilities]).toEqual([expect.closeTo(0.5, 1), 0.125]);
  }
  await expect(read(content, { ...options, requireProbabilities: true })).rejects.toThrow(
    /Give `(?:probability|failureModel)/,
  );
});
