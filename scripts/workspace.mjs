// Installing and building, with Node and npm as the only prerequisites.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

const stampFile = join(root, "node_modules", ".stochmatch-built");

/**
 * Runs the pnpm that package.json pins, and exits if it fails.
 * @param {string[]} args
 * @param {import("node:child_process").StdioOptions} stdio
 */
export function pnpm(args, stdio) {
  const { packageManager } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const { status, error } = spawnSync(
    "npx",
    ["--yes", "--prefer-offline", packageManager, ...args],
    {
      cwd: root,
      stdio,
      shell: process.platform === "win32",
      // The log level undoes .npmrc, so that a failed install says why.
      env: { ...process.env, npm_config_loglevel: "warn", TURBO_TELEMETRY_DISABLED: "1" },
    },
  );
  if (error) console.error(`Could not run npx: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

/** Installs and builds, unless nothing has changed since the last time. Prints to standard error. */
export function setUp() {
  if (existsSync(stampFile) && readFileSync(stampFile, "utf8") === fingerprint()) return;
  console.error("Installing and building stochmatch...");
  pnpm(["install", "--frozen-lockfile"], ["ignore", 2, 2]);
  pnpm(["exec", "turbo", "run", "build"], ["ignore", 2, 2]);
  writeFileSync(stampFile, fingerprint());
}

/** A hash of the names, sizes and times of all that goes into a build or comes out of it. */
function fingerprint() {
  const hash = createHash("sha256");
  const members = ["packages", "apps"].flatMap((group) =>
    readdirSync(join(root, group)).map((name) => join(group, name)),
  );
  const pending = [
    "pnpm-lock.yaml",
    "tsconfig.base.json",
    ...members.flatMap((member) =>
      ["package.json", "tsconfig.json", "src", "dist"].map((name) => join(member, name)),
    ),
  ];
  for (const path of pending) {
    if (!existsSync(join(root, path))) continue;
    const stats = statSync(join(root, path));
    hash.update(`${path} ${stats.size} ${stats.mtimeMs}\n`);
    if (stats.isDirectory()) {
      pending.push(...readdirSync(join(root, path)).map((name) => join(path, name)));
    }
  }
  return hash.digest("hex");
}
