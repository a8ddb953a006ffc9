import { strategyLook } from "@stochmatch/report/internal";
import type { StrategyName } from "@stochmatch/sparsifier";
import {
  hasDraft,
  keptRounds,
  type Project,
  type StoredSettings,
} from "@stochmatch/workflow/internal";
import { html, nothing, type TemplateResult } from "lit-html";
import { changeSettings } from "../project/edits.ts";
import type { Playground } from "../state/playground.ts";
import { type NumberRange, numberInput, select } from "./controls.ts";

type NumberSetting = Exclude<keyof StoredSettings, "strategy" | "objective" | "rank" | "sides">;

export function budgetCard(app: Playground, project: Project): TemplateResult {
  const { settings } = project;
  const { isExchange, strategies: offered = [] } = app.figures.standing.value ?? {};
  const field = (name: NumberSetting, label: string, range: NumberRange): TemplateResult => {
    // A budget and a target take each other's place.
    const rival =
      name === "budget" ? { target: undefined } : name === "target" ? { budget: undefined } : {};
    const change = (value: number | undefined): unknown =>
      app.revise(
        `Change “${label}”`,
        changeSettings({ ...(value !== undefined && rival), [name]: value }),
      );
    return html`<label>${label}${numberInput(label, settings[name], range, change)}</label>`;
  };
  const onSubmit = (event: Event): void => {
    event.preventDefault();
    // Enter has also just changed the field, and that may have started the plan.
    if (app.activity.busy?.title !== "Planning") void app.plan();
  };
  const strategies = [...new Set([...offered, settings.strategy])].map(
    (name) => [name, name] as const,
  );
  const choose = (strategy: string): unknown =>
    app.revise("Change the strategy", changeSettings({ strategy: strategy as StrategyName }));
  const none = { placeholder: "no limit" };
  return html`<form class="card" id="budget" aria-labelledby="budget-title" @submit=${onSubmit}>
    <h2 id="budget-title"><span class="wide">2. </span>The budget</h2>
    <div class="fields">
      ${field("budget", isExchange ? "Tests per patient" : "Tests each", { min: 1, placeholder: settings.target ? "as needed" : "no limit" })}
      <label>Strategy${select("Strategy", strategies, settings.strategy, choose)}</label>
      ${isExchange ? [field("maxCycle", "Longest cycle", { isRequired: true }), field("maxChain", "Longest chain", { isRequired: true })] : nothing}
    </div>
    <details>
      <summary>More options</summary>
      <div class="fields">
        ${field("total", "Tests in all", none)}
        ${field("target", "Or aim for, %", { isPercent: true, min: 1, max: 99.9, placeholder: "of the best" })}
        ${isExchange ? field("donorBudget", "Tests per donor", none) : field("capacity", "Places each", { min: 1, isRequired: true })}
        ${field("availability", "Chance to stay, %", { isPercent: true, min: 1, isRequired: true })}
      </div>
      <p class="quiet">The ${settings.strategy} strategy ${strategyLook(settings.strategy).meaning}. Each participant can have values of their own, under “Participants”.</p>
    </details>
    <div class="row"><button class="primary" ?disabled=${Boolean(project.lostFingerprint)}>Plan round ${keptRounds(project).length + 1}${hasDraft(project) ? " again" : ""}</button></div>
  </form>`;
}
