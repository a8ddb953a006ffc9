import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import {
  chmodSync,
  linkSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
} from "node:fs";
import { promisify } from "node:util";
import { percent } from "@stochmatch/workflow/internal";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { Inputs } from "../src/inputs.js";
import { writeToFile } from "../src/output.js";
import { ProgressBar } from "../src/progress-bar.js";
import { capture, fromRoot, KIDNEY, MAIN, scratch, stochmatch } from "./harness.js";

const POOL = "source,target,weight,probability\na,b,2,1\n";
const planTo = (pool, out) => stochmatch(["plan", pool, "--budget", 1, "--out", out]);

describe("--out", () => {
  test("never overwrites an input, by any name", async () => {
    const at = scratch();
    const pool = at("pool.csv", POOL);
    symlinkSync(pool, at("soft.csv"));
    linkSync(pool, at("hard.csv"));
    for (const out of [pool, at("soft.csv"), at("hard.csv")]) {
      expect(await planTo(pool, out)).toMatchObject({
        code: 2,
        stderr: expect.stringContaining("is an input"),
      });
      expect(readFileSync(out, "utf8")).toBe(POOL);
    }
  });

  test("overwrites a plan until a result is filled in", async () => {
    const at = scratch();
    const pool = at("pool.csv", POOL);
    await planTo(pool, at("plan.csv"));
    expect((await planTo(pool, at("plan.csv"))).code).toBe(0);
    const filled = readFileSync(at("plan.csv"), "utf8").replace(/,\n$/, ",pass\n");
    const refused = await planTo(pool, at("plan.csv", filled));
    expect(refused).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("holds test results"),
    });
    expect((await stochmatch(["generate", "kidney", "--out", at("plan.csv")])).code).toBe(2);
    expect(readFileSync(at("plan.csv"), "utf8")).toBe(filled);
  });

  test("writes through a link, and keeps the file's permissions", async () => {
    const at = scratch();
    chmodSync(at("private.csv", ""), 0o600);
    symlinkSync(at("private.csv"), at("link.csv"));
    await planTo(at("pool.csv", POOL), at("link.csv"));
    expect(lstatSync(at("link.csv")).isSymbolicLink()).toBe(true);
    expect(statSync(at("private.csv")).mode & 0o777).toBe(0o600);
    expect(readFileSync(at("private.csv"), "utf8")).toContain("a,b,2,1,1,");
  });

  test("a write that fails half way leaves the old file and nothing else", async () => {
    const at = scratch();
    function* failing() {
      yield "x".repeat(2 ** 20);
      throw new Error("the disk is full");
    }
    await expect(writeToFile(at("out.csv", "old"), failing(), new Inputs({}))).rejects.toThrow(
      /disk/,
    );
    expect(readdirSync(at("."))).toEqual(["out.csv"]);
    expect(readFileSync(at("out.csv"), "utf8")).toBe("old");
  });

  test("a missing folder is refused before the work starts", async () => {
    const out = scratch()("nowhere/plan.csv");
    const { code, stderr } = await stochmatch(["plan", KIDNEY, "--rounds", 2 ** 32, "--out", out]);
    expect([code, stderr]).toEqual([2, expect.stringContaining("no such file or folder")]);
  });
});

test("control characters in labels reach a file but not a terminal", async () => {
  const input = "source,target\n\x1b[2J\u009b,b\n\x1b\u009b,\x1b\u009b\n";
  const { stdout, stderr } = await stochmatch(["match", "-"], { input, isTTY: true });
  expect((stdout + stderr).replaceAll("\n", "")).not.toMatch(/\p{Cc}/u);
  expect((await stochmatch(["match", "-"], { input })).stdout).toContain("\x1b[2J\u009b,b");
});

test("the progress bar shows only on a terminal, after a while, never goes back, and is erased", () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const [terminal, pipe] = [capture(true), capture(false)];
  for (const stream of [terminal, pipe]) {
    const bar = new ProgressBar(stream);
    bar.update({ task: "weigh-plans", done: 1, total: 10 });
    vi.advanceTimersByTime(1000);
    bar.update({ task: "weigh-plans", done: 9, total: 10, overall: 0.2 }, [0.5, 1]);
    vi.advanceTimersByTime(1000);
    bar.update({ task: "race-plans", done: 1, total: 10 });
    bar.erase();
  }
  expect(terminal.text).toBe(
    ["", "Measuring the plan", "Comparing plans", ""]
      .map((task) => task && `[##############----------]  60% ${task}`)
      .join("\r\x1b[K"),
  );
  expect(pipe.text).toBe("");
});

