import { readFileSync } from "node:fs";
import {
  newProject,
  openProjectFile,
  saveProjectFile,
  testsOf,
} from "@stochmatch/workflow/internal";
import { describe, expect, test } from "vitest";
import { fromRoot } from "../../../checks/repository.ts";
import {
  addTest,
  callOff,
  changeSettings,
  decide,
  enterResults,
  keepDraft,
  keepRound,
  proposeRound,
  rename,
  setNote,
} from "../src/project/edits.ts";
import { complete, perform, redo, startHistory, undo } from "../src/project/history.ts";
import { findOldMarks, migrate } from "../src/project/version-1.ts";

const testOf = ([source, target], id = source + target) => ({ id, source, target, weight: 1 });
const planned = (...tests) => proposeRound({ tests, strategy: "gain" });
const outline = ({ rounds }) =>
  rounds.map(
    ({ tests, isDraft }) =>
      tests.map(({ source, target, result = "" }) => source + target + result).join(" ") +
      (isDraft ? "?" : ""),
  );
const drafted = planned(testOf("ab"), testOf("cd"))(newProject("spring", "pool"));

describe("edits", () => {
  test("a plan replaces a draft, and never a round that was marked or kept", () => {
    const next = planned(testOf("dc", "again"), testOf("ef"));
    expect(outline(next(drafted))).toEqual(["dc ef?"]);
    expect(outline(next(keepDraft(drafted)))).toEqual(["ab cd", "ef?"]);
    const marked = enterResults([{ ...testOf("ab"), result: "pass" }])(drafted);
    expect(outline(next(marked))).toEqual(["abpass cd", "ef?"]);
  });

  test("a mark survives another tab's new plan, whether or not that has the test", () => {
    const marking = enterResults([{ ...testOf("ab"), result: "fail" }]);
    expect(outline(marking(planned(testOf("ba", "new"))(drafted)))).toEqual(["bafail"]);
    expect(outline(marking(planned(testOf("ef"))(drafted)))).toEqual(["abfail", "ef?"]);
  });

  test("a crossmatch and its reverse are two tests", () => {
    const [there, back] = ["ab", "ba"].map((ends) => ({ ...testOf(ends), partner: ends[0] }));
    expect(outline(planned(back)(keepDraft(planned(there)(drafted))))).toEqual(["ab", "ba?"]);
  });

  test("a draft that was changed by hand is kept, and a test is never ordered twice", () => {
    expect(outline(addTest(testOf("ef"))(drafted))).toEqual(["ab cd ef"]);
    expect(addTest(testOf("ba", "again"))(drafted)).toBe(drafted);
    expect(outline(callOff([testOf("ab")])(drafted))).toEqual(["cd"]);
  });

  test("a download and a note hold on to their tests, even if a new plan came between", () => {
    const replanned = planned(testOf("ef"))(drafted);
    expect(outline(keepRound(drafted.rounds[0])(replanned))).toEqual(["ab cd"]);
    const noted = setNote(testOf("ab"), "late")(replanned);
    expect(testsOf(noted).map(({ note }) => note)).toEqual([undefined, "late"]);
  });

  test("a pair has one decision at most, in either order of its names", () => {
    const forbidden = decide([testOf("ba")], "forbid")(decide([testOf("ab")], "lock")(drafted));
    expect(forbidden.decisions).toMatchObject([{ kind: "forbid", source: "b" }]);
    expect(decide([testOf("ab")], undefined)(forbidden).decisions).toEqual([]);
  });

  test("calling off spares a test that has got its result meanwhile", () => {
    const marked = enterResults([{ ...testOf("cd"), result: "pass" }])(drafted);
    expect(outline(callOff(testsOf(drafted))(marked))).toEqual(["cdpass"]);
  });
});

test("a step and the plan that completes it are undone as one, and a step that was not seen is not", () => {
  const start = startHistory(drafted);
  const done = complete(
    "Rename",
    planned(testOf("ef")),
  )(perform("Rename", rename("autumn"))(start));
  expect(undo("Rename")(done).present).toBe(drafted);
  expect(redo("Rename")(undo("Rename")(done))).toEqual(done);
  const overtaken = perform("Keep", keepDraft)(done);
  expect(undo("Rename")(overtaken)).toBe(overtaken);
  expect(complete("Rename", planned(testOf("gh")))(overtaken).past).toHaveLength(3);
});

