import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { fileURLToPath } from "node:url";
import { Redis } from "ioredis";
import { expect, onTestFinished } from "vitest";

export const fromRoot = (path) => fileURLToPath(new URL(`../../../${path}`, import.meta.url));

/** A child process that ends with the test. */
function start(program, args, env = {}) {
  const child = spawn(program, args.map(String), { env: { ...process.env, ...env } });
  const run = { child, stdout: "", stderr: "", ended: once(child, "close").then(([code]) => code) };
  for (const name of ["stdout", "stderr"]) {
    child[name].on("data", (chunk) => {
      run[name] += chunk;
    });
  }
  onTestFinished(() => void child.kill("SIGKILL"));
  return run;
}

export const stochmatch = (args, env) =>
  start(process.execPath, [fromRoot("apps/cli/dist/main.js"), ...args], env);

export async function outputOf(run) {
  expect(await run.ended, run.stderr).toBe(0);
  return run.stdout;
}

/** Waits for a process to print `text`, and fails if it ends or cannot start. */
async function whenSaid(run, stream, text) {
  const ended = run.ended.then(() =>
    Promise.reject(new Error(`It ended early: ${run.stdout}${run.stderr}`)),
  );
  await Promise.race([ended, expect.poll(() => run[stream]).toContain(text)]);
  return run;
}

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** A real redis-server on loopback that keeps nothing on disk, so a restart loses everything. */
export async function startRedis(port, flags = []) {
  const args = ["--bind", "127.0.0.1", "--port", port, "--save", "", "--dir", tmpdir(), ...flags];
  return whenSaid(start("redis-server", args), "stdout", "Ready to accept");
}

export async function startCluster(flags = []) {
  const port = await freePort();
  const server = await startRedis(port, flags);
  const redis = new Redis(port, "127.0.0.1", { maxRetriesPerRequest: null }).on("error", () => {});
  onTestFinished(() => redis.disconnect());
  const finishedCount = async () => (await redis.keys("stochmatch:outcome:*")).length;
  return { port, server, redis, finishedCount, url: `redis://127.0.0.1:${port}` };
}

export const startWorker = (url, env) =>
  whenSaid(
    stochmatch(["worker", "--threads", 1, ...(url ? ["--redis", url] : [])], env),
    "stderr",
    "Worker ready",
  );
