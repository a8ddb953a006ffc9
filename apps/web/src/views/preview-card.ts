import type { TablePreview } from "@stochmatch/io";
import type { Project } from "@stochmatch/workflow/internal";
import { html, nothing, type TemplateResult } from "lit-html";
import { ref } from "lit-html/directives/ref.js";
import { repeat } from "lit-html/directives/repeat.js";
import {
  controlFor,
  type FieldName,
  fieldFor,
  fieldOf,
  READING_FIELDS,
  withControls,
} from "../settings-names.ts";
import { type Intake, type Preview, readFile } from "../state/intake.ts";
import type { Purpose } from "../worker/inspect.ts";
import { button, fileButton, fileInput, select } from "./controls.ts";

const PURPOSES: Readonly<Record<Purpose, { name: string; action: string }>> = {
  new: { name: "The pool of a new project", action: "Start the project" },
  update: { name: "A new version of this project's pool", action: "Update the pool" },
  results: { name: "Results", action: "Enter the results" },
  participants: { name: "Details of participants", action: "Take the details" },
  history: { name: "Past results, to learn probabilities from", action: "Use these probabilities" },
};

const ROLES: Readonly<Record<string, string>> = {
  source: "One side (source)",
  target: "Other side (target)",
  weight: "Weight",
  probability: "Probability of passing",
  failure: "Probability of failing",
  result: "Result",
  donor: "Donor",
  patient: "Patient",
  partner: "Donor's partner",
  vertex: "Name (vertex)",
  budget: "Tests (budget)",
  capacity: "Capacity",
  availability: "Probability of staying",
  importance: "Importance",
  group: "Group",
  minimum: "Minimum",
  age: "Age",
  allowed: "Allowed (yes or no)",
  forbidden: "Forbidden (yes or no)",
};

const TABLE_FIELDS: readonly FieldName[] = ["sheet", "header", "comments", "decimal", "encoding"];
const focus = (heading: Element | undefined): void =>
  queueMicrotask(() => (heading as HTMLElement)?.focus());

export function previewCard(
  intake: Intake,
  preview: Preview,
  project: Project | undefined,
  isReading: boolean,
): TemplateResult {
  const { offer, inspection } = preview;
  const { table, problem, effects = [], remarks = [] } = inspection;
  const purposes = (Object.keys(PURPOSES) as Purpose[]).slice(0, project ? undefined : 1).map(
    (
      purpose,
    ) => html`<label class="choice"><input type="radio" name="purpose" .checked=${purpose === offer.purpose}
      @change=${() => intake.repurpose(purpose)}>${PURPOSES[purpose].name}</label>`,
  );
  return html`<section class="card" id="preview" aria-labelledby="preview-title" aria-busy=${isReading}>
    <h1 id="preview-title" tabindex="-1" ${ref(focus)}>${offer.files.map(({ name }) => name).join(" and ")}</h1>
    <fieldset><legend>What is this file?${project ? html` <span class="quiet">The open project is ${project.name}.</span>` : nothing}</legend>${purposes}</fieldset>
    ${table ? columns(intake, table, offer.options.roles ?? table.roles) : nothing}
    <div class="outcome">
      ${problem && !isReading ? html`<div class="banner problem" role="alert"><pre>${problem.map(withControls).join("\n")}</pre></div>` : nothing}
      ${answers(intake, preview)}
      <ul id="effects">${effects.map((line) => html`<li>${line}</li>`)}${remarks.map((line) => html`<li class="quiet">${withControls(line)}</li>`)}</ul>
    </div>
    ${readingOptions(intake, preview)}
    <div class="row">
      ${button(PURPOSES[offer.purpose].action, () => intake.accept(), { kind: "primary", isEnabled: !problem && !isReading })}
      ${button("Leave this file", () => intake.next())}
    </div>
  </section>`;
}

/** A button for each remedy that has a value of its own, so that a question is answered with one click. */
function answers(intake: Intake, { offer, inspection }: Preview): TemplateResult {
  const said =
    inspection.problem ??
    inspection.remarks?.filter((remark) =>
      remark.remedies.some(({ option }) => option === "columns"),
    ) ??
    [];
  const buttons = said
    .flatMap(({ remedies }) => remedies)
    .flatMap((remedy) => {
      const field = fieldFor(remedy);
      const changes =
        remedy.option === "columns"
          ? { roles: undefined, columns: { ...offer.options.columns, ...(remedy.value as object) } }
          : remedy.option === "resultWords"
            ? { resultWords: { ...offer.options.resultWords, ...(remedy.value as object) } }
            : field && { [field.name]: field.value };
      const name = controlFor(remedy).replace(/^“([^”]*)”$/, "$1");
      return changes && remedy.value !== undefined ? [[name, changes] as const] : [];
    });
  const lacksProbabilities = said.some(({ remedies }) =>
    remedies.some(({ option }) => option === "probability"),
  );
  return html`<div class="row" id="answers">${[...new Map(buttons)].map(([name, changes]) => button(name, () => intake.reread(changes)))}
    ${lacksProbabilities ? fileButton("Learn probabilities from past results", ([file]) => intake.learnFrom(file)) : nothing}</div>`;
}

