import { html, nothing, type TemplateResult } from "lit-html";
import type { Playground } from "../state/playground.ts";
import { count } from "./format.ts";

type Reader = (text: string) => unknown;

const asText: Reader = (text) => text;
const asColumns: Reader = (text) =>
  Object.fromEntries(text.split(",").map((pair) => pair.split("=").map((part) => part.trim())));
const asSwitch: Reader = (text) => text === "yes";
const SWITCH = ["yes", "no"];

/** The command's flags for reading a pool, which its messages name. */
const FLAGS: readonly [flag: string, read: Reader, hint: string | string[]][] = [
  ["probability", Number, "0.5"],
  ["failure-model", (text) => (Number.isNaN(Number(text)) ? text : Number(text)), "apd"],
  ["columns", asColumns, "weight=value"],
  ["empty-weight", Number, "1"],
  ["percent", asSwitch, SWITCH],
  ["decimal", asText, ["point", "comma"]],
  ["bipartite", asSwitch, SWITCH],
  ["directed", asSwitch, SWITCH],
  ["header", asSwitch, SWITCH],
  ["sheet", asText, "Sheet1"],
  ["encoding", asText, "windows-1250"],
  ["format", asText, "table"],
];

/** A `.dat` or an `.ndds` may come along, and goes after the pool. */
export async function openFiles(app: Playground, list: FileList | null | undefined): Promise<void> {
  const isCompanion = ({ name }: File): number => +/\.(?:dat|ndds)$/i.test(name);
  const chosen = [...(list ?? [])].sort((a, b) => isCompanion(a) - isCompanion(b));
  // One byte beyond the limit is enough for the reader to refuse a file, and say why.
  const read = async (file: File): Promise<Uint8Array> =>
    new Uint8Array(await file.slice(0, 2 ** 30 + 1).arrayBuffer());
  const files = await Promise.all(
    chosen.map(async (file) => ({ name: file.name, content: await read(file) })),
  );
  if (files.length > 0) await app.open(files);
}

function readAgain(app: Playground, event: SubmitEvent): void {
  event.preventDefault();
  const form = new FormData(event.target as HTMLFormElement);
  const options = FLAGS.filter(([flag]) => form.get(flag)).map(([flag, read]) => [
    flag.replace(/-(\w)/, (_, letter) => letter.toUpperCase()),
    read(String(form.get(flag))),
  ]);
  if (app.offered) void app.open(app.offered.files, Object.fromEntries(options));
}

function field([flag, , hint]: (typeof FLAGS)[number]): TemplateResult {
  const control = Array.isArray(hint)
    ? html`<select name=${flag}>${["", ...hint].map((choice) => html`<option>${choice}</option>`)}</select>`
    : html`<input name=${flag} placeholder=${hint}>`;
  return html`<label>--${flag}${control}</label>`;
}

export function poolCard(app: Playground): TemplateResult {
  const { pool } = app;
  const onChoose = async ({ target }: Event): Promise<void> => {
    const input = target as HTMLInputElement;
    const opening = openFiles(app, input.files);
    // So that choosing the same file again, once mended, counts as a change.
    input.value = "";
    await opening;
  };
  return html`<section class="card" aria-labelledby="pool-title">
    <h2 id="pool-title">1. The pool</h2>
    <div class="row" role="group" aria-label="Examples">
      <button @click=${() => app.openExample("kidney")}>Kidney</button>
      <button @click=${() => app.openExample("interviews")}>Interviews</button>
      <button @click=${() => app.openExample("large")}>Large</button>
    </div>
    <label class="drop">Or drop your own file anywhere. It stays in this browser.
      <input type="file" multiple @change=${onChoose}>
    </label>
    ${
      pool
        ? html`<p id="overview"><strong>${pool.source.files[0].name}</strong><br>
          ${count(pool.overview.vertexCount)} participants, ${count(pool.overview.edgeCount)} possible matches</p>
          ${pool.overview.remarks.map((remark) => html`<p class="quiet">${remark}</p>`)}`
        : nothing
    }
    <details ?open=${app.problem?.includes("--")}>
      <summary>Reading options</summary>
      <form @submit=${(event: SubmitEvent) => readAgain(app, event)}>
        <div class="flags">${FLAGS.map(field)}</div>
        <button>Read the file again</button>
      </form>
    </details>
  </section>`;
}
