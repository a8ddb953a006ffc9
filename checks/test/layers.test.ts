import { readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { fromRoot, LIBRARIES, manifestOf, PUBLISHED } from "../repository.ts";

const CORE = ["graph", "mwm", "stochastic", "rcrs", "sparsifier"];
const BROWSER_SAFE = [...CORE, "exchange", "io", "fit", "workflow", "report"];
const EVERYTHING = [...BROWSER_SAFE, "threads", "cluster"];
const MAY_IMPORT = {
  graph: [],
  mwm: ["graph"],
  stochastic: ["graph"],
  rcrs: ["stochastic", "graph"],
  sparsifier: ["rcrs", "stochastic", "mwm", "graph"],
  exchange: ["sparsifier", "stochastic", "mwm", "graph"],
  io: ["graph"],
  fit: ["stochastic", "graph"],
  threads: ["exchange", "sparsifier", "stochastic", "graph"],
  cluster: ["exchange", "sparsifier", "stochastic", "graph"],
  workflow: ["io", "fit", "exchange", "sparsifier", "stochastic", "mwm", "graph"],
  report: ["workflow", "sparsifier", "graph"],
  web: BROWSER_SAFE,
  cli: EVERYTHING,
  bench: EVERYTHING,
};

/** Who may import a package's `internal` entry point. */
const INSIDERS = {
  graph: [...EVERYTHING, "cli", "web"],
  mwm: ["sparsifier"],
  stochastic: ["sparsifier", "workflow", "fit"],
  io: ["workflow", "cli", "web"],
  sparsifier: ["exchange", "workflow"],
  workflow: ["report", "cli", "web"],
  report: ["web"],
};

/** The folders inside a package, top first. A file imports from its own floor and those below. */
const FLOORS = {
  sparsifier: [
    ".",
    "planning",
    "planning/strategies",
    "planning/drafting",
    "paper",
    "evaluation",
    "market",
    "jobs",
  ],
  io: [
    ".",
    "results",
    "write",
    "review",
    "formats",
    "kidney",
    "assembly",
    "reading",
    "names",
    "cells",
    "base",
  ],
};

function floorObjection(floors, file, specifier) {
  const [from, to] = [file, join(dirname(file), specifier)].map((path) =>
    floors.indexOf(dirname(path).replace(/^cells\/.*/, "cells")),
  );
  if (from === -1 || to === -1) return "is on no floor";
  return to < from ? "is on a higher floor" : undefined;
}

/** Why a source file of `folder` may not import `specifier`, if it may not. */
function objection(folder, file, specifier) {
  const own = basename(folder);
  if (specifier.startsWith(".")) {
    const target = join(folder, "src", dirname(file), specifier);
    if (!target.startsWith(join(folder, "src/")) && !target.startsWith("examples"))
      return "leaves its package";
    return FLOORS[own] && floorObjection(FLOORS[own], file, specifier);
  }
  if (specifier.startsWith("node:"))
    return [...BROWSER_SAFE, "web"].includes(own) ? "is a Node API" : undefined;
  const [, name, subpath] = /^#?((?:@[^/]+\/)?[^/]+)(.*)/.exec(specifier);
  const sibling = /^@stochmatch\/(.*)/.exec(name)?.[1];
  if (sibling && !MAY_IMPORT[own].includes(sibling)) return "is not in a lower layer";
  if (sibling && !manifestOf(`packages/${sibling}`).exports[`.${subpath}`])
    return "is not an entry point";
  if (!sibling && CORE.includes(own)) return "is a third party";
  if (subpath === "/internal" && !INSIDERS[sibling].includes(own)) return "is private";
  const { dependencies, peerDependencies } = manifestOf(folder);
  return { ...dependencies, ...peerDependencies }[name] ? undefined : "is not a dependency";
}

test.each([...PUBLISHED, "apps/web", "apps/bench"])(
  "%s imports only what its layer allows",
  (folder) => {
    const files = readdirSync(fromRoot(folder, "src"), { recursive: true }).filter((file) =>
      file.endsWith(".ts"),
    );
    const imports = files.flatMap((file) =>
      ts
        .preProcessFile(readFileSync(fromRoot(folder, "src", file), "utf8"))
        .importedFiles.map(({ fileName }) => [file, fileName]),
    );
    expect(imports.length).toBeGreaterThan(0);
    const faults = imports.map(([file, specifier]) => [
      file,
      specifier,
      objection(folder, file, specifier),
    ]);
    expect(faults.filter(([, , why]) => why)).toEqual([]);
  },
);

test.each([
  ["packages/mwm", "@stochmatch/stochastic", "is not in a lower layer"],
  ["apps/web", "@stochmatch/threads", "is not in a lower layer"],
  ["packages/mwm", "@stochmatch/graph/dist/graph.js", "is not an entry point"],
  ["packages/mwm", "../../graph/src/graph.js", "leaves its package"],
  ["packages/sparsifier", "@stochmatch/exchange", "is not in a lower layer"],
  ["apps/cli", "@stochmatch/sparsifier/internal", "is private"],
  ["packages/io", "node:fs", "is a Node API"],
  ["packages/graph", "commander", "is a third party"],
  ["packages/io", "commander", "is not a dependency"],
])("in %s, importing %s is caught", (folder, specifier, why) => {
  expect(objection(folder, "index.ts", specifier)).toBe(why);
});

test.each([
  ["market/market.ts", "../evaluation/evaluate.js", "is on a higher floor"],
  ["paper/audit.ts", "../planning/drafting/draft.js", "is on a higher floor"],
  ["planning/strategies/gain.ts", "../planner.js", "is on a higher floor"],
  ["planning/plan.ts", "../index.js", "is on a higher floor"],
  ["planning/plan.ts", "../elsewhere/draft.js", "is on no floor"],
])("in sparsifier's %s, importing %s is caught", (file, specifier, why) => {
  expect(objection("packages/sparsifier", file, specifier)).toBe(why);
});

test.each(["packages/workflow", "packages/threads", "packages/cluster"])(
  "%s loads the exchange package only on demand",
  (folder) => {
    const files = readdirSync(fromRoot(folder, "dist"), { recursive: true }).filter((file) =>
      file.endsWith(".js"),
    );
    const code = files
      .map((file) => readFileSync(fromRoot(folder, "dist", file), "utf8"))
      .join("\n");
    expect(code).toContain('import("@stochmatch/exchange")');
    expect(code).not.toContain('from "@stochmatch/exchange"');
  },
);

test("the root, which a git URL installs, has the version, dependencies and entry points of its packages", () => {
  const root = manifestOf(".");
  const needed = PUBLISHED.flatMap((folder) =>
    Object.entries(manifestOf(folder).dependencies ?? {}),
  );
  expect(root.dependencies).toEqual(
    Object.fromEntries(needed.filter(([name]) => !name.startsWith("@stochmatch/"))),
  );
  expect(root.version).toBe(manifestOf("apps/cli").version);
  const subpaths = LIBRARIES.flatMap((folder) =>
    Object.keys(manifestOf(folder).exports)
      .filter((key) => key !== ".")
      .map((key) => `./${basename(folder)}${key.slice(1)}`),
  );
  expect(Object.keys(root.exports)).toEqual([".", "./*", ...subpaths, "./package.json"]);
});

test.each(LIBRARIES)("%s names no flag of the command", (folder) => {
  const lines = readdirSync(fromRoot(folder, "src"), { recursive: true })
    .filter((file) => file.endsWith(".ts"))
    .flatMap((file) => readFileSync(fromRoot(folder, "src", file), "utf8").split("\n"));
  expect(lines.filter((line) => /["`].*(?<![\w[(])--[a-z]{3}/.test(line))).toEqual([]);
});

test("in io, a step that imports a later one is caught", () => {
  expect(objection("packages/io", "cells/text/json.ts", "../../reading/headings.js")).toBe(
    "is on a higher floor",
  );
});