function columns(
  intake: Intake,
  { headings, rows, choices }: TablePreview,
  roles: readonly string[],
): TemplateResult {
  const options = [
    ["", "No role"] as const,
    ...choices.map((role) => [role, ROLES[role] ?? role] as const),
  ];
  // A role moves from the column that had it.
  const assign = (column: number, role: string): unknown =>
    intake.reread({
      roles: headings.map((_, at) =>
        at === column ? role : roles[at] === role ? "" : (roles[at] ?? ""),
      ),
    });
  const names = headings.map((heading, column) => heading || `Column ${column + 1}`);
  return html`<p>Each column's role is guessed. Change any that is wrong.</p>
    <div class="scroll" tabindex="0" role="group" aria-label="The first rows"><table>
      <thead>
        <tr>${names.map((name, column) => html`<td>${select(`Role of ${name}`, options, roles[column] ?? "", (role) => assign(column, role))}</td>`)}</tr>
        <tr>${names.map((name) => html`<th>${name}</th>`)}</tr>
      </thead>
      <tbody>${rows.map((cells) => html`<tr>${cells.map((cell, column) => html`<td class=${roles[column] ? "" : "quiet"}>${cell.slice(0, 60)}</td>`)}</tr>`)}</tbody>
    </table></div>`;
}

function readingOptions(intake: Intake, preview: Preview): TemplateResult {
  const { offer, inspection } = preview;
  const isPool = offer.purpose === "new" || offer.purpose === "update";
  const names = (isPool ? (Object.keys(READING_FIELDS) as FieldName[]) : TABLE_FIELDS).filter(
    (name) => name !== "sheet" || inspection.sheets.length > 1,
  );
  const remedies = [...(inspection.problem ?? []), ...(inspection.remarks ?? [])].flatMap(
    (said) => said.remedies,
  );
  // Those that a message names, or that are set, are in plain sight.
  const isPressing = (name: FieldName): boolean =>
    name === "exchange" ||
    offer.options[name] !== undefined ||
    remedies.some((remedy) => fieldFor(remedy)?.name === name);
  const fields = (list: FieldName[]): unknown =>
    repeat(
      list,
      (name) => name,
      (name) => field(intake, preview, name),
    );
  const addChances = async ([file]: File[]): Promise<void> =>
    intake.reread({ probabilities: file && (await readFile(file)) });
  return html`<div class="fields many">${fields(names.filter(isPressing))}</div>
    <details>
      <summary>More ways to read it</summary>
      <div class="fields many">
        ${fields(names.filter((name) => !isPressing(name)))}
        ${isPool && !inspection.table ? html`<label>Matrix of probabilities ${offer.options.probabilities?.name}${fileInput(addChances, { isMultiple: false })}</label>` : nothing}
      </div>
    </details>`;
}

function field(intake: Intake, { offer, inspection }: Preview, name: FieldName): TemplateResult {
  const { label, isNumber, isList, hint } = fieldOf(name);
  const choices =
    name === "sheet"
      ? Object.fromEntries(inspection.sheets.map((sheet) => [sheet, sheet]))
      : fieldOf(name).choices;
  const value = offer.options[name];
  if (choices) {
    const texts = Object.keys(choices);
    const chosen =
      texts.find((text) => choices[text] === (name === "exchange" ? Boolean(value) : value)) ?? "";
    const options = [
      ...(name === "exchange" ? [] : [["", "as guessed"] as const]),
      ...texts.map((text) => [text, text] as const),
    ];
    return html`<label>${label}${select(label, options, chosen, (text) => intake.reread({ [name]: choices[text] }))}</label>`;
  }
  const onChange = ({ target }: Event): unknown => {
    const text = (target as HTMLInputElement).value.trim();
    if (isList && text !== "") {
      const items = text === "none" ? [] : text.split(",").map((item) => item.trim());
      return intake.reread({
        [name]: items.map((item) => (Number.isFinite(Number(item)) ? Number(item) : item)),
      });
    }
    const number = Number(text.replace(",", "."));
    return intake.reread({
      [name]: text === "" ? undefined : isNumber || !Number.isNaN(number) ? number : text,
    });
  };
  return html`<label>${label}<input placeholder=${hint ?? nothing} .value=${isList && String(value) === "" ? "none" : String(value ?? "")} @change=${onChange}></label>`;
}
