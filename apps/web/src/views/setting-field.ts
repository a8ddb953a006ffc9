import type { Project, StoredSettings } from "@stochmatch/workflow/internal";
import { html, type TemplateResult } from "lit-html";
import { changeSettings } from "../project/edits.ts";
import type { Playground } from "../state/playground.ts";
import { type NumberRange, numberInput } from "./controls.ts";

type NumberSetting = Exclude<keyof StoredSettings, "strategy" | "objective" | "rank" | "sides">;

/** A budget and a target take each other's place. */
const RIVALS: Partial<Record<NumberSetting, NumberSetting>> = {
  budget: "target",
  target: "budget",
};

/** Makes the fields for a project's settings. Changing one plans the draft again. */
export function settingFields(
  app: Playground,
  { settings }: Project,
): (name: NumberSetting, label: string, range?: NumberRange) => TemplateResult {
  return (name, label, range = {}) => {
    const rival = RIVALS[name];
    const change = (value: number | undefined): unknown =>
      app.revise(
        `Change “${label}”`,
        changeSettings({
          ...(value !== undefined && rival && { [rival]: undefined }),
          [name]: value,
        }),
      );
    return html`<label>${label}${numberInput(label, settings[name], range, change)}</label>`;
  };
}

/** What one participant, or one side of a pool, can be given in place of the usual value. */
export const OWN_VALUES = {
  budget: ["Tests", {}],
  capacity: ["Capacity", {}],
  minimum: ["Minimum", {}],
  importance: ["Importance", { isFraction: true }],
  availability: ["Probability of staying, %", { isPercent: true, min: 0.1 }],
} as const satisfies Record<string, [label: string, range: NumberRange]>;

export type OwnValue = keyof typeof OWN_VALUES;

export function ownValueFields(
  owner: string,
  names: readonly OwnValue[],
  values: Partial<Record<OwnValue, number>> | undefined,
  change: (title: string, changes: Partial<Record<OwnValue, number>>) => unknown,
): TemplateResult[] {
  return names.map((name) => {
    const [text, range] = OWN_VALUES[name];
    const label = `${text} for ${owner}`;
    return html`<label>${text}${numberInput(
      label,
      values?.[name],
      { ...range, placeholder: "as usual" },
      (value) => change(`Change “${label}”`, { [name]: value }),
    )}</label>`;
  });
}
