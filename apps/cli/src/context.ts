import { basename, resolve } from "node:path";
import { type InputFile, type LoadedPool, readPool, type TableOptions } from "@stochmatch/io";
import type { ReportOptions } from "@stochmatch/report";
import type { SamplingOptions } from "@stochmatch/sparsifier";
import type { Executor, Progress } from "@stochmatch/stochastic";
import { ThreadExecutor } from "@stochmatch/threads";
import { commandLine, type Flags, isExchange, redisUrl } from "./flags.js";
import { Inputs } from "./inputs.js";
import { checkWritable, writeToFile, writeToStream } from "./output.js";
import { ProgressBar } from "./progress-bar.js";
import { say, type Terminal } from "./terminal.js";
import { UsageError } from "./usage-error.js";
import { VERSION } from "./version.js";

/** A command's result, in each form that the flags can ask for. */
export interface Report {
  readonly csv: () => Iterable<string>;
  readonly json: () => unknown;
  readonly summary: readonly string[];
}

/** One run of a command: the steps that all commands share, set up by their flags. */
export class Context {
  readonly #terminal: Terminal;
  readonly #flags: Flags;
  readonly #inputs: Inputs;

  constructor(terminal: Terminal, flags: Flags) {
    this.#terminal = terminal;
    this.#flags = flags;
    this.#inputs = new Inputs(terminal);
  }

  async readPool(path: string, needs: { requireProbabilities: boolean }): Promise<LoadedPool> {
    const pool = await readPool(await this.#inputs.read(path), {
      ...this.#flags,
      ...needs,
      exchange: isExchange(this.#flags),
      sibling: (extension) => this.#inputs.sibling(path, extension),
    });
    this.warn(pool.warnings);
    say(this.#terminal, pool.notes);
    return pool;
  }

  async readFile(path: string | undefined): Promise<InputFile | undefined> {
    return path === undefined ? undefined : this.#inputs.read(path);
  }

  async readFiles(paths: readonly string[] | undefined): Promise<InputFile[] | undefined> {
    const files = [];
    for (const path of paths ?? []) files.push(await this.#inputs.read(path));
    return paths && files;
  }

  /** `--header` and `--sheet` describe the pool, which need not look like the other files. */
  get tableOptions(): TableOptions {
    const { encoding, columns, decimal } = this.#flags;
    return { encoding, columns, decimal };
  }

  /** Runs long work with a progress bar, once it is clear that it can be saved. */
  async watch<Result>(
    work: (onProgress: (progress: Progress) => void, bar: ProgressBar) => Promise<Result>,
  ): Promise<Result> {
    const { out, html } = this.#flags;
    if (out !== undefined && out !== "-") await checkWritable(out, this.#inputs);
    if (html !== undefined) {
      if (html === "-" || resolve(html) === resolve(out ?? "-")) {
        throw new UsageError("give --html a file of its own.");
      }
      await checkWritable(html, this.#inputs);
    }
    const bar = new ProgressBar(this.#terminal.stderr);
    try {
      return await work((progress) => bar.update(progress), bar);
    } finally {
      bar.erase();
    }
  }

  /** The same, on threads or on a cluster. */
  sample<Result>(work: (options: SamplingOptions) => Promise<Result>): Promise<Result> {
    return this.watch(async (onProgress, bar) => {
      const executor = await this.#startExecutor((notice) => {
        bar.erase();
        this.say([notice]);
      });
      try {
        return await work({ seed: this.#flags.seed, executor, onProgress });
      } finally {
        await executor.close();
      }
    });
  }

  /** Whether the flags ask for JSON, outright or by the name of the file. */
  get wantsJson(): boolean {
    return this.#flags.json === true || /\.json$/i.test(this.#flags.out ?? "");
  }

  deliver({ csv, json, summary }: Report): Promise<void> {
    return this.write(
      this.wantsJson ? [`${JSON.stringify(json(), null, 2)}\n`] : this.markCsv(csv()),
      summary,
    );
  }

  *markCsv(lines: Iterable<string>): Generator<string> {
    if (this.#flags.bom) yield "\ufeff";
    yield* lines;
  }

  async write(pieces: Iterable<string>, summary: readonly string[]): Promise<void> {
    const { out = "-" } = this.#flags;
    if (out === "-") await writeToStream(this.#terminal.stdout, pieces);
    else await writeToFile(out, pieces, this.#inputs);
    say(this.#terminal, out === "-" ? summary : [...summary, `Wrote ${out}.`]);
  }

  /** Writes the page that `render` makes, if `--html` asks for one. Only then is its code loaded. */
  async writeReport(
    { notes, warnings }: LoadedPool,
    render: (report: typeof import("@stochmatch/report"), options: ReportOptions) => string,
  ): Promise<void> {
    const { html } = this.#flags;
    if (html === undefined) return;
    const { fingerprints } = this.#inputs;
    const page = render(await import("@stochmatch/report"), {
      title: basename(fingerprints[0].name),
      assumptions: [...notes, ...warnings],
      provenance: {
        command: commandLine(this.#terminal.args),
        version: VERSION,
        inputs: fingerprints,
      },
    });
    await writeToFile(html, [page], this.#inputs);
    say(this.#terminal, [`Wrote ${html}.`]);
  }

  say(lines: readonly string[]): void {
    say(this.#terminal, lines);
  }

  warn(warnings: readonly string[]): void {
    say(this.#terminal, warnings, "warning: ");
  }

  async #startExecutor(
    onNotice: (notice: string) => void,
  ): Promise<Executor & { close(): Promise<void> }> {
    const { redis, threads } = this.#flags;
    if (redis === undefined) return new ThreadExecutor({ threads, lazy: (threads ?? 1) === 1 });
    // Only a command that uses Redis loads its client.
    const { ClusterExecutor } = await import("@stochmatch/cluster");
    return ClusterExecutor.connect(redisUrl(redis), { onNotice });
  }
}
