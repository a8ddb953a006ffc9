import { activityOf } from "@stochmatch/workflow/internal";
import { html, nothing, type TemplateResult } from "lit-html";
import { repeat } from "lit-html/directives/repeat.js";
import type { OpenProject } from "../project/open-project.ts";
import type { Lane } from "../state/activity.ts";
import { downloadProject } from "../state/downloads.ts";
import type { Playground } from "../state/playground.ts";
import { button } from "./controls.ts";

/** What holds for as long as a project is open. */
export function standingMessages(app: Playground): TemplateResult {
  const { simulation, lostFingerprint } = app.project ?? {};
  const hasOriginal = app.projects.list.some(({ id }) => id === simulation?.of);
  return html`${
    simulation
      ? html`<div class="banner simulation" id="simulation"><p><strong>A simulation.</strong> This is a copy, and the results that it adds are invented.</p>
        ${hasOriginal ? button("Back to the real project", () => app.open(simulation.of)) : nothing}</div>`
      : nothing
  }
    ${lostFingerprint ? html`<div class="banner"><p>An earlier playground kept these tests, but not their pool. Drop the pool's file here to plan again.</p></div>` : nothing}`;
}

/** What comes and goes. It floats over the page, so that nothing moves under the pointer. */
export function floatingMessages(app: Playground): TemplateResult {
  const { activity, projects, figures } = app;
  const { notice } = activity;
  const problem = activity.problem ?? figures.standing.problem ?? figures.outlook.problem;
  const dismiss = (): void => {
    activity.problem = figures.standing.problem = figures.outlook.problem = undefined;
    activity.changed();
  };
  // Keyed, so that a button stays with its project when another banner appears.
  const unsaved = repeat(
    projects.unsaved.filter(({ status }) => status === "failed"),
    ({ id }) => id,
    (open) => unsavedBanner(app, open),
  );
  return html`<div class="floating">${unsaved}
    ${
      problem
        ? alert(
            problem,
            button("Try again", () => app.retry()),
            button("Close", dismiss),
          )
        : nothing
    }
    ${
      projects.current?.status === "gone"
        ? alert(
            "This project was deleted in another tab.",
            button("Keep it", () => projects.current?.saveAgain()),
          )
        : nothing
    }
    <div role="status" id="notice">${
      notice
        ? html`<div class="banner"><p>${notice.lines.join(" ")}</p>
          ${notice.remedy ? button(notice.remedy.name, notice.remedy.run) : nothing}${button("Close", () => activity.tell(undefined))}</div>`
        : nothing
    }</div>
    ${activity.lanes.map((lane) => busyBanner(lane, lane === activity.planning && app.hasEarlyPlan))}
  </div>`;
}

function alert(text: unknown, ...buttons: TemplateResult[]): TemplateResult {
  return html`<div class="banner problem" role="alert"><p>${text}</p>${buttons}</div>`;
}

function unsavedBanner(app: Playground, open: OpenProject): TemplateResult {
  const saveCopy = async (): Promise<void> => {
    app.projects.show(open);
    await downloadProject(app);
  };
  return alert(
    html`The browser's storage is full or blocked, so the latest changes to <strong>${open.project.name}</strong> are only in this tab.`,
    button("Save it to a file", saveCopy, { kind: "primary" }),
    button("Try again", () => open.saveAgain()),
  );
}

function busyBanner(lane: Lane, hasEarlyPlan: boolean): TemplateResult | typeof nothing {
  if (!lane.busy) return nothing;
  const { title, progress } = lane.busy;
  return html`<div class="banner busy">
    <span role="status">${hasEarlyPlan ? "Improving the plan" : (activityOf(progress?.task) ?? title)}</span>
    <progress aria-label=${title} value=${progress?.overall ?? nothing}></progress>
    ${button(hasEarlyPlan ? "Use the quick plan" : "Cancel", () => lane.cancel())}
  </div>`;
}
