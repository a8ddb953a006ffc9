import { testsOf } from "@stochmatch/workflow/internal";
import { html, nothing, type TemplateResult } from "lit-html";
import { repeat } from "lit-html/directives/repeat.js";
import { forgetRounds, rename } from "../project/edits.ts";
import type { OpenProject } from "../project/open-project.ts";
import { downloadProject } from "../state/downloads.ts";
import type { Playground } from "../state/playground.ts";
import { button, menu, select } from "./controls.ts";

const STATUS = {
  saved: "Saved in this browser",
  saving: "Saving",
  failed: "Not saved",
  gone: "Deleted in another tab",
};

export function projectBar(app: Playground, open: OpenProject): TemplateResult {
  const { project, history, status } = open;
  const listed = app.projects.list.toSorted((a, b) => a.name.localeCompare(b.name));
  const askName = (): void => {
    const name = prompt("The project's name", project.name)?.trim();
    if (name && name !== project.name) app.edit(`Rename to ${name}`, rename(name));
  };
  const hasRealResults = !project.simulation && testsOf(project).some(({ result }) => result);
  const remove = (): unknown =>
    (!hasRealResults || confirm(`Delete ${project.name}, with its results?`)) &&
    app.remove().catch((error) => app.activity.report(error));
  const travel = (name: "Undo" | "Redo", step: { title: string } | undefined): TemplateResult =>
    button(name, () => app.travel(name === "Undo" ? "undo" : "redo"), {
      isEnabled: Boolean(step),
      title: step?.title,
    });
  return html`<div class="bar" role="group" aria-label="The project">
    ${select(
      "Project",
      listed.map(({ id, name }) => [id, name]),
      open.id,
      (id) => app.open(id),
    )}
    ${menu("Project", {
      Rename: askName,
      "Save to a file": () => downloadProject(app),
      "Start over": project.rounds.length > 0 && (() => app.revise("Start over", forgetRounds)),
      Delete: remove,
    })}
    <span id="status" class="quiet wide">${STATUS[status]}</span>
    ${travel("Undo", history.past.at(-1))}${travel("Redo", history.future.at(-1))}
  </div>`;
}

/** What the user must not miss, the most urgent first. */
export function banners(app: Playground): TemplateResult {
  const { activity, projects, project } = app;
  const { problem, notice } = activity;
  const { simulation, lostFingerprint } = project ?? {};
  const saveCopy = async (open: OpenProject): Promise<void> => {
    projects.show(open);
    await downloadProject(app);
  };
  // Keyed, so that a button stays with its project when another banner appears.
  const unsaved = repeat(
    projects.unsaved.filter(({ status }) => status === "failed"),
    ({ id }) => id,
    (open) => html`<div class="banner problem" role="alert">
        <p>The browser's storage is full or blocked, so the latest changes to <strong>${open.project.name}</strong> are only in this tab.</p>
        ${button("Save it to a file", () => saveCopy(open), { kind: "primary" })}${button("Try again", () => open.saveAgain())}</div>`,
  );
  const fault = problem ?? app.figures.standing.problem;
  return html`${unsaved}
    ${fault ? html`<div class="banner problem" role="alert"><pre>${fault}</pre></div>` : nothing}
    ${
      projects.current?.status === "gone"
        ? html`<div class="banner problem" role="alert"><p>This project was deleted in another tab.</p>${button("Keep it", () => projects.current?.saveAgain())}</div>`
        : nothing
    }
    ${
      simulation
        ? html`<div class="banner simulation" id="simulation"><p><strong>A simulation.</strong> This is a copy, and the results that it adds are invented.</p>
          ${projects.list.some(({ id }) => id === simulation.of) ? button("Back to the real project", () => app.open(simulation.of)) : nothing}</div>`
        : nothing
    }
    ${lostFingerprint ? html`<div class="banner"><p>An earlier playground kept these tests, but not their pool. Drop the pool's file here to plan again.</p></div>` : nothing}
    <div role="status" id="notice">${
      notice
        ? html`<div class="banner"><p>${notice.lines.join(" ")}</p>
          ${notice.remedy ? button(notice.remedy.name, notice.remedy.run) : nothing}${button("Close", () => activity.tell(undefined))}</div>`
        : nothing
    }</div>`;
}
