import type { PoolSource, Project, Workload } from "@stochmatch/workflow/internal";
import { type Action, type History, startHistory } from "./history.ts";
import { type Pools, readProject, writeProject } from "./shelf.ts";

export interface Listener {
  /** The project or its status is not what it was. */
  changed(): void;
  /** Other tabs should look again. */
  stored(id: string): void;
}

/**
 * A project in one tab: what was last seen in storage, and the actions that are not stored yet. These
 * show at once, and are kept until storage takes them, on top of whatever other tabs have done.
 */
export class OpenProject {
  readonly id: string;
  history: History;
  /** `gone` is deleted in another tab. Any change stores it again. */
  status: "saved" | "saving" | "failed" | "gone" = "saved";
  readonly #pools: Pools;
  readonly #listener: Listener;
  readonly #unsaved: Action[] = [];
  #stored: History;
  /** Reads and writes take turns, so that an older state never replaces a newer one. */
  #turn: Promise<void> = Promise.resolve();

  private constructor(id: string, history: History, pools: Pools, listener: Listener) {
    this.id = id;
    this.history = this.#stored = history;
    this.#pools = pools;
    this.#listener = listener;
  }

  /** If another tab is the first to store a project of this id, its state counts. */
  static create(id: string, { project, source }: Workload, listener: Listener): OpenProject {
    const open = new OpenProject(
      id,
      startHistory(project),
      new Map([[source.id, source]]),
      listener,
    );
    open.saveAgain();
    return open;
  }

  static async load(id: string, listener: Listener): Promise<OpenProject | undefined> {
    const pools: Pools = new Map();
    const history = await readProject(id, pools);
    return history && new OpenProject(id, history, pools, listener);
  }

  get project(): Project {
    return this.history.present;
  }

  get workload(): Workload {
    return { project: this.project, source: this.#pools.get(this.project.poolId) as PoolSource };
  }

  /** Once all that was asked so far has been stored, or has failed. */
  get idle(): Promise<void> {
    return this.#turn;
  }

  /** `pool` is one that the action brings in. */
  apply(action: Action, pool?: PoolSource): void {
    if (pool) this.#pools.set(pool.id, pool);
    this.#unsaved.push(action);
    this.history = action(this.history);
    if (this.status !== "failed") this.status = "saving";
    this.#turn = this.#turn.then(() => this.#save());
    this.#listener.changed();
  }

  saveAgain(): void {
    this.apply((history) => history);
  }

  reload(): void {
    this.#turn = this.#turn.then(async () => {
      const stored = await readProject(this.id, this.#pools).catch(() => this.#stored);
      if (this.#unsaved.length === 0) this.status = stored ? "saved" : "gone";
      this.#adopt(stored ?? this.#stored);
    });
  }

  async #save(): Promise<void> {
    const batch = [...this.#unsaved];
    if (batch.length === 0) return;
    try {
      const stored = await writeProject(this.id, this.#pools, (found) =>
        replay(found ?? this.#stored, batch),
      );
      this.#unsaved.splice(0, batch.length);
      this.status = this.#unsaved.length > 0 ? "saving" : "saved";
      this.#adopt(stored);
      this.#listener.stored(this.id);
    } catch {
      this.status = "failed";
      this.#listener.changed();
    }
  }

  #adopt(stored: History): void {
    this.#stored = stored;
    this.history = replay(stored, this.#unsaved);
    this.#listener.changed();
  }
}

function replay(history: History, actions: readonly Action[]): History {
  return actions.reduce((state, action) => action(state), history);
}
