import { Graph } from "@stochmatch/graph";
import { describe, expect, test } from "vitest";
import { readParticipants, readResults } from "../src/index.js";
import { file, read, rowsOf } from "./reading.js";
import { raw, styled, workbook, workbookParts, zip } from "./workbooks.js";

describe("in an exchange whose donors and patients share ids", async () => {
  const pool = await read("donor,patient,partner\n1,3,2\n4,2,3\n2,3,5\n", { exchange: true });
  const people = (text) => readParticipants(pool.graph, file(text));

  test("the heading over the names says who is meant", async () => {
    expect((await people("Donor ID,availability\n2,0")).participants[0].vertex).toBe("donor:2");
    expect((await people("Recipient,availability\n2,0")).participants[0].vertex).toBe("2");
    expect((await people("Patient,availability\n1,0")).participants[0].vertex).toBe("patient:1");
    expect((await people("Name,availability\n2,0")).warnings).toEqual([
      expect.stringContaining("is taken for the patient"),
    ]);
  });

  test("a patient who has left does not take a donor of the same id along", async () => {
    const lab = [file("donor,patient,result\n1,3,pass\n4,1,fail\n")];
    await expect(readResults(pool, lab, { without: ["1"] })).rejects.toThrow(
      /\["patient:1"\].* in place of "1"/,
    );
    expect(await readResults(pool, lab, { without: ["patient:1"] })).toMatchObject({ passed: [0] });
  });

  test("results go by their headings, and a file may name its own", async () => {
    const swapped = file("Recipient pair,Donor pair,Result\n2,4,pass\n");
    expect((await readResults(pool, [swapped])).passed).toEqual([1]);
    const odd = {
      ...file("A,B,C\n2,4,pass\n"),
      columns: { donor: "B", patient: "A", result: "C" },
    };
    expect((await readResults(pool, [odd])).passed).toEqual([1]);
    await expect(readResults(pool, [{ ...swapped, columns: { result: "Lab" } }])).rejects.toThrow(
      'names "Lab"',
    );
  });
});

const graph = Graph.fromEdges(
  ["Robots", "Room A", "firm-12", "3/4", "SEPT2", "123456789012345"].map((target) => ({
    source: "Ann",
    target,
  })),
);

test.each([
  ["04-Mar", "3/4"],
  ["2026-03-04", "3/4"],
  ["2-Sep", "SEPT2"],
  ["1.23457E+14", "123456789012345"],
])(
  "%s is what a spreadsheet made of %s, and nobody is told to drop its row",
  async (typed, meant) => {
    const [{ message, remedies }] = await readResults(graph, [
      file(`source,target,result\nAnn,${typed},pass`),
    ]).catch((error) => error.findings);
    expect([message, remedies]).toEqual([
      expect.stringContaining(`spreadsheet change "${meant}"`),
      [],
    ]);
  },
);

test("a participant whom the pool lacks is left out with one warning, unless that looks like a slip", async () => {
  const people = (...names) =>
    readParticipants(
      graph,
      file(["name,places", "Ann,1", ...names.map((name) => `${name},2`)].join("\n")),
    );
  expect(await people("Maps", "Room B", "firm-13")).toMatchObject({
    participants: [{ vertex: "Ann" }],
    warnings: [expect.stringContaining('left out "Maps", "Room B", "firm-13"')],
  });
  for (const slip of ["Robot", "Rbots", "robots", "frim-12", "firm-012"])
    await expect(people(slip)).rejects.toThrow(/Did .* "(?:Robots|firm-12)"/);
  await expect(readParticipants(graph, file("name,places\nMaps,2"))).rejects.toThrow(
    "not in the pool",
  );
});

test("a bare max may limit tests or matches, so it is asked about", async () => {
  const table = file("name,Max\nAnn,3");
  await expect(readParticipants(graph, table)).rejects.toThrow(
    /at most 3 matches.*at most 3 tests/,
  );
  const { participants } = await readParticipants(graph, {
    ...table,
    columns: { capacity: "Max" },
  });
  expect(participants).toEqual([{ vertex: "Ann", capacity: 3 }]);
});

test("Passed is a heading over strangers, and a result beside participants", async () => {
  expect((await readResults(graph, [file("Who,Topic,Passed\nAnn,Robots,no")])).failed).toEqual([0]);
  expect((await readResults(graph, [file("Ann,Robots,passed\nAnn,Room A,failed")])).passed).toEqual(
    [0],
  );
});

describe("in a workbook", () => {
  const HEADER = ["source", "target", "weight"];

  test("a merged cell holds for each of its rows", async () => {
    const parts = workbookParts({
      Pool: [
        ["donor", "patient", "partner"],
        ["a", "q", "p"],
        ["b", "r"],
        ["c", "p"],
      ],
    });
    parts["xl/0.xml"] = parts["xl/0.xml"].replace(
      "</sheetData>",
      '$&<mergeCells><mergeCell ref="C2:C3"/></mergeCells>',
    );
    expect(await rowsOf(zip(parts), { exchange: true })).toEqual(["a q 1 p", "b r 1 p", "c p 1 "]);
  });

  test("a list with values comes before a side sheet of numbers, in either order", async () => {
    const Grades = [
      ["Pupil", "Maths", "Art"],
      ["Mia", 71, 63],
    ];
    const Pool = [
      ["Pupil", "Club", "Score"],
      ["Mia", "Kites", 4],
    ];
    for (const sheets of [
      { Grades, Pool },
      { Pool, Grades },
    ])
      expect(await rowsOf(workbook(sheets))).toEqual(["Mia Kites 4"]);
  });

  test("a stray space is no part of a name, even in a cell that is marked as text", async () => {
    const spaced = raw('s="1" t="inlineStr"', "<is><t>Ann </t></is>");
    expect(await rowsOf(workbook({ S: [HEADER, [spaced, "b", 1]] }, { formats: [49] }))).toEqual([
      "Ann b 1",
    ]);
  });

  test("a number shown with zeros is found with or without them", async () => {
    const padded = (rows) => workbook({ S: rows }, { formats: ["000"] });
    const pool = await read(padded([HEADER, [styled(1, 7), "b", 1]]));
    for (const name of ["7", "007"])
      expect(
        (await readResults(pool.graph, [file(`source,target,result\n${name},b,pass`)])).passed,
      ).toEqual([0]);
    const lab = padded([
      ["source", "target", "result"],
      [styled(1, 7), "b", "pass"],
    ]);
    expect((await readResults(await read("source,target\n7,b"), [file(lab)])).passed).toEqual([0]);
  });
});
