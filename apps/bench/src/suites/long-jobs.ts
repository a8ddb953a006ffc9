import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { ClusterExecutor } from "@stochmatch/cluster";
import { Redis } from "ioredis";
import { COMMAND, runScript, scratchFile } from "../command.js";
import { figure, startTable, verdict } from "../report.js";
import { measureSpeedUp } from "./sampling.js";

/** Starts a process that ends with this one, and waits until it prints `readyText`. */
function start(program: string, args: string[], readyText: string): Promise<ChildProcess> {
  const child = spawn(program, args);
  process.once("exit", () => child.kill());
  return new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on("data", (chunk) => String(chunk).includes(readyText) && resolve(child));
    }
    child.on("error", reject).on("exit", () => reject(new Error(`${program} ended early.`)));
  });
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

export async function benchmarkCluster(): Promise<void> {
  const port = await freePort();
  const url = `redis://127.0.0.1:${port}`;
  const flags = ["--bind", "127.0.0.1", "--port", String(port), "--save", "", "--dir", tmpdir()];
  const children = [await start("redis-server", flags, "Ready to accept")];
  const worker = [COMMAND, "worker", "--threads", "1", "--redis", url];
  while (children.length < 3) children.push(await start(process.execPath, worker, "ready"));
  const redis = new Redis(url);
  const executor = await ClusterExecutor.connect(url);
  try {
    const speedUp = await measureSpeedUp(executor, "Two workers", 30);
    const info = await redis.info();
    const ranges = (await redis.keys("stochmatch:outcome:*")).length;
    const perRange = (...names: string[]): number =>
      names.reduce(
        (sum, name) => sum + Number(new RegExp(`^${name}:(.*)`, "m").exec(info)?.[1]),
        0,
      ) / ranges;
    const row = startTable(
      "Ranges",
      "Solving per range, ms",
      "Redis's CPU per range, ms",
      "Bytes per range",
    );
    const cpu = 1000 * perRange("used_cpu_sys", "used_cpu_user");
    row(ranges, 30_000 / ranges, cpu, perRange("total_net_input_bytes", "total_net_output_bytes"));
    verdict(speedUp >= 1.6, "two one-thread workers are at least 1.6 times as fast as one thread.");
  } finally {
    redis.disconnect();
    await executor.close();
    for (const child of children.reverse()) child.kill();
  }
}

export function benchmarkManyRounds(): void {
  const pool = scratchFile("pool.csv");
  runScript(COMMAND, "generate", "kidney", "--pairs", 40, "--out", pool);
  const row = startTable("Rounds", "Seconds", "Peak MB");
  const peaks = [1e6, 1e7].map((rounds) => {
    const cost = runScript(COMMAND, "plan", pool, "--rounds", rounds, "--threads", 2);
    row(rounds, cost.seconds, cost.megabytes);
    return cost.megabytes;
  });
  const growth = peaks[1] / peaks[0];
  verdict(growth < 1.25, `ten times the rounds take about the same memory (${figure(growth)}).`);
}
