import { readFileSync } from "node:fs";
import { readPool, readResults } from "@stochmatch/io";
import { expect, test } from "vitest";
import { fromRoot } from "../../../checks/repository.ts";
import { ROWS, table } from "./pools.ts";
import {
  choose,
  click,
  download,
  drop,
  go,
  inspect,
  marks,
  marksOf,
  read,
  set,
  settle,
  site,
  textOf,
  visit,
  visitWith,
} from "./site.ts";

const projects = (page) =>
  page.getByLabel("Project", { exact: true }).locator("option").allInnerTexts();
const openProject = (page, label) =>
  page.getByLabel("Project", { exact: true }).selectOption({ label });

/** Round 1 is the three heaviest edges. */
async function startProject() {
  const page = await visitWith("spring.csv", table(ROWS));
  await set(page, "Tests each", 1);
  await go(page, "results");
  await textOf(page, "#marked").toBe("0 of 3 tests marked.");
  return page;
}

test("a project over several weeks loses nothing, and keeps invented results apart", async () => {
  const page = await startProject();
  const { graph } = await readPool({ name: "", content: table(ROWS) });
  const sent = await download(page, () => choose(page, "Download the tests", "CSV"));
  expect(sent.name).toMatch(/^spring-round-1-tests-\d{4}-\d\d-\d\d\.csv$/);
  expect(sent.content.toString()).toMatch(/^\ufeffsource,.*\nZoë,Bo,/);

  // The plan comes back with some results. It is taken for results, and not for a pool.
  await drop(page, {
    [sent.name]: sent.content.toString().replace(/(Zoë,Bo.*)\n(Cy,Di.*)/, "$1pass\n$2fail"),
  });
  await textOf(page, "#effects").toContain("1 test passed and 1 failed");
  await click(page, "Enter the results");
  const real = ["Fail: Cy with Di", "Pass: Zoë with Bo"];
  await marksOf(page).toEqual(real);
  expect(await read(page, "#step-pool")).toContain("6 possible matches");

  // Neither Enter nor the next round drops the test that is still at the lab, or lists it again.
  await go(page, "plan");
  await page.getByLabel("Tests each").fill("2");
  await page.keyboard.press("Enter");
  await textOf(page, "#summary").toContain("Round 2");
  await go(page, "matching");
  await click(page, "Plan the next round");
  await settle(page);
  await go(page, "results");
  expect(await page.getByRole("button", { name: "Pass: Ed with Flo" }).count()).toBe(1);

  await choose(page, "More", "Simulate in a copy");
  await textOf(page, "#simulation").toContain("A simulation");
  await page.locator("#matching").waitFor();
  await go(page, "results");
  await textOf(page, "#marked").toMatch(/^(\d) of \1 tests marked/);
  expect(await page.locator("#tests [data-line]:has-text('invented')").count()).toBe(
    (await marks(page)).length - 2,
  );
  await settle(page);
  await inspect(page, "simulation");
  const invented = await download(page, () => choose(page, "Download the tests", "Excel workbook"));
  expect(invented.name).toMatch(/^simulation-of-spring-.*\.xlsx$/);
  expect(await readResults(graph, [invented])).toMatchObject({ passed: [0], failed: [1] });
  await click(page, "Back to the real project");
  await page.locator("#simulation").waitFor({ state: "detached" });
  await go(page, "results");
  await marksOf(page).toEqual(real);
  await click(page, "Pass: Ed with Flo");
  const all = [...real, "Pass: Ed with Flo"].sort();

  // Sorted, with one row gone and one new.
  await drop(page, {
    "week2.csv": table([...ROWS.filter((row) => !row.startsWith("Ed")), "Gus,Di,5,0.5"].sort()),
  });
  await textOf(page, "#effects").toContain(
    "Joined: Gus. 1 possible match added. 1 possible match removed. Results that still apply: 2. Set aside, as their tests are not in this pool: 1.",
  );
  await click(page, "Update the pool");
  await textOf(page, "#tests .aside").toContain("Ed with Flo 7 50% not in the pool");
  await marksOf(page).toEqual(all);
  await go(page, "matching");
  await textOf(page, "#matching").toContain("1 match 9 total weight");
  await settle(page);
  await page.reload();
  await click(page, "Undo");
  await go(page, "matching");
  await textOf(page, "#matching").toContain("2 matches 16 total weight");

  await click(page, "Zoë");
  await click(page, "Withdraw");
  await page.keyboard.press("Escape");
  await textOf(page, "#matching").toMatch(
    /1 match 7 total weight.*Left out: 3 participants.* Bo, Cy, Di$/,
  );
  await settle(page);

  page.on("dialog", (dialog) => dialog.accept("Spring, final"));
  await choose(page, "Project", "Rename");
  const saved = await download(page, () => choose(page, "Project", "Save to a file"));
  await go(page, "results");
  const before = await read(page, "#tests, .steps");
  await choose(page, "Project", "Delete");
  await textOf(page, "#notice").toContain("Deleted Spring, final.");
  await page.reload();
  await expect.poll(() => projects(page)).toEqual(["Interviews example", "Simulation of spring"]);
  await drop(page, { [saved.name]: saved.content });
  await expect.poll(() => projects(page)).toContain("Spring, final");
  await go(page, "results");
  await textOf(page, "#tests, .steps").toBe(before);
});

