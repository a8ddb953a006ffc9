import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { scratchFile } from "./command.js";

const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
const COMMAND_PATH = "apps/cli/dist/main.js";

/** One version of stochmatch, ready to run. Two of them can be loaded into one process. */
export interface Build {
  readonly command: string;
  /** The URL of a package's entry point. */
  entryOf(name: string): string;
  readonly graph: typeof import("@stochmatch/graph");
  readonly mwm: typeof import("@stochmatch/mwm");
  readonly stochastic: typeof import("@stochmatch/stochastic");
}

export async function openBuild(folder = ROOT): Promise<Build> {
  const entryOf = (name: string): string =>
    pathToFileURL(resolve(folder, "packages", name, "dist/index.js")).href;
  const [graph, mwm, stochastic] = await Promise.all(
    ["graph", "mwm", "stochastic"].map((name) => import(entryOf(name))),
  );
  return { command: resolve(folder, COMMAND_PATH), entryOf, graph, mwm, stochastic };
}

/** Builds a commit in a scratch folder. A folder that holds a build already is used as it is. */
export function buildCommit(commit: string): Promise<Build> {
  if (existsSync(join(commit, COMMAND_PATH))) return openBuild(commit);
  const folder = scratchFile("checkout");
  const run = (cwd: string, program: string, ...args: string[]): string =>
    execFileSync(program, args, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
  const hash = run(ROOT, "git", "rev-parse", "--verify", `${commit}^{commit}`).trim();
  run(ROOT, "git", "clone", "--quiet", "--shared", "--no-checkout", ".", folder);
  run(folder, "git", "checkout", "--quiet", hash);
  run(folder, process.execPath, "scripts/setup.mjs");
  return openBuild(folder);
}
