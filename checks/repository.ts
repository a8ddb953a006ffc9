import { execFile } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

export const fromRoot = (...parts) => join(fileURLToPath(new URL("..", import.meta.url)), ...parts);
export const manifestOf = (folder) =>
  JSON.parse(readFileSync(fromRoot(folder, "package.json"), "utf8"));
export const LIBRARIES = readdirSync(fromRoot("packages")).map((name) => `packages/${name}`);
export const PUBLISHED = [...LIBRARIES, "apps/cli"];

export function temporaryFolder(whenDone) {
  const folder = mkdtempSync(join(tmpdir(), "stochmatch-check-"));
  whenDone(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** As from a user's shell, without what the npm and pnpm that run these tests have set. */
export async function run(cwd, program, args, extra = {}) {
  const isOurs =
    /^(?:npm_(?:package|lifecycle|command|config_(?:json|local_prefix|user_agent|call|package|yes))|INIT_CWD|TURBO_|NODE_PATH)/i;
  const env = {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !isOurs.test(name))),
    ...extra,
  };
  try {
    return (await promisify(execFile)(program, args, { cwd, env, maxBuffer: 2 ** 26 })).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`);
  }
}
