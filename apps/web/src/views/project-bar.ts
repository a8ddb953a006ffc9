import { testsOf } from "@stochmatch/workflow/internal";
import { html, type TemplateResult } from "lit-html";
import { forgetRounds, rename } from "../project/edits.ts";
import type { OpenProject } from "../project/open-project.ts";
import { downloadProject } from "../state/downloads.ts";
import type { Intake } from "../state/intake.ts";
import type { Playground } from "../state/playground.ts";
import { button, fileButton, menu, select } from "./controls.ts";

const STATUS = {
  saved: "Saved in this browser",
  saving: "Saving",
  failed: "Not saved",
  gone: "Deleted in another tab",
};

export function projectBar(app: Playground, intake: Intake, open: OpenProject): TemplateResult {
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
    ${fileButton("Open a file", (files) => intake.receive(files))}
    <span id="status" class="quiet wide">${STATUS[status]}</span>
    ${travel("Undo", history.past.at(-1))}${travel("Redo", history.future.at(-1))}
  </div>`;
}
