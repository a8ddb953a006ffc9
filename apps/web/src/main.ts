import { html, render } from "lit-html";
import { Playground } from "./state/playground.ts";
import { PaperView } from "./views/paper-view.ts";
import { PlaygroundView } from "./views/playground-view.ts";
import { openFiles } from "./views/pool-card.ts";

const app = new Playground(redraw);
const playground = new PlaygroundView(app, redraw);
const paper = new PaperView(redraw);

function redraw(): void {
  const isPaper = location.hash === "#paper";
  const current = (is: boolean): string => (is ? "page" : "false");
  render(
    html`<header class="masthead">
        <a class="brand" href="#">stochmatch</a>
        <nav aria-label="Site">
          <a href="#" aria-current=${current(!isPaper)}>Playground</a>
          <a href="#paper" aria-current=${current(isPaper)}>The paper</a>
          <a href="guide/index.html">Guide</a>
          <a href="api/index.html">API</a>
        </nav>
      </header>
      ${isPaper ? paper.view() : playground.view()}`,
    document.body,
  );
}

window.addEventListener("hashchange", redraw);
window.addEventListener("resize", redraw);
window.addEventListener("keydown", ({ key }) => key === "Escape" && app.cancel());
window.addEventListener("dragover", (event) => event.preventDefault());
window.addEventListener("drop", (event) => {
  event.preventDefault();
  location.hash = "";
  void openFiles(app, event.dataTransfer?.files);
});
// Another tab has changed some marks. Saving this tab's older copy would undo that.
window.addEventListener(
  "storage",
  ({ key }) => key?.endsWith(`:${app.pool?.overview.fingerprint}`) && app.reloadSession(),
);

redraw();
void app.resume();
