import {
  cpSync,
  existsSync,
  readdirSync,
  readFileSync,
  realpathSync,
  writeFileSync,
} from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { publint } from "publint";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { blocksOf, promisedBy } from "../pages.ts";
import { fromRoot, manifestOf, PUBLISHED, run, temporaryFolder } from "../repository.ts";

// The clone is of the last commit, whatever has been changed since. Its path has a space.
const clone = join(temporaryFolder(afterAll), "my clone");
const tarballs = join(clone, "dist-release");
const tarballOf = (name) =>
  join(
    tarballs,
    readdirSync(tarballs).find((file) => file.startsWith(`stochmatch-${name}-`)),
  );
const tarballOfEverything = () =>
  join(tarballs, `stochmatch-${JSON.parse(readClone("package.json")).version}.tgz`);
const readClone = (...path) => readFileSync(join(clone, ...path), "utf8");
const ENVIRONMENT = {
  // A clone must build, even when this checkout is known to be built.
  STOCHMATCH_IS_BUILT: "",
  // What this checkout has already built from the same sources is not built again.
  TURBO_CACHE_DIR: fromRoot(".turbo/cache"),
};
const npm = (...args) => run(clone, "npm", args);
const SUMMARY = "Something that users\nwill notice.";
let status;

beforeAll(async () => {
  await run(fromRoot(), "git", ["clone", "--quiet", ".", clone]);
  await run(clone, "git", ["checkout", "--quiet", "-B", "main"]);
  writeFileSync(
    join(clone, ".changeset/trial.md"),
    `---\n"@stochmatch/mwm": minor\n---\n\n${SUMMARY}\n`,
  );
  status = await npm("run", "changeset", "--", "status");
  await npm("run", "release");
});

