import type { Figure } from "@stochmatch/workflow/internal";
import { html, nothing, type TemplateResult } from "lit-html";
import { keyed } from "lit-html/directives/keyed.js";
import { ref } from "lit-html/directives/ref.js";

export function button(
  name: string,
  run: () => unknown,
  { isEnabled = true, kind = "", title = "", label = "" } = {},
): TemplateResult {
  // A disabled button would drop the keyboard's focus.
  return html`<button type="button" class=${kind} title=${title || nothing} aria-label=${label || nothing} aria-disabled=${!isEnabled} @click=${() => isEnabled && run()}>${name}</button>`;
}

/** Buttons behind one, which close when any is used. */
export function menu(
  name: string,
  items: Readonly<Record<string, (() => unknown) | false>>,
): TemplateResult {
  const close = ({ currentTarget }: Event): void =>
    (currentTarget as Element).closest("details")?.removeAttribute("open");
  return html`<details class="menu" name="menu"><summary>${name}</summary><div @click=${close}>
    ${Object.entries(items).map(([item, run]) => (run ? button(item, run) : nothing))}
  </div></details>`;
}

/** `choices` is the text of each value. */
export function select(
  label: string,
  choices: readonly (readonly [value: string, text: string])[],
  chosen: string,
  choose: (value: string) => unknown,
): TemplateResult {
  const onChange = ({ target }: Event): unknown => choose((target as HTMLSelectElement).value);
  // Once an option has been picked, its attribute no longer decides. So they are made anew.
  const options = choices.map(
    ([value, text]) => html`<option value=${value} ?selected=${value === chosen}>${text}</option>`,
  );
  return html`<select aria-label=${label} @change=${onChange}>${keyed(JSON.stringify([chosen, choices]), options)}</select>`;
}

export interface NumberRange {
  readonly min?: number;
  readonly max?: number;
  /** It is typed from 0 to 100, and meant from 0 to 1. */
  readonly isPercent?: boolean;
  readonly isFraction?: boolean;
  readonly isRequired?: boolean;
  readonly placeholder?: string;
}

/** Empty stands for undefined. `change` hears only of valid values. */
export function numberInput(
  label: string,
  value: number | undefined,
  { min = 0, max, isPercent, isFraction, isRequired, placeholder }: NumberRange,
  change: (value: number | undefined) => unknown,
): TemplateResult {
  const scaled = (number: number, factor: number): number =>
    Number((number * (isPercent ? factor : 1)).toPrecision(12));
  const onChange = ({ target }: Event): void => {
    const input = target as HTMLInputElement;
    if (input.reportValidity())
      change(input.value === "" ? undefined : scaled(input.valueAsNumber, 0.01));
  };
  return html`<input type="number" aria-label=${label} min=${min} max=${max ?? (isPercent ? 100 : 1e9)} step=${isPercent || isFraction ? "any" : 1}
    ?required=${isRequired} placeholder=${placeholder ?? nothing} .value=${value === undefined ? "" : String(scaled(value, 100))} @change=${onChange}>`;
}

export function fileInput(
  receive: (files: File[]) => unknown,
  { isMultiple = true } = {},
): TemplateResult {
  const onChange = ({ target }: Event): void => {
    const input = target as HTMLInputElement;
    receive([...(input.files ?? [])]);
    // So that choosing the same file again, once mended, counts as a change.
    input.value = "";
  };
  return html`<input type="file" ?multiple=${isMultiple} @change=${onChange}>`;
}

/** A button that opens the browser's own dialog for choosing files. */
export function fileButton(name: string, receive: (files: File[]) => unknown): TemplateResult {
  return html`<label class="button">${name}${fileInput(receive)}</label>`;
}

export function textInput(
  label: string,
  value: string,
  change: (text: string) => unknown,
  { placeholder = "", list = "" } = {},
): TemplateResult {
  const onChange = ({ target }: Event): unknown =>
    change((target as HTMLInputElement).value.trim());
  return html`<label>${label}<input .value=${value} placeholder=${placeholder || nothing} list=${list || nothing} @change=${onChange}></label>`;
}

/** Large numbers, each with its words. */
export function figureList(figures: readonly Figure[]): TemplateResult {
  return html`<div class="figures">${figures.map(
    ({ value, label, remark }) =>
      html`<div><strong>${value}</strong>${label} <div class="quiet">${remark}</div></div>`,
  )}</div>`;
}

export function remarkList(remarks: readonly string[] = []): TemplateResult | typeof nothing {
  if (remarks.length === 0) return nothing;
  return html`<ul class="remarks">${remarks.map((remark) => html`<li>${remark}</li>`)}</ul>`;
}

const showModal = (element: Element | undefined): void =>
  queueMicrotask(() => element?.isConnected && (element as HTMLDialogElement).showModal());

/** It lies over the page, so that nothing there moves. Closing it returns the focus to where that was. */
export function dialog(
  id: string,
  title: string,
  onClose: () => void,
  content: unknown,
): TemplateResult {
  const close = ({ currentTarget }: Event): void =>
    (currentTarget as Element).closest("dialog")?.close();
  return html`<dialog id=${id} aria-labelledby="dialog-title" ${ref(showModal)} @close=${onClose}>
    <div class="row spread"><h2 id="dialog-title"><bdi>${title}</bdi></h2><button type="button" @click=${close}>Close</button></div>
    ${content}
  </dialog>`;
}
