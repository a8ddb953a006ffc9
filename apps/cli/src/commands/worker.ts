import { availableParallelism } from "node:os";
import type { Command } from "commander";
import { addExamples, redisOption, redisUrl, wholeNumber } from "../flags.js";
import { say, type Terminal } from "../terminal.js";

interface WorkerFlags {
  readonly redis?: string | true;
  readonly threads?: number;
}

export function addWorkerCommand(program: Command, terminal: Terminal): void {
  const command = program
    .command("worker")
    .description("run simulations for commands on other machines, until stopped")
    .addOption(redisOption("the Redis server that holds the jobs"))
    .option("--threads <N>", "how many threads to use (default: all cores)", wholeNumber(1, 1024))
    .action((flags: WorkerFlags) => runWorker(terminal, flags));
  addExamples(
    command,
    "worker --redis redis://queue.example.org",
    "plan pool.csv --budget 5 --redis redis://queue.example.org",
  );
}

async function runWorker(terminal: Terminal, flags: WorkerFlags): Promise<void> {
  const { threads = availableParallelism() } = flags;
  const url = redisUrl(flags.redis);
  const { ClusterWorker } = await import("@stochmatch/cluster");
  const { ThreadExecutor } = await import("@stochmatch/threads");
  const executor = new ThreadExecutor({ threads });
  const onNotice = (notice: string): void => say(terminal, [notice]);
  const worker = await ClusterWorker.start(url, { executor, threads, onNotice });
  await new Promise((stop) => process.once("SIGINT", stop).once("SIGTERM", stop));
  await worker.close();
  await executor.close();
  say(terminal, ["Stopped."]);
}