describe("a project's file", async () => {
  const bytes = (length) => new Uint8Array(length).map((_, index) => index * 7);
  const options = { percent: true, probabilities: { name: "chances.csv", content: bytes(4) } };
  const settings = {
    rank: "uk",
    minimum: 1,
    sides: { source: { capacity: 2 } },
    sensitizedImportance: 1.5,
    clustering: 0.5,
  };
  const edits = [
    changeSettings(settings),
    decide([testOf("ab")], "lock"),
    setNote(testOf("cd"), "late"),
  ];
  const workload = {
    project: edits.reduce((project, edit) => edit(project), drafted),
    source: { id: "pool", files: [{ name: "Zoë.xlsx", content: bytes(20_001) }], options },
  };
  const text = await saveProjectFile(workload);
  const read = (content) => openProjectFile({ name: "spring.json", content });

  test("opens whole, also as an editor on Windows saves it", async () => {
    const windows = `\ufeff${text.replaceAll("\n", "\r\n")}`;
    for (const content of [
      Buffer.from(text),
      Buffer.from(windows),
      Buffer.from(windows, "utf16le"),
    ]) {
      expect(await read(content)).toEqual(workload);
    }
    expect(await read('[{"source":"a","target":"b"}]')).toBeUndefined();
  });

  test("of version 3 opens as it was written", async () => {
    expect(
      await read(readFileSync(fromRoot("checks/fixtures/projects/version-3.json"))),
    ).toMatchObject({
      project: {
        settings,
        decisions: [{ kind: "lock" }],
        rounds: [{ tests: [{}, { note: "late" }] }],
      },
    });
  });

  test("of version 2 opens as it was written", async () => {
    const { project, source } = await read(
      readFileSync(fromRoot("checks/fixtures/projects/version-2.json")),
    );
    expect([project.name, ...outline(project)]).toEqual(["Zoë's spring", "ZoëBo"]);
    expect(Buffer.from(source.files[0].content).toString()).toContain("Zoë,Bo,1.5,0.5");
  });

  test.each([
    [text.slice(0, 400), /^spring.json: this project is damaged or cut short/],
    [text.replace('"version": 3', '"version": 4'), /needs a newer version/],
    [
      text.replace('"weight": 1', '"weight": 1, "result": "maybe"'),
      /at project.rounds.0.tests.0.result/,
    ],
    [text.replace('"weight": 1', '"weight": 1, "isInvented": true'), /not marked as a simulation/],
    [text.replace('"base64": "', '"base64": "????'), /at pool.files.0.base64/],
  ])("is refused with the cause and place if it is not right", async (content, message) => {
    await expect(read(content)).rejects.toThrow(message);
  });
});

// As users have it in their browsers. Never edit this: add the next version beside it.
const VERSION_1 = `{"version":1,"seed":2,"rounds":[
  {"budget":1,"maxDegree":1,"strategy":"iterated","seed":1,"settled":false,"estimate":null,"tests":[
    {"source":"a","target":"b","weight":2,"probability":0.5,"result":"fail"},
    {"source":"c","target":"d","weight":2,"probability":0.5}]},
  {"budget":1,"maxDegree":1,"strategy":"exhaustive","seed":1,"settled":false,"estimate":null,"tests":[
    {"source":"b","target":"c","weight":3,"probability":0.5,"result":"pass"}]}]}`;

test("marks of version 1 migrate with the tests that it hid, each once, and other versions are left alone", () => {
  const migrated = (text) =>
    findOldMarks([
      ["stochmatch:session:x", text],
      ["other", text],
    ]).map((marks) => outline(migrate(marks, undefined).project));
  expect(migrated(VERSION_1)).toEqual([["abfail cd", "bcpass"]]);
  expect(migrated(VERSION_1.replace('"b","target":"c"', '"c","target":"d"'))).toEqual([
    ["abfail", "cdpass"],
  ]);
  expect([migrated('{"version":2}'), migrated("{")]).toEqual([[], []]);
});
