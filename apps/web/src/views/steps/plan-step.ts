import { counted } from "@stochmatch/graph/internal";
import { strategyLook } from "@stochmatch/report/internal";
import type { StrategyName } from "@stochmatch/sparsifier";
import {
  hasDraft,
  keptRounds,
  type Project,
  type Round,
  type StoredSettings,
} from "@stochmatch/workflow/internal";
import { html, nothing, type TemplateResult } from "lit-html";
import { changeSettings } from "../../project/edits.ts";
import { downloadTests } from "../../state/downloads.ts";
import type { Playground } from "../../state/playground.ts";
import { button, figureList, menu, remarkList, select } from "../controls.ts";
import { settingFields } from "../setting-field.ts";

export function budgetCard(app: Playground, project: Project): TemplateResult {
  const { settings } = project;
  const { isExchange, hasPras, strategies: offered = [] } = app.figures.standing.value ?? {};
  const field = settingFields(app, project);
  const onSubmit = (event: Event): void => {
    event.preventDefault();
    // Enter has also just changed the field, and that may have started the plan.
    if (!app.activity.planning.busy) void app.plan();
  };
  const strategies = [...new Set([...offered, settings.strategy])].map(
    (name) => [name, name] as const,
  );
  const chooseStrategy = (strategy: string): unknown =>
    app.revise("Change the strategy", changeSettings({ strategy: strategy as StrategyName }));
  const aims = [
    ["max-weight", "Most weight"],
    ["max-cardinality", isExchange ? "Most transplants" : "Most matches"],
  ] as const;
  const chooseAim = (objective: string): unknown =>
    app.revise(
      "Change the aim",
      changeSettings({ objective: objective as StoredSettings["objective"] }),
    );
  const none = { placeholder: "no limit" };
  return html`<form class="card" id="budget" aria-labelledby="budget-title" @submit=${onSubmit}>
    <h2 id="budget-title">The budget and the aim</h2>
    <div class="fields">
      ${field("budget", isExchange ? "Tests per patient" : "Tests each", { min: 1, placeholder: settings.target ? "as needed" : "no limit" })}
      <label>Aim${select("Aim", aims, settings.objective ?? "", chooseAim)}</label>
      ${hasPras ? field("sensitizedImportance", "Importance of the highly sensitized", { isFraction: true, placeholder: "1" }) : nothing}
    </div>
    <details>
      <summary>More options</summary>
      <div class="fields">
        ${field("total", "Tests in all", none)}
        ${field("target", "Or aim for, %", { isPercent: true, min: 1, max: 99.9, placeholder: "of the best" })}
        ${isExchange ? field("donorBudget", "Tests per donor", none) : nothing}
        ${field("clustering", "Clustering of failures", { isFraction: true, max: 10, placeholder: "0" })}
        <label>Strategy${select("Strategy", strategies, settings.strategy, chooseStrategy)}</label>
      </div>
      <p class="quiet">The ${settings.strategy} strategy ${strategyLook(settings.strategy).meaning}.</p>
    </details>
    <div class="row"><button ?disabled=${Boolean(project.lostFingerprint)}>Plan round ${keptRounds(project).length + 1}${hasDraft(project) ? " again" : ""}</button></div>
    <p class="quiet">${isExchange ? "The lengths of cycles and chains" : "Capacities"}, minimums and drop-outs are under ${button("Pool", () => app.screen.go("Pool"), { kind: "link" })}.</p>
  </form>`;
}

export function summaryCard(app: Playground, project: Project): TemplateResult {
  const { outlook, standing } = app.figures;
  const { rounds } = project;
  const round = rounds.at(-1);
  const isBusy = outlook.state === "working" || app.activity.planning.busy !== undefined;
  const { awaitedCount = 0, lastRound } = standing.value ?? {};
  const latestTests = (now: Project): string[] =>
    now.rounds.at(-1)?.tests.map(({ id }) => id) ?? [];
  const given =
    round && (rounds.length > 1 || awaitedCount < round.tests.length)
      ? [
          `The figures take the results so far as given${awaitedCount > 0 ? `, and count the ${counted(awaitedCount, "test")} without one` : ""}.`,
        ]
      : [];
  const body = (latest: Round): TemplateResult => html`
    <p class="quiet">${describeRound(app, project, latest)}</p>
    <div class="estimate" aria-live="polite">
      ${figureList([...(lastRound ? [lastRound] : []), ...(outlook.value?.figures ?? [{ value: "…", label: "measuring the plan" }])])}
      ${remarkList([...(outlook.value?.remarks ?? []), ...given])}
    </div>`;
  return html`<section class="card" id="summary" aria-labelledby="summary-title" aria-busy=${isBusy}>
    <div class="row spread"><h1 id="summary-title">${round ? `Round ${rounds.length}: the tests worth running` : "Which tests are worth running?"}</h1>
      ${
        round
          ? html`<div class="row">${downloadMenu(app, "Download this round", latestTests)}
            ${button("Next: enter the results", () => app.screen.go("Results"), { kind: "primary" })}</div>`
          : nothing
      }</div>
    ${round ? body(round) : html`<p>${isBusy ? "The plan is being made." : "There is no plan yet. Choose a budget, and plan round 1."}</p>`}
  </section>`;
}

export function downloadMenu(
  app: Playground,
  name: string,
  choose: (project: Project) => readonly string[],
): TemplateResult {
  const canPrint = app.figures.standing.value?.awaitedCount !== 0 && !app.project?.lostFingerprint;
  return menu(name, {
    "Excel workbook": () => downloadTests(app, "xlsx", choose),
    CSV: () => downloadTests(app, "csv", choose),
    "Worklist to print": canPrint && (() => downloadTests(app, "html", choose)),
  });
}

function describeRound(
  app: Playground,
  { settings }: Project,
  { strategy, budget, isDraft }: Round,
): string {
  const origin = strategy
    ? `Chosen by the ${strategy} strategy.`
    : "These tests were not chosen by a plan.";
  if (!isDraft) return `${origin} This round is kept, so a new plan will be the next round.`;
  if (app.activity.planning.busy)
    return app.hasEarlyPlan
      ? "This is a quick plan that you can use. A better one is being sought."
      : "A new plan is being made.";
  if (settings.target !== undefined)
    return `${origin} The least budget that meets the aim is ${budget}.`;
  if (
    budget !== (settings.budget ?? null) &&
    settings.budget !== undefined &&
    typeof budget === "number"
  )
    return `These tests were planned for a budget of ${budget}. Plan again to use the budget of ${settings.budget}.`;
  return `${origin} This is a draft, which follows the settings until you mark, change or download it.`;
}
