import { html, render } from "lit-html";
import { Intake } from "./state/intake.ts";
import { Playground } from "./state/playground.ts";
import { PaperView } from "./views/paper-view.ts";
import { PlaygroundView } from "./views/playground-view.ts";

let isRedrawDue = false;
const app = new Playground(redraw);
const intake = new Intake(app);
const playground = new PlaygroundView(app, intake, redraw);
const paper = new PaperView(redraw);

/** Any number of changes in a row are drawn once, and never from within the drawing of another. */
function redraw(): void {
  if (isRedrawDue) return;
  isRedrawDue = true;
  queueMicrotask(() => {
    isRedrawDue = false;
    draw();
  });
}

function draw(): void {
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

function onKey(event: KeyboardEvent): void {
  const key = event.key.toLowerCase();
  if (key === "escape" && !document.querySelector("dialog[open], .menu[open]"))
    app.activity.planning.cancel();
  if (key === "escape") document.querySelector(".menu[open]")?.removeAttribute("open");

  // A field has an undo of its own.
  const isTyping = (event.target as Element).matches("input:not([type=file]), textarea");
  if (!(event.ctrlKey || event.metaKey) || isTyping || intake.preview || location.hash) return;
  if (key !== "z" && key !== "y") return;
  event.preventDefault();
  app.travel(key === "y" || event.shiftKey ? "redo" : "undo");
}

window.addEventListener("hashchange", redraw);
window.addEventListener("resize", redraw);
window.addEventListener("keydown", onKey);
window.addEventListener("dragover", (event) => event.preventDefault());
window.addEventListener("drop", (event) => {
  event.preventDefault();
  location.hash = "";
  void intake.receive(event.dataTransfer?.files ?? []);
});
window.addEventListener("click", ({ target }) => {
  for (const menu of document.querySelectorAll(".menu[open]")) {
    if (!menu.contains(target as Node)) menu.removeAttribute("open");
  }
});
window.addEventListener("beforeunload", (event) => {
  if (app.projects.unsaved.length > 0) event.preventDefault();
});
// A tab that was asleep has missed what the others announced.
document.addEventListener("visibilitychange", () => app.projects.current?.reload());

redraw();
void app.resume();
