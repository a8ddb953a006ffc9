import type { Remote } from "comlink";
import type { Api } from "../worker/api.ts";
import { Cancelled, Engine } from "./engine.ts";

type Request<Value> = (api: Remote<Api>, show: (part: Value) => void) => Promise<Value>;

/** Work that has run this long is worth ending when its input changes, though a new worker must start. */
const PATIENCE_MILLISECONDS = 1500;

/** A value that a worker of its own keeps up to date with a key, which stands for all of its input. */
export class Derived<Value> {
  /** It may be that of an earlier key. */
  value: Value | undefined;
  state: "idle" | "working" | "done" = "idle";
  problem: string | undefined;
  readonly #changed: () => void;
  readonly #engine = new Engine();
  #key: string | undefined;
  #request: Request<Value> | undefined;
  #started = 0;

  constructor(onChange: () => void) {
    this.#changed = onChange;
  }

  /** The value, if it is that of the present key. */
  get current(): Value | undefined {
    return this.state === "done" ? this.value : undefined;
  }

  /** Does nothing unless the key is new. With `waits`, the work starts only at {@link start}. */
  follow(key: string, request: Request<Value>, { waits = false } = {}): void {
    if (key === this.#key) return;
    [this.#key, this.#request] = [key, request];
    if (this.state === "working" && !waits) {
      if (performance.now() - this.#started > PATIENCE_MILLISECONDS) this.#engine.cancel();
      return;
    }
    if (waits) this.stop();
    else void this.start();
  }

  clear(): void {
    this.#key = this.#request = this.value = this.problem = undefined;
    this.stop();
  }

  stop(): void {
    this.state = "idle";
    this.#started = Number.NaN;
    this.#engine.cancel();
  }

  async start(): Promise<void> {
    const [key, request] = [this.#key, this.#request];
    if (!request) return;
    const started = performance.now();
    [this.state, this.#started, this.problem] = ["working", started, undefined];
    const show = (value: Value): void => {
      if (this.#key === key && this.#started === started) this.value = value;
      this.#changed();
    };
    let problem: string | undefined;
    try {
      show(await this.#engine.call((api) => request(api, show)));
    } catch (error) {
      if (!(error instanceof Cancelled)) problem = (error as Error).message;
    }
    if (this.#started === started) {
      if (this.#key !== key) return this.start();
      [this.state, this.problem] = [problem ? "idle" : "done", problem];
    }
    this.#changed();
  }
}