test("on a terminal compare shows its table alone, unless data is asked for", async () => {
  const args = ["compare", "-", "--budget", 1, "--strategy", "top-k"];
  const run = (more, isTTY) => stochmatch([...args, ...more], { input: POOL, isTTY });
  const piped = await run([], false);
  expect(piped.stdout).toMatch(/^strategy,budget,/);
  expect(await run([], true)).toEqual({ code: 0, stdout: piped.stderr, stderr: "" });
  expect(await run(["--out", "-"], true)).toEqual(piped);
  expect(JSON.parse((await run(["--json"], true)).stdout).plans).toHaveLength(1);
});

test("match writes a report, which names no folder even where two files share a name", async () => {
  const [here, there] = [scratch(), scratch()];
  const results = [here, there].flatMap((at) => [
    "--results",
    at("lab.csv", "source,target,result\nZoë,b,pass\n"),
  ]);
  const pool = here("pool.csv", "from,to,score\nZoë,b,2\nb,c,5\n");
  await stochmatch([
    "match",
    pool,
    ...results,
    `--out=${there("pairs.csv")}`,
    "--html",
    here("page.html"),
  ]);
  const page = readFileSync(here("page.html"), "utf8");
  expect(page).toContain(
    "stochmatch match pool.csv --results lab.csv --results lab-2.csv --out=pairs.csv --html page.html",
  );
  expect(page).toMatch(/In pool.csv, .*<bdi>Zoë<.*No match \(1\):.*<bdi>c</s);
  expect(page).not.toContain("stochmatch-test-");
});

test("help explains the words that it uses, and no others", async () => {
  const [plan, match] = await Promise.all(
    ["plan", "match"].map(async (name) => (await stochmatch([name, "--help"])).stdout),
  );
  expect(plan).toMatch(
    /^Words:$.*^ {2}share +a plan's expected weight.*^ {2}sample .*^Examples:$/ms,
  );
  expect(match).toMatch(/^ {2}crossmatch /m);
  expect(match).not.toMatch(/^ {2}share /m);
});

test("only certainty shows as 100%, and intervals round outwards", () => {
  expect([
    percent(0.99999),
    percent(1),
    percent(0.5009, Math.floor),
    percent(0.5001, Math.ceil),
  ]).toEqual(["99.9%", "100.0%", "50.0%", "50.1%"]);
});

test("a closed pipe ends the command quietly", async () => {
  const child = spawn(process.execPath, [MAIN, "generate", "complete", "--vertices", "800"]);
  const stderr = capture();
  child.stderr.pipe(stderr);
  child.stdout.once("data", () => child.stdout.destroy());
  const [code] = await once(child, "close");
  expect([code, stderr.text]).toEqual([0, ""]);
});

test("npm start prints the command's output alone, and takes paths from where it is typed", async () => {
  // As from a user's shell, without the settings of the npm that runs these tests.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_config_loglevel|^INIT_CWD/i.test(name)),
  );
  const args = ["start", "--", "match", "kidney.csv"];
  const { stdout } = await promisify(execFile)("npm", args, { cwd: fromRoot("examples"), env });
  expect(stdout).toBe((await stochmatch(["match", KIDNEY])).stdout);
});

test("Ctrl-C during a write ends the command, and leaves no file behind", async () => {
  const at = scratch();
  const child = spawn(process.execPath, [
    MAIN,
    "generate",
    "complete",
    "--vertices",
    "2500",
    "--out",
    at("pool.csv"),
  ]);
  // An empty draft is only the trial that comes before the work.
  const drafts = () =>
    readdirSync(at(".")).filter((name) => statSync(at(name), { throwIfNoEntry: false })?.size);
  await expect.poll(drafts, { timeout: 60_000, interval: 5 }).toHaveLength(1);
  child.kill("SIGINT");
  expect(await once(child, "close")).toEqual([null, "SIGINT"]);
  expect(readdirSync(at("."))).toEqual([]);
});

test("without --redis, no Redis client is loaded", async () => {
  const listModules = `data:text/javascript,import { createRequire } from "node:module";
    process.on("exit", () => console.error(Object.keys(createRequire(process.execPath).cache).join()));`;
  const args = ["--import", listModules, MAIN, "plan", KIDNEY, "--budget", "1"];
  const { stderr } = await promisify(execFile)(process.execPath, args);
  expect(stderr).toContain("commander");
  expect(stderr).not.toMatch(/ioredis|bullmq/);
});
