import { spawnSync } from "node:child_process";
import {
  chmodSync,
  chownSync,
  closeSync,
  linkSync,
  lstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
} from "node:fs";
import promises from "node:fs/promises";
import { syncBuiltinESMExports } from "node:module";
import { dirname } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { workbook } from "../../../packages/io/test/workbooks.js";
import { Inputs } from "../src/inputs.js";
import { Outputs } from "../src/outputs.js";
import { fromRoot, json, KIDNEY, MAIN, scratch, stochmatch } from "./harness.js";

// The tests may run as root, whom nothing stops, and never on Windows. So the system's refusals are staged.
function refuse(refusal) {
  const { open } = promises;
  promises.open = (path, flags) => {
    const code = refusal(path, flags);
    return code ? Promise.reject(Object.assign(new Error(code), { code })) : open(path, flags);
  };
  syncBuiltinESMExports();
  onTestFinished(() => {
    promises.open = open;
    syncBuiltinESMExports();
  });
}

const POOL = "source,target,weight,probability\na,b,2,1\n";
const text = (path) => readFileSync(path, "utf8");

describe("writing", () => {
  test.each([
    ["/dev/stdout", 1],
    ["/dev/fd/3", 3],
    ["log", 1],
  ])("--out %s adds to a log that the shell appends to", (out, descriptor) => {
    const at = scratch();
    const stdio = ["ignore", "ignore", "ignore", "ignore"].with(
      descriptor,
      openSync(at("log", "old\n"), "a"),
    );
    const { status } = spawnSync(
      process.execPath,
      [MAIN, "match", at("pool.csv", POOL), "--out", out],
      { stdio, cwd: at(".") },
    );
    closeSync(stdio[descriptor]);
    expect([status, text(at("log"))]).toEqual([0, `old\n${POOL}`]);
  });

  test("--html is written between two pipes", () => {
    const page = scratch()("page.html");
    const args = [MAIN, "plan", "-", "--budget", 1, "--samples", 9, "--html", page];
    expect(spawnSync(process.execPath, args, { input: POOL }).status).toBe(0);
    expect(text(page)).toContain("<svg");
  });

  test("--html is not --out by another name", async () => {
    const at = scratch();
    mkdirSync(at("real"));
    symlinkSync(at("real"), at("alias"));
    symlinkSync("real/plan", at("link"));
    for (const html of [at("alias/plan"), at("link")]) {
      const { stderr } = await stochmatch([
        "plan",
        KIDNEY,
        "--budget",
        1,
        "--out",
        at("real/plan"),
        "--html",
        html,
      ]);
      expect([stderr, readdirSync(at("real"))]).toEqual([
        "error: give --html a file of its own.\n",
        [],
      ]);
    }
  });

  test.each([
    ["a read-only folder", (_, flags) => flags === "wx" && "EACCES", "permission is denied"],
    [
      "a file that is open elsewhere",
      (_, flags) => flags === "r+" && "EBUSY",
      "another program has it open",
    ],
  ])("%s is found before the work starts", async (_, refusal, message) => {
    const out = scratch()("plan.csv", "old");
    refuse(refusal);
    const { code, stderr } = await stochmatch(["plan", KIDNEY, "--rounds", 2 ** 32, "--out", out]);
    expect([code, stderr, text(out)]).toEqual([2, expect.stringContaining(message), "old"]);
  });

  test("what cannot be written after all is saved elsewhere", async () => {
    const at = scratch();
    const outputs = new Outputs({}, { out: at("plan.csv") }, new Inputs({}));
    await outputs.check();
    at("plan.csv", "source,target,result\na,b,pass\n");
    const { message } = await outputs.write("out", () => [POOL]).catch((error) => error);
    const [, spare] = /holds test results.*\nThe output is in (.*) instead/.exec(message);
    onTestFinished(() => rmSync(dirname(spare), { recursive: true }));
    expect([text(spare), text(at("plan.csv"))]).toEqual([POOL, expect.stringContaining("pass")]);
  });

  test("a dangling link gets its file, and hard links stay one file", async () => {
    const at = scratch();
    symlinkSync("target.csv", at("dangling.csv"));
    linkSync(at("one.csv", "old"), at("two.csv"));
    for (const out of ["dangling.csv", "one.csv"])
      await stochmatch(["convert", at("pool.csv", POOL), "--out", at(out)]);
    expect(lstatSync(at("dangling.csv")).isSymbolicLink()).toBe(true);
    expect([text(at("target.csv")), text(at("two.csv"))]).toEqual([POOL, POOL]);
  });

  test.runIf(process.getuid?.() === 0)("a file keeps its owner", async () => {
    const at = scratch();
    chownSync(at("out.csv", "old"), 1234, 5678);
    chmodSync(at("out.csv"), 0o640);
    await stochmatch(["convert", at("pool.csv", POOL), "--out", at("out.csv")]);
    expect(statSync(at("out.csv"))).toMatchObject({
      uid: 1234,
      gid: 5678,
      mode: 0o100640,
      size: POOL.length,
    });
  });
});

