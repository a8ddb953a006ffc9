import type { EdgeRecord } from "@stochmatch/io";
import { type Decision, type Result, rounded } from "@stochmatch/workflow/internal";
import { html, type TemplateResult } from "lit-html";
import { decide } from "../project/edits.ts";
import type { Playground } from "../state/playground.ts";
import type { Column } from "./table/data-table.ts";
import { type PairState, type TestRow, titleOf } from "./test-rows.ts";

// The cells that the tables of tests, of matches and of one participant's options have in common.

/** A name that opens that participant's own view. */
export function nameButton(app: Playground, name: string, shown = name): TemplateResult {
  return html`<button type="button" class="link" title=${shown} @click=${() => app.screen.open({ participant: name })}><bdi>${shown}</bdi></button>`;
}

export function pairCell(app: Playground, pair: EdgeRecord, { ends }: PairState): TemplateResult {
  return html`<span class="ends"><span>${nameButton(app, ends[0], pair.source)}</span>
    <span><span class="quiet">${pair.partner === undefined ? "with" : "to"}</span> ${nameButton(app, ends[1])}</span></span>`;
}

export function numberColumns<Row>(
  pairOf: (row: Row) => EdgeRecord,
): Record<"weight" | "probability", Column<Row>> {
  const probabilityOf = (row: Row): number => pairOf(row).probability ?? 1;
  const shared = { isNumber: true, isMinor: true };
  return {
    weight: {
      ...shared,
      title: "Weight",
      width: "5.5rem",
      sortBy: (row) => pairOf(row).weight,
      cell: (row) => rounded(pairOf(row).weight),
    },
    probability: {
      ...shared,
      title: "Probability",
      width: "7rem",
      sortBy: probabilityOf,
      cell: (row) => `${rounded(100 * probabilityOf(row))}%`,
    },
  };
}

export function markButtons(app: Playground, { test, isDraft }: TestRow): TemplateResult[] {
  // The plan that is being made will replace these rows.
  const isEnabled = !(isDraft && app.activity.planning.busy);
  const mark = (result: Result, name: string): TemplateResult =>
    html`<button type="button" class=${result} aria-pressed=${test.result === result} aria-disabled=${!isEnabled}
      aria-label="${name}: ${test.source} with ${test.target}" @click=${() => isEnabled && app.mark(test, result)}>${name}</button> `;
  return [mark("pass", "Pass"), mark("fail", "Fail")];
}

export function decisionButtons(
  app: Playground,
  pair: EdgeRecord,
  { decision }: PairState,
): TemplateResult[] {
  const toggle = (kind: Decision["kind"], name: string): TemplateResult => {
    const isOn = decision === kind;
    const run = (): unknown =>
      app.revise(
        `${isOn ? "Free" : name} ${titleOf(pair)}`,
        decide([pair], isOn ? undefined : kind),
      );
    return html`<button type="button" class=${kind} aria-pressed=${isOn} aria-label="${name}: ${titleOf(pair)}" @click=${run}>${name}</button> `;
  };
  return [toggle("lock", "Lock"), toggle("forbid", "Forbid")];
}

export function tags(...names: (string | false | undefined)[]): TemplateResult[] {
  return [...new Set(names)].flatMap((name) =>
    name ? html`<span class="tag">${name}</span> ` : [],
  );
}

export function stateTags({ decision, isMatched }: PairState): (string | false)[] {
  return [
    isMatched && "matched",
    decision === "lock" && "locked",
    decision === "forbid" && "forbidden",
  ];
}
