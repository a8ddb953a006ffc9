import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const COMMAND = fileURLToPath(new URL("../../cli/dist/main.js", import.meta.url));

/** Makes the child tell its peak memory on a descriptor of its own. */
const REPORT_MEMORY = `data:text/javascript,import { writeSync } from "node:fs";
  process.on("exit", () => writeSync(3, String(process.resourceUsage().maxRSS)));`;

export interface Cost {
  readonly seconds: number;
  /** The peak resident memory of the whole process. */
  readonly megabytes: number;
  readonly stdout: string;
}

/** Runs a script in a new process, as a user would. */
export function runScript(script: string, ...args: (string | number)[]): Cost {
  const start = performance.now();
  const { status, output } = spawnSync(
    process.execPath,
    ["--import", REPORT_MEMORY, script, ...args.map(String)],
    { encoding: "utf8", stdio: ["ignore", "pipe", "pipe", "pipe"], maxBuffer: 2 ** 29 },
  );
  if (status !== 0) throw new Error(`${args.join(" ")} failed: ${output[2]}`);
  const seconds = (performance.now() - start) / 1000;
  return { seconds, megabytes: (Number(output[3]) * 1024) / 1e6, stdout: output[1] ?? "" };
}

/** A path in a folder that is removed when the run ends. */
export function scratchFile(name: string): string {
  const folder = mkdtempSync(join(tmpdir(), "stochmatch-bench-"));
  process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
  return join(folder, name);
}
