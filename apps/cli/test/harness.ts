import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Readable, Writable } from "node:stream";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import { run } from "../src/run.js";

export const fromRoot = (path) => fileURLToPath(new URL(`../../../${path}`, import.meta.url));
export const KIDNEY = fromRoot("examples/kidney.csv");
export const MAIN = fromRoot("apps/cli/dist/main.js");

export function capture(isTTY = false) {
  const stream = new Writable({
    write(chunk, _, done) {
      stream.text += chunk;
      done();
    },
  });
  return Object.assign(stream, { text: "", isTTY });
}

/** Runs the command in this process. */
export async function stochmatch(args, { input = "", isTTY = false } = {}) {
  const [stdout, stderr] = [capture(isTTY), capture(isTTY)];
  const stdin = Readable.from([Buffer.from(input)]);
  const code = await run(args.map(String), { stdin, stdout, stderr });
  return { code, stdout: stdout.text, stderr: stderr.text };
}

export async function json(...args) {
  const { code, stdout, stderr } = await stochmatch([...args, "--json"]);
  if (code !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}

/** Returns what gives a path in a fresh folder, and writes `content` there if given. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "stochmatch-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return (name, content) => {
    if (content !== undefined) writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
}