test("two tabs that mark at once both keep their marks, and a deletion can be taken back", async () => {
  const first = await startProject();
  await settle(first);
  const second = await first.context().newPage();
  // It hears nothing of the other tab, as if every message came too late.
  await second.addInitScript(() =>
    Object.defineProperty(BroadcastChannel.prototype, "onmessage", { set() {} }),
  );
  await second.goto(site);
  await go(second, "results");
  await textOf(second, "#marked").toBe("0 of 3 tests marked.");
  await click(first, "Pass: Zoë with Bo");
  await settle(first);
  await click(second, "Fail: Cy with Di");
  const both = ["Fail: Cy with Di", "Pass: Zoë with Bo"];
  for (const page of [first, second]) await marksOf(page).toEqual(both);

  second.on("dialog", (dialog) => dialog.accept());
  await choose(second, "Project", "Delete");
  await textOf(first, "[role=alert]").toContain("deleted in another tab");
  await click(second, "Bring it back");
  await textOf(first, "[role=alert]").toBe("");
  await first.reload();
  await marksOf(first).toEqual(both);
});

test("with storage full it says so, keeps the marks, and stores them once there is room", async () => {
  const page = await startProject();
  await settle(page);
  await page.evaluate(() => {
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = function (...args) {
      // As a browser does, it takes the writes and then aborts their transaction.
      const request = put.apply(this, args);
      if (!globalThis.hasRoom) request.onsuccess = () => this.transaction.abort();
      return request;
    };
  });
  await click(page, "Pass: Zoë with Bo");
  await click(page, "Fail: Cy with Di");
  await textOf(page, "[role=alert]").toContain("storage is full");
  const saveSpring = await page.getByText("Save it to a file").elementHandle();
  await openProject(page, "Interviews example");
  await page.getByLabel("Tests each").fill("2");
  await page.keyboard.press("Tab");
  await textOf(page, "[role=alert]").toContain("Interviews example");
  await settle(page);
  const { content } = await download(page, () => saveSpring.click());
  expect(JSON.parse(content).project.rounds[0].tests.map(({ result }) => result)).toEqual([
    "pass",
    "fail",
    undefined,
  ]);
  await page.evaluate("hasRoom = true");
  await page.getByRole("alert").filter({ hasText: "spring" }).getByText("Try again").click();
  await textOf(page, "#status").toBe("Saved in this browser");
  page.on("dialog", (dialog) => dialog.accept());
  await page.reload();
  await marksOf(page).toEqual(["Fail: Cy with Di", "Pass: Zoë with Bo"]);
});

