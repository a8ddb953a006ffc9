import type { Workload } from "@stochmatch/workflow/internal";
import { newId } from "../project/new-id.ts";
import { type Listener, OpenProject } from "../project/open-project.ts";
import { type Listing, listProjects, removeProject } from "../project/shelf.ts";

/** The user's projects, and the one that this tab shows. */
export class Projects {
  current: OpenProject | undefined;
  readonly #changed: () => void;
  /** Those that this tab has opened. One that could not be stored lives only here. */
  readonly #open = new Map<string, OpenProject>();
  readonly #tabs = new BroadcastChannel("stochmatch");
  readonly #listener: Listener;
  #stored: Listing[] = [];

  constructor(onChange: () => void) {
    this.#changed = onChange;
    this.#listener = {
      changed: onChange,
      stored: (id) => {
        this.#tabs.postMessage(id);
        void this.refresh();
      },
    };
    this.#tabs.onmessage = ({ data: id }) => {
      this.#open.get(id)?.reload();
      void this.refresh();
    };
  }

  /** The latest first. */
  get list(): Listing[] {
    const all = new Map(this.#stored.map((listing) => [listing.id, listing]));
    for (const open of this.#open.values()) {
      const { id, project, status } = open;
      if (status !== "gone" || open === this.current) {
        all.set(id, { id, name: project.name, changed: all.get(id)?.changed ?? Infinity });
      }
    }
    return [...all.values()].sort((a, b) => b.changed - a.changed);
  }

  get unsaved(): OpenProject[] {
    return [...this.#open.values()].filter(
      ({ status }) => status === "saving" || status === "failed",
    );
  }

  async refresh(): Promise<void> {
    this.#stored = await listProjects().catch(() => []);
    this.#changed();
  }

  async find(id: string): Promise<OpenProject | undefined> {
    if (!this.list.some((listing) => listing.id === id)) return undefined;
    const open = this.#open.get(id) ?? (await OpenProject.load(id, this.#listener));
    if (open && !this.#open.has(id)) this.#open.set(id, open);
    return this.#open.get(id);
  }

  show(open: OpenProject | undefined): void {
    this.current = open;
    // So that each tab comes back to its own project after a reload.
    history.replaceState({ project: open?.id }, "");
    this.#changed();
  }

  /** Its name gets a number if it is taken. */
  add({ project, source }: Workload, id = newId()): OpenProject {
    const taken = new Set(this.list.map(({ name }) => name));
    let { name } = project;
    for (let copy = 2; taken.has(name); copy++) name = `${project.name} (${copy})`;
    const open = OpenProject.create(id, { project: { ...project, name }, source }, this.#listener);
    this.#open.set(id, open);
    return open;
  }

  async remove(open: OpenProject): Promise<void> {
    await open.idle;
    await removeProject(open.id).catch(
      (error) => open.status === "failed" || Promise.reject(error),
    );
    this.#open.delete(open.id);
    this.#tabs.postMessage(open.id);
    await this.refresh();
  }

  restore(open: OpenProject): void {
    this.#open.set(open.id, open);
    open.saveAgain();
    this.show(open);
  }
}
