import { html, nothing, type TemplateResult } from "lit-html";
import { guard } from "lit-html/directives/guard.js";
import type { Playground } from "../../state/playground.ts";
import { textInput } from "../controls.ts";
import type { Ledger } from "../test-rows.ts";
import { matrixPicture } from "./matrix-picture.ts";
import { neighbourhood } from "./neighbourhood.ts";

/** The tests as a picture: all of a small two-sided pool, or else those around one participant. */
export class PictureCard {
  readonly #app: Playground;
  readonly #redraw: () => void;
  #centre = "";

  constructor(app: Playground, redraw: () => void) {
    this.#app = app;
    this.#redraw = redraw;
  }

  view(ledger: Ledger): TemplateResult | typeof nothing {
    const { screen, figures } = this.#app;
    const standing = figures.standing.value;
    if (!standing || ledger.rows.length === 0) return nothing;
    const { matrix, names } = standing;
    const centre = names.includes(this.#centre) ? this.#centre : ledger.rows[0].ends[1];
    const recentre = (name: string): void => {
      this.#centre = name;
      this.#redraw();
    };
    const picture = (): TemplateResult =>
      matrix
        ? matrixPicture(matrix, (participant) => screen.open({ participant }))
        : html`<div class="row">${textInput("Around", centre, recentre, { list: "names" })}</div>
            ${neighbourhood(centre, ledger.rows, recentre)}`;
    return html`<section class="card" id="picture" aria-labelledby="picture-title">
      <h2 id="picture-title">Who is tested with whom</h2>${guard([ledger, centre], picture)}
    </section>`;
  }
}
