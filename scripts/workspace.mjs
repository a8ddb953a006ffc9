// Installing and building, with Node and npm as the only prerequisites.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/** The folders of the workspace's packages. */
export const members = ["packages", "apps"]
  .flatMap((group) => readdirSync(join(root, group)).map((name) => join(group, name)))
  .filter((member) => existsSync(join(root, member, "package.json")));

/** @param {string} path - From the root. */
export const readText = (path) => readFileSync(join(root, path), "utf8");

/**
 * Runs the pinned pnpm through npx, and exits if it fails.
 * @param {string[]} args
 */
export function pnpm(args, { isQuiet = false } = {}) {
  const { packageManager } = JSON.parse(readText("package.json"));
  const [program, ...first] = findNpx();
  const { status, error, stdout, stderr } = spawnSync(
    program,
    [...first, "--yes", "--prefer-offline", packageManager, ...args],
    {
      cwd: root,
      env: {
        ...process.env,
        npm_config_json: "false",
        TURBO_TELEMETRY_DISABLED: "1",
        // It is part of Turbo's cache key, so that tests which passed on one version run again on another.
        STOCHMATCH_NODE_VERSION: process.version,
      },
      stdio: isQuiet ? ["ignore", "pipe", "pipe"] : "inherit",
      maxBuffer: 2 ** 28,
    },
  );
  if (status === 0) return;
  process.stderr.write(
    `${stdout ?? ""}${stderr ?? ""}${error ? `Could not run npx: ${error.message}\n` : ""}`,
  );
  process.exit(status ?? 1);
}

/** On Windows only a shell can start `npx`, and a shell splits paths with spaces. So Node runs its script. */
function findNpx() {
  const folders = [
    dirname(process.env.npm_execpath ?? root),
    join(dirname(process.execPath), "node_modules", "npm", "bin"),
  ];
  const script = folders.map((folder) => join(folder, "npx-cli.js")).find(existsSync);
  return script ? [process.execPath, script] : ["npx"];
}

/** Unless nothing has changed since the last time. */
export function install() {
  const inputs = () =>
    fingerprint([
      "pnpm-lock.yaml",
      "package.json",
      ...members.map((member) => join(member, "package.json")),
    ]);
  whenChanged("installed", inputs, () => {
    console.error("Installing stochmatch's dependencies...");
    pnpm(["install", "--frozen-lockfile"], { isQuiet: true });
  });
}

/** Installs and builds what has changed. It prints to standard error, and little unless it fails. */
export function setUp() {
  // Then a caller has seen to it, and other tasks may be reading what a build would replace.
  if (process.env.STOCHMATCH_IS_BUILT || process.env.TURBO_HASH) return;
  install();
  build();
}

/** Builds every package, unless no source and no built file has changed since the last time. */
export function build() {
  const parts = ["package.json", "tsconfig.json", "src", "dist"];
  const paths = [
    "pnpm-lock.yaml",
    "tsconfig.base.json",
    "scripts/build.mjs",
    ...members.flatMap((member) => parts.map((part) => join(member, part))),
  ];
  whenChanged(
    "built",
    () => fingerprint(paths),
    () => {
      console.error("Building stochmatch...");
      // Turbo would restore a cached build on top of what is there, and so keep files that it lacks.
      for (const member of members)
        rmSync(join(root, member, "dist"), { recursive: true, force: true });
      pnpm(["exec", "turbo", "run", "build"], { isQuiet: true });
    },
  );
}

/**
 * @param {string} name
 * @param {() => string} state
 * @param {() => void} work
 */
function whenChanged(name, state, work) {
  const stamp = join(root, "node_modules", `.stochmatch-${name}`);
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === state()) return;
  work();
  writeFileSync(stamp, state());
}

/**
 * A hash of the names, sizes and times of some files, and of all in some folders.
 * @param {string[]} paths
 */
function fingerprint(paths) {
  const hash = createHash("sha256");
  const pending = [...paths];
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