describe("workbooks", () => {
  test.each([
    [KIDNEY, []],
    [fromRoot("examples/exchange.csv"), ["--max-cycle", 2, "--max-chain", 1]],
  ])("a plan and a matching of %s go to xlsx as they do to CSV", async (pool, caps) => {
    const at = scratch();
    for (const command of [
      ["plan", "--budget", 1, "--samples", 0, "--strategy", "top-k"],
      ["match"],
    ]) {
      const tables = [];
      for (const out of [at("out.xlsx"), at("out.csv")]) {
        expect((await stochmatch([...command, pool, ...caps, "--out", out])).code).toBe(0);
        tables.push((await stochmatch(["convert", out, ...caps])).stdout);
      }
      expect([tables[0], tables[0].split("\n").length > 5]).toEqual([tables[1], true]);
    }
  });

  test("figures do not, and that is said at once", async () => {
    const { stderr } = await stochmatch([
      "compare",
      KIDNEY,
      "--samples",
      2 ** 32,
      "--out",
      scratch()("out.xlsx"),
    ]);
    expect(stderr).toContain("write a .csv");
  });

  test("each file names its sheet", async () => {
    const at = scratch();
    const round = (...row) => [["source", "target", "result"], row];
    const sheets = {
      Pool: [
        ["source", "target", "weight"],
        ["a", "b", 3],
        ["b", "c", 9],
      ],
      People: [
        ["vertex", "capacity"],
        ["b", 2],
      ],
      "Round #1": round("a", "b", "pass"),
      "Round 2": round("b", "c", "pass"),
    };
    const book = at("all.xlsx", workbook(sheets));
    const rounds = ["--results", `${book}#Round #1`, "--results", `${book}#Round 2`];
    expect((await json("match", book, "--participants", book, ...rounds)).weight).toBe(12);
    const pool = at("pool.csv", "a,b,3\nb,c,9");
    expect((await json("match", pool, "--results", book, "--sheet", "Round 2")).weight).toBe(9);
    expect((await stochmatch(["match", `${pool}#Pool`])).stderr).toContain("no workbook");
    expect((await stochmatch(["match", pool, "--out", book])).stderr).toContain("left as it is");
  });
});

test("maximizing a cost draws a warning, and the summary says what was guessed", async () => {
  const input = "worker,task,cost,p\na,b,1,1";
  const stderrOf = async (...args) => (await stochmatch(args, { input })).stderr;
  expect(await stderrOf("match", "-")).toMatch(
    /warning: .*--objective min-weight.*\n.*"cost" for the weight/,
  );
  expect(await stderrOf("plan", "-", "--budget", 1)).toContain("min-weight");
  expect(await stderrOf("match", "-", "--objective", "min-weight")).not.toContain("warning");
});

test("a matrix takes its probabilities from a second one", async () => {
  const at = scratch();
  const chances = at("chances.csv", ",Acme,Bolt\nAnn,0.1,0.9");
  const { tests } = await json(
    "plan",
    at("scores.csv", ",Acme,Bolt\nAnn,5,4"),
    "--probabilities",
    chances,
    "--budget",
    1,
  );
  expect(tests).toEqual([{ source: "Ann", target: "Bolt", weight: 4, probability: 0.9 }]);
});

test("when the swaps are used up, an untried donor is named", async () => {
  const at = scratch();
  const donor = (own, recipient, score) => ({ sources: [own], matches: [{ recipient, score }] });
  const data = { best: donor(1, 2, 9), spare: donor(1, 2, 8), other: donor(2, 1, 5) };
  const args = [
    "plan",
    at("pool.json", JSON.stringify({ data })),
    "--budget",
    2,
    "--failure-model",
    0.5,
  ];
  const { stderr } = await stochmatch([
    ...args,
    "--results",
    at("r.csv", "source,target,result\n1,2,fail"),
  ]);
  expect(stderr).toMatch(/may still help: spare. --max-cycle/);
  expect(stderr).not.toContain("can no longer help");
});

test("a question's answers can be typed as they are shown", async () => {
  const at = scratch();
  const matrix = ["match", at("m.csv", ",a,b\na,0,3\nb,-1,0\n"), "--max-cycle", 2];
  expect((await stochmatch(matrix)).stderr).toMatch(/With --no-edge -1, .* With --no-edge none, /);
  expect((await json(...matrix, "--no-edge", -1)).weight).toBe(0);
  expect((await json(...matrix, "--no-edge", "none")).weight).toBe(2);

  const pool = at("pool.csv", "source,target,weight\nMia,Kites,3\n");
  const lab = at("lab.csv", "Student,Supervisor,Project,Result\nMia,Roy,Kites,pass\n");
  const { stderr } = await stochmatch(["match", pool, "--results", lab]);
  expect(stderr).toContain("lab.csv#source=Student,target=Project");
  expect(
    (await json("match", pool, "--results", `${lab}#source=Student,target=Project`)).weight,
  ).toBe(3);
});
