import { createWriteStream } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { finished } from "node:stream/promises";
import { StochmatchError } from "@stochmatch/graph";
import { findDestination, isSameDestination } from "./destination.js";
import type { OutputFlags } from "./flags.js";
import type { Inputs } from "./inputs.js";
import { checkWritable, type Pieces, writeToFile, writeToStream } from "./output.js";
import type { Terminal } from "./terminal.js";
import { fileFault, UsageError } from "./usage-error.js";

/** Where a command's `--out` and `--html` go. Nothing that took work to make is lost on the way. */
export class Outputs {
  readonly #terminal: Terminal;
  readonly #flags: OutputFlags;
  readonly #inputs: Inputs;

  constructor(terminal: Terminal, flags: OutputFlags, inputs: Inputs) {
    this.#terminal = terminal;
    this.#flags = flags;
    this.#inputs = inputs;
  }

  /** Throws unless both can be written, each to a place of its own. */
  async check(): Promise<void> {
    const { out = "-", html } = this.#flags;
    if (out !== "-") await checkWritable(out, this.#inputs);
    if (html === undefined) return;
    if (html !== "-") await checkWritable(html, this.#inputs);
    await this.#checkApart(html);
  }

  /** `make` may be asked twice: what cannot be written after all is saved elsewhere. */
  async write(flag: "out" | "html", make: () => Pieces): Promise<void> {
    const path = this.#flags[flag] ?? "-";
    if (path === "-") return writeToStream(this.#terminal.stdout, make());
    try {
      // Once `--out` exists, this also sees two names that differ only in case.
      if (flag === "html") await this.#checkApart(path);
      const { descriptor } = await findDestination(path);
      if (descriptor === undefined) await writeToFile(path, make(), this.#inputs);
      else await this.#writeToDescriptor(descriptor, make());
    } catch (error) {
      if (error instanceof StochmatchError) throw error;
      // Only the system's own errors are still to be put into words.
      const fault = "code" in (error as Error) ? fileFault("write", path, error) : (error as Error);
      const spare = await this.#rescue(basename(path), make);
      if (spare) fault.message += `\nThe output is in ${spare} instead.`;
      throw fault;
    }
  }

  async #checkApart(html: string): Promise<void> {
    const [page, data] = await Promise.all([html, this.#flags.out ?? "-"].map(findDestination));
    if (html === "-" || isSameDestination(page, data)) {
      throw new UsageError("give --html a file of its own.");
    }
  }

  async #writeToDescriptor(fd: number, pieces: Pieces): Promise<void> {
    const { stdout, stderr } = this.#terminal;
    if (fd === 1 || fd === 2) return writeToStream(fd === 1 ? stdout : stderr, pieces);
    const stream = createWriteStream("", { fd, autoClose: false });
    await Promise.all([finished(stream), writeToStream(stream, pieces).then(() => stream.end())]);
  }

  /** Returns the path of a copy in a folder that only this user can read, if one could be written. */
  async #rescue(name: string, make: () => Pieces): Promise<string | undefined> {
    let folder: string | undefined;
    try {
      folder = await mkdtemp(join(tmpdir(), "stochmatch-"));
      await writeToFile(join(folder, name), make(), this.#inputs);
      return join(folder, name);
    } catch {
      if (folder) await rm(folder, { recursive: true, force: true });
      return undefined;
    }
  }
}