test("what the first playground stored opens whole, and only once", async () => {
  // Dumped from a browser in which that release had marked an example, lost.csv, and last two rounds of ours.csv.
  const dump = JSON.parse(
    readFileSync(fromRoot("checks/fixtures/release-0.1/playground-storage.json"), "utf8"),
  );
  const page = await visit("guide/index.html");
  await page.evaluate(async ({ local, source }) => {
    Object.assign(localStorage, local);
    const opening = indexedDB.open("keyval-store");
    opening.onupgradeneeded = () => {
      const files = source.files.map(({ name, content }) => ({
        name,
        content: new Uint8Array(content),
      }));
      opening.result.createObjectStore("keyval").put({ ...source, files }, "stochmatch:source");
    };
    await new Promise((resolve) => Object.assign(opening, { onsuccess: resolve }));
  }, dump);
  await page.goto(site);
  await go(page, "pool");
  await textOf(page, "#overview").toContain("ours.csv");
  const names = ["kidney", "Marks on Ann and others", "ours"];
  expect(await projects(page)).toEqual(names);

  const stored = Object.values(dump.local).flatMap((text) =>
    JSON.parse(text).rounds.flatMap(({ tests }) => tests),
  );
  const expected = stored
    .filter(({ result }) => result)
    .map(
      ({ source, target, result }) =>
        `${result === "pass" ? "Pass" : "Fail"}: ${source} with ${target}`,
    );
  const shown = [];
  for (const name of names) {
    await openProject(page, name);
    await expect
      .poll(() => page.evaluate("history.state.project"))
      .toBe(await page.getByLabel("Project", { exact: true }).inputValue());
    await go(page, "pool");
    await textOf(page, "#overview").toContain(
      name.startsWith("Marks") ? "tests only" : `${name}.csv`,
    );
    await go(page, "results");
    shown.push(...(await marks(page)));
  }
  expect(shown.sort()).toEqual(expected.sort());
  expect(expected.length).toBeGreaterThan(4);

  await drop(page, { "lost.csv": dump.lostPool });
  await click(page, "Start the project");
  await textOf(page, "#step-matching").toContain("1 match");
  await settle(page);
  await page.reload();
  await go(page, "pool");
  await textOf(page, "#overview").toContain("lost.csv");
  expect(await projects(page)).toEqual(names);
});

test("projects of version 2, in a file and in the browser's storage, open whole", async () => {
  const content = readFileSync(fromRoot("checks/fixtures/release-357e141/market-project.json"));
  const { project, pool } = JSON.parse(content);
  const results = project.rounds.flatMap(({ tests }) => tests).filter(({ result }) => result);
  expect(results.length).toBeGreaterThan(0);
  const page = await visit("guide/index.html");
  await page.evaluate(
    async ({ present, files, options }) => {
      const opening = indexedDB.open("stochmatch");
      opening.onupgradeneeded = () => {
        const store = opening.result.createObjectStore("projects");
        const bytes = ({ name, base64 }) => ({
          name,
          content: Uint8Array.from(atob(base64), (char) => char.charCodeAt(0)),
        });
        store.put({ id: present.poolId, files: files.map(bytes), options }, [
          "pool",
          "old",
          present.poolId,
        ]);
        store.put({ version: 2, history: { present, past: [], future: [] } }, ["project", "old"]);
        store.put({ id: "old", name: present.name, changed: 1 }, ["listing", "old"]);
      };
      await new Promise((resolve) => Object.assign(opening, { onsuccess: resolve }));
    },
    { present: project, ...pool },
  );
  await page.goto(site);
  const saved = () => download(page, () => choose(page, "Project", "Save to a file"));
  expect(JSON.parse((await saved()).content)).toMatchObject({ version: 3, project, pool });
  await drop(page, { "old.json": content });
  await expect.poll(() => projects(page)).toHaveLength(2);
  await settle(page);
  expect(JSON.parse((await saved()).content)).toMatchObject({
    project: { ...project, name: `${project.name} (2)` },
    pool,
  });
});