test("one command gives every package and the root the next minor version, and changelogs for users", () => {
  expect(status).toContain("@stochmatch/mwm");
  const [major, minor] = manifestOf(".").version.split(".");
  const next = `${major}.${Number(minor) + 1}.0`;
  const folders = [".", "checks", "apps/web", "apps/bench", ...PUBLISHED];
  const versions = folders.map((folder) => JSON.parse(readClone(folder, "package.json")).version);
  expect(new Set(versions)).toEqual(new Set([next]));
  expect(readdirSync(tarballs).sort()).toEqual(
    [
      `stochmatch-${next}.tgz`,
      ...PUBLISHED.map((folder) => `stochmatch-${basename(folder)}-${next}.tgz`),
    ].sort(),
  );
  // changesets/action reads the changelog of every package with a new version, private ones too.
  for (const folder of folders)
    expect(readClone(folder, "CHANGELOG.md")).toContain(`\n## ${next}\n`);
  for (const folder of [".", "packages/mwm"]) {
    const [, newest] = readClone(folder, "CHANGELOG.md").split(/^## /m);
    expect(newest).toMatch(
      new RegExp(`^${next}\n.*^- Something that users\n  will notice.$`, "ms"),
    );
  }
  for (const folder of PUBLISHED)
    expect(readClone(folder, "CHANGELOG.md")).not.toMatch(/Updated dependencies|^- [0-9a-f]{7}:/m);
  expect(readdirSync(join(clone, ".changeset")).filter((name) => name.endsWith(".md"))).toEqual([]);
});

test("a build removes a file that no source gives, though the build itself is cached", async () => {
  const stale = join(clone, "packages/mwm/dist/stale.js");
  writeFileSync(stale, "");
  await npm("run", "build");
  expect(existsSync(stale)).toBe(false);
});

test("a task runs for one package and is then cached, and a mistyped script says so", async () => {
  const args = ["test", "--", "--filter", "@stochmatch/report"];
  expect(await npm(...args)).toMatch(/Tests.*\d+ passed/);
  expect(await npm(...args)).toContain("FULL TURBO");
  await expect(npm("run", "biuld")).rejects.toThrow('Missing script: "biuld"');
});

async function project(...args) {
  const folder = temporaryFolder(onTestFinished);
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  // This is the default of npm 12. npm 11 obeys it too, and npm 10 ignores it.
  writeFileSync(join(folder, ".npmrc"), "allow-git=none\n");
  await run(
    folder,
    "npm",
    ["install", "--prefer-offline", "--no-audit", "--no-fund", ...args],
    ENVIRONMENT,
  );
  return folder;
}

const evaluate = (folder, code) =>
  run(folder, process.execPath, ["--input-type=module", "--eval", code]);

const PLAN = ["plan", fromRoot("examples/kidney.csv"), "--budget", "2", "--threads", "2", "--json"];
let planOfCheckout;

/** The command and the libraries, on threads, must give what the checkout gives. */
async function expectMainJob(folder, prefix) {
  const command = join(folder, "node_modules/.bin/stochmatch");
  const installed = await run(folder, command, [...PLAN, "--html", "report.html"]);
  planOfCheckout ??= await run(folder, process.execPath, [
    fromRoot("apps/cli/dist/main.js"),
    ...PLAN,
  ]);
  expect(installed).toBe(planOfCheckout);
  expect(readFileSync(join(folder, "report.html"), "utf8")).toContain("<svg");
  const code = `
    import { ClusterExecutor } from "${prefix}cluster";
    import { kidneyPool } from "${prefix}graph";
    import blossom from "${prefix}mwm/edmonds-blossom";
    import { plan } from "${prefix}sparsifier";
    import { ThreadExecutor } from "${prefix}threads";
    const executor = new ThreadExecutor({ threads: 2 });
    const { edges } = await plan(kidneyPool({ pairs: 120 }), { budget: 2, executor });
    console.log(edges.length, executor.started, blossom([[0, 1, 1]]).length, typeof ClusterExecutor);
    await executor.close();`;
  expect(await evaluate(folder, code)).toBe(
    `${JSON.parse(installed).tests.length} true 2 function\n`,
  );

  writeFileSync(
    join(folder, "use.ts"),
    code.replace("{ budget: 2,", '{\n// @ts-expect-error\nbudget: "2",\n'),
  );
  const flags = ["--noEmit", "--strict", "--module", "nodenext", "--target", "es2023", "use.ts"];
  await run(folder, fromRoot("node_modules/.bin/tsc"), flags);
}

/** As attw's profile `esm-only`. Its command would load TypeScript again for each package. */
async function problemsWithTypes(bytes) {
  const command = realpathSync(fromRoot("checks/node_modules/@arethetypeswrong/cli"));
  const attw = await import(pathToFileURL(join(command, "../core/dist/index.js")).href);
  const { types, problems } = await attw.checkPackage(attw.createPackageFromTarballData(bytes));
  expect(types).toEqual({ kind: "included" });
  return problems.filter(
    ({ resolutionKind }) => !["node10", "node16-cjs"].includes(resolutionKind),
  );
}

test.each(PUBLISHED)("%s is clean under publint and attw", async (folder) => {
  const tarball = tarballOf(basename(folder));
  const { messages } = await publint({
    pack: { tarball: new Uint8Array(readFileSync(tarball)).buffer },
    strict: true,
  });
  expect(messages).toEqual([]);
  expect(await run(tarballs, "tar", ["-tf", tarball])).toMatch(
    /^(?=.*package\/README.md)(?=.*package\/LICENSE)(?=.*package\/CHANGELOG.md)/s,
  );
  if (!manifestOf(folder).exports) return;
  expect(manifestOf(folder).sideEffects).toBe(false);
  expect(await problemsWithTypes(new Uint8Array(readFileSync(tarball)))).toEqual([]);
});

test("the tarball of everything installs with no scripts and no git, and runs the main job", async () => {
  const folder = await project("--ignore-scripts", tarballOfEverything());
  const installed = join(folder, "node_modules/stochmatch");
  expect(readdirSync(installed)).toEqual(
    expect.arrayContaining(["CHANGELOG.md", "LICENSE", "README.md", "examples"]),
  );
  expect(JSON.parse(readFileSync(join(installed, "package.json"), "utf8")).scripts).toBeUndefined();
  await expectMainJob(folder, "stochmatch/");
});

test("the tarball of everything installs globally, and gives the command", async () => {
  const prefix = temporaryFolder(onTestFinished);
  await project("--ignore-scripts", "--global", "--prefix", prefix, tarballOfEverything());
  const args = ["match", fromRoot("examples/exchange.csv"), "--max-cycle", "3", "--json"];
  const { exchanges } = JSON.parse(await run(prefix, join(prefix, "bin/stochmatch"), args));
  expect(exchanges.length).toBeGreaterThan(0);
});

test("the tarballs install outside the checkout, and run the main job", async () => {
  await expectMainJob(
    await project(...PUBLISHED.map((folder) => tarballOf(basename(folder)))),
    "@stochmatch/",
  );
});

test("a git URL installs, and runs the main job and the README's code as it stands", async () => {
  const folder = await project("--allow-git=root", `git+${pathToFileURL(fromRoot())}`);
  await expectMainJob(folder, "stochmatch/");
  const code = blocksOf("README.md", "js").join("\n");
  cpSync(fromRoot("examples"), join(folder, "examples"), { recursive: true });
  expect(await evaluate(folder, code)).toBe(promisedBy(code));
});

test("graph and mwm install alone, and match a graph", async () => {
  const folder = await project(tarballOf("graph"), tarballOf("mwm"));
  expect(readdirSync(join(folder, "node_modules")).filter((name) => !name.startsWith("."))).toEqual(
    ["@stochmatch"],
  );
  const code = `
    import { Graph } from "@stochmatch/graph";
    import { maximumWeightMatching } from "@stochmatch/mwm";
    const edges = [["a", "b", 2], ["b", "c", 3], ["c", "d", 2]].map(([source, target, weight]) => ({ source, target, weight }));
    console.log(maximumWeightMatching(Graph.fromEdges(edges)).weight);`;
  expect(await evaluate(folder, code)).toBe("4\n");
});
