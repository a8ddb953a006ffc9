import { sentence } from "@stochmatch/graph/internal";
import type { InputFile } from "@stochmatch/io";
import { newProject, type ReadingOptions } from "@stochmatch/workflow/internal";
import {
  describeParticipants,
  enterResults,
  inTurn,
  replacePool,
  setWithdrawn,
} from "../project/edits.ts";
import { newId } from "../project/new-id.ts";
import type { Inspection, Offer, Purpose } from "../worker/inspect.ts";
import type { Playground } from "./playground.ts";

export interface Preview {
  readonly offer: Offer;
  readonly inspection: Inspection;
}

/** Files on their way in. Nothing changes until the user has seen how one is read, and accepts it. */
export class Intake {
  preview: Preview | undefined;
  readonly #app: Playground;
  /** Each is a file, with any that lie beside it. */
  #waiting: InputFile[][] = [];

  constructor(app: Playground) {
    this.#app = app;
  }

  /** A `.dat` or an `.ndds` goes with the first pool. Other files are shown one after another. Without a `purpose`, each one's is guessed. */
  async receive(list: Iterable<File>, purpose?: Purpose): Promise<void> {
    const files = await Promise.all(Array.from(list, readFile));
    const companions = files.filter(({ name }) => /\.(?:dat|ndds)$/i.test(name));
    const [first, ...rest] = files.filter((file) => !companions.includes(file));
    this.#waiting = first
      ? [[first, ...companions], ...rest.map((file) => [file])]
      : files.map((file) => [file]);
    await this.next(purpose);
  }

  async next(purpose?: Purpose): Promise<void> {
    const { activity, projects } = this.#app;
    const files = this.#waiting.shift();
    this.preview = undefined;
    activity.changed();
    if (!files) return;
    if (purpose) return this.#inspect({ files, purpose, options: {} });
    const current = projects.current?.workload;
    const found = await activity.reading.run("Reading the file", async (api) => {
      const saved = await api.openProjectFile(files[0]);
      return saved ? { saved } : { offer: await api.guessOffer(files, current) };
    });
    if (found?.offer) return this.#inspect(found.offer);
    if (!found) return;
    await this.#app.show(projects.add(found.saved));
    await this.next();
  }

  /** The columns' roles are of one kind of table, so they are guessed anew for another. */
  async repurpose(purpose: Purpose): Promise<void> {
    const offer = this.preview?.offer;
    const arePools = [purpose, offer?.purpose].every((each) => each === "new" || each === "update");
    if (offer)
      await this.#inspect({
        ...offer,
        purpose,
        options: { ...offer.options, ...(!arePools && { roles: undefined }) },
      });
  }

  async reread(changes: ReadingOptions): Promise<void> {
    const offer = this.preview?.offer;
    const isOtherTable = ["exchange", "sheet", "format"].some((name) => name in changes);
    if (offer)
      await this.#inspect({
        ...offer,
        options: { ...offer.options, ...(isOtherTable && { roles: undefined }), ...changes },
      });
  }

  /** Past results from which to learn the probabilities of the pool in the preview. */
  async learnFrom(file: File): Promise<void> {
    const offer = this.preview?.offer;
    if (offer) await this.#inspect({ ...offer, history: await readFile(file) });
  }

  async accept(): Promise<void> {
    const app = this.#app;
    if (!this.preview || this.preview.inspection.problem || app.activity.reading.busy) return;
    const { offer, inspection } = this.preview;
    const { tests = [], participants = [], effects = [] } = inspection;
    const [{ name }] = offer.files;
    const source = inspection.source && { id: newId(), ...inspection.source };
    const gone = participants.filter(({ availability }) => availability === 0);
    const describe = inTurn(
      describeParticipants(
        participants.map((row) => (gone.includes(row) ? { ...row, availability: undefined } : row)),
      ),
      setWithdrawn(
        gone.map(({ vertex }) => String(vertex)),
        true,
      ),
    );
    this.preview = undefined;
    const isReunion = offer.purpose === "new" && (await this.#showOwnerOf(inspection.fingerprint));

    let planning: Promise<void> | undefined;
    if (source && offer.purpose === "new" && !isReunion) {
      const project = describe(newProject(name.replace(/\.\w+$/, ""), source.id));
      planning = app.show(app.projects.add({ project, source }));
    } else if (source) {
      const edit = inTurn(replacePool(source.id), describe);
      planning = app.revise(`Update the pool from ${name}`, edit, source);
    } else if (offer.purpose === "results") {
      app.edit(`Enter the results in ${name}`, enterResults(tests));
      app.screen.go("Results");
    } else {
      planning = app.revise(`Take the participants from ${name}`, describe);
    }
    if (offer.purpose !== "new") app.activity.tell({ lines: [`Taken from ${name}:`, ...effects] });
    await planning;
    if (this.#waiting.length > 0) await this.next();
  }

  /** Marks of the first playground that were left without their pool get it back. */
  async #showOwnerOf(fingerprint: string | undefined): Promise<boolean> {
    const { projects } = this.#app;
    for (const { id } of projects.list.filter((listing) => listing.id.startsWith("v1-"))) {
      const open = await projects.find(id);
      if (open?.project.lostFingerprint !== fingerprint) continue;
      await this.#app.show(open);
      return true;
    }
    return false;
  }

  async #inspect(offer: Offer): Promise<void> {
    const { activity, projects } = this.#app;
    // At once, so that a second change builds on this one. Until it has been read it cannot be accepted.
    const unread = {
      ...this.preview?.inspection,
      sheets: this.preview?.inspection.sheets ?? [],
      problem: [sentence("It has not been read yet.")],
    };
    if (this.preview) this.preview = { offer, inspection: unread };
    const inspection = await activity.reading.run("Reading the file", (api) =>
      api.inspect(offer, projects.current?.workload),
    );
    if (inspection) this.preview = { offer, inspection };
    activity.changed();
  }
}

/** One byte beyond the limit is enough for the reader to refuse a file, and say why. */
export async function readFile(file: File): Promise<InputFile> {
  return {
    name: file.name,
    content: new Uint8Array(await file.slice(0, 2 ** 30 + 1).arrayBuffer()),
  };
}
