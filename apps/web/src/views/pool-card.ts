import { counted } from "@stochmatch/graph/internal";
import { html, nothing, type TemplateResult } from "lit-html";
import { EXAMPLES } from "../state/examples.ts";
import type { Intake } from "../state/intake.ts";
import type { Playground } from "../state/playground.ts";
import { button, fileInput } from "./controls.ts";

export function poolCard(app: Playground, intake: Intake): TemplateResult {
  const workload = app.projects.current?.workload;
  const standing = app.figures.standing.value;
  return html`<section class="card" id="pool" aria-labelledby="pool-title">
    <h2 id="pool-title"><span class="wide">1. </span>The pool</h2>
    <div class="row tight" role="group" aria-label="Examples">${EXAMPLES.map((name) => button(name, () => app.openExample(name)))}</div>
    <label class="drop"><span>Or <u>choose a file</u>, or drop it anywhere: a pool, results or a saved project. It stays in this browser.</span>
      ${fileInput((files) => intake.receive(files))}
    </label>
    ${
      workload && standing
        ? html`<p id="overview"><strong>${workload.source.files[0].name}</strong><br>
          ${counted(standing.names.length, "participant")}, ${counted(standing.edgeCount, "possible match")}</p>
          ${standing.remarks.map((remark) => html`<p class="quiet">${remark}</p>`)}`
        : nothing
    }
  </section>`;
}
