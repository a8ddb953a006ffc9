import type { Progress } from "@stochmatch/stochastic";
import { activityOf } from "@stochmatch/workflow/internal";
import type { OutputStream } from "./terminal.js";

const QUIET_MILLISECONDS = 400;
const REDRAW_MILLISECONDS = 100;
const BAR_WIDTH = 24;
const ERASE_LINE = "\r\x1b[K";

/** One line for a whole command, redrawn in place. It shows only on a terminal, and only for long work. */
export class ProgressBar {
  readonly #stream: OutputStream;
  #nextDraw = performance.now() + QUIET_MILLISECONDS;
  #isShown = false;
  #share = 0;

  constructor(stream: OutputStream) {
    this.#stream = stream;
  }

  /** `span` is the part of the bar that the call fills, if the command makes several. */
  update({ task, done, total, overall = done / total }: Progress, [from, to] = [0, 1]): void {
    this.#share = Math.max(this.#share, from + (to - from) * overall);
    if (!this.#stream.isTTY || performance.now() < this.#nextDraw) return;
    this.#nextDraw = performance.now() + REDRAW_MILLISECONDS;
    this.#isShown = true;
    const bar = "#".repeat(Math.floor(BAR_WIDTH * this.#share)).padEnd(BAR_WIDTH, "-");
    const percent = String(Math.floor(100 * this.#share)).padStart(3);
    const line = `[${bar}] ${percent}% ${activityOf(task) ?? "Working"}`;
    // A line that wraps cannot be erased.
    this.#stream.write(ERASE_LINE + line.slice(0, (this.#stream.columns || 80) - 1));
  }

  erase(): void {
    if (this.#isShown) this.#stream.write(ERASE_LINE);
    this.#isShown = false;
  }
}
