import { rounded, titlesOf } from "@stochmatch/workflow/internal";
import { html, type Markup } from "./markup.js";

export interface Transplant {
  readonly donor: string;
  readonly patient: string;
  readonly weight: number;
}

export interface DrawnExchange {
  readonly kind: "cycle" | "chain";
  /** In the order of giving. */
  readonly transplants: readonly Transplant[];
}

/** The boxes are drawn in a column, because a ring has no room for long names or long chains. */
export const DIAGRAM_STYLE = `
.diagrams { display: grid; grid-template-columns: repeat(auto-fill, minmax(13rem, 1fr)); gap: 1rem 1.5rem; align-items: start; margin: 1rem 0; }
.diagrams figure { margin: 0; break-inside: avoid; font-size: 0.87rem; line-height: 1.35; }
.diagrams figcaption { margin-bottom: 0.3rem; font-weight: 600; }
.diagrams ol { position: relative; margin: 0; padding: 0 0 0 1.3rem; list-style: none; }
.diagrams .party { padding: 0.3rem 0.6rem; border: 1.5px solid var(--matched, #0a6647); border-radius: 8px; background: var(--matched-wash, #f1f9f5); overflow-wrap: anywhere; }
.diagrams .party span { display: flex; gap: 0.4em; } .diagrams .party i { flex: none; width: 3.8em; color: var(--quiet, #556170); font-style: normal; }
.diagrams .gift { position: relative; margin: 0 0 6px 2rem; padding: 0.25rem 0.6rem 0; border-left: 2px solid var(--matched, #0a6647); color: var(--quiet, #556170); }
.diagrams .gift::after { content: ""; position: absolute; top: 100%; left: -6px; border: 5px solid transparent; border-top: 6px solid var(--matched, #0a6647); }
.diagrams .cycle ol::before { content: ""; position: absolute; inset: 1rem auto 0.6rem 0; width: 0.9rem; border: 2px solid var(--matched, #0a6647); border-right: 0; border-radius: 8px 0 0 8px; }
.diagrams .cycle ol::after { content: ""; position: absolute; top: calc(1rem - 4px); left: calc(1.3rem - 6px); border: 5px solid transparent; border-left: 6px solid var(--matched, #0a6647); }
.diagrams .cycle li:last-child .gift { margin: 0; padding-left: 2.7rem; border: 0; }
.diagrams .cycle li:last-child .gift::before { content: ""; position: absolute; inset: 0 auto 0.6rem -0.5rem; width: calc(2.5rem + 2px); box-sizing: border-box; border: solid var(--matched, #0a6647); border-width: 0 2px 2px 0; border-radius: 0 0 8px; }
.diagrams .cycle li:last-child .gift::after { content: none; }
`;

/** Each box is a patient with the donor who gives for them, and each arrow a transplant. */
export function exchangeDiagrams(exchanges: readonly DrawnExchange[]): Markup {
  const titles = titlesOf(exchanges);
  const figures = exchanges.map(({ kind, transplants }, index) => {
    const last = transplants[transplants.length - 1];
    const steps = transplants.map(({ donor, weight }, step) => {
      const isAltruist = kind === "chain" && step === 0;
      const people = isAltruist
        ? person("altruist", donor)
        : [person("patient", (transplants[step - 1] ?? last).patient), person("donor", donor)];
      return html`<li><div class="party">${people}</div><div class="gift">weight ${rounded(weight)}</div></li>`;
    });
    const end =
      kind === "chain" &&
      html`<li><div class="party">${person("patient", last.patient)}</div></li>`;
    const title = titles[index].replace("c", "C");
    return html`<figure class="${kind}"><figcaption>${title}</figcaption><ol>${steps}${end}</ol></figure>\n`;
  });
  return html`<div class="diagrams">${figures}</div>`;
}

function person(role: string, name: string): Markup {
  return html`<span><i>${role}</i> <bdi>${name}</bdi></span>`;
}
