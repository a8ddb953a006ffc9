import { rounded } from "@stochmatch/workflow/internal";
import { html, type TemplateResult } from "lit-html";
import { callOff, setNote } from "../project/edits.ts";
import type { Playground } from "../state/playground.ts";
import { button, dialog, textInput } from "./controls.ts";
import { decisionButtons, markButtons, stateTags, tags } from "./pair-cells.ts";
import { type TestRow, titleOf } from "./test-rows.ts";

/** All that can be said about one test, and done to it. */
export function testDialog(app: Playground, row: TestRow): TemplateResult {
  const { test, round, priority, setAside } = row;
  const { weight, probability = 1, attributes = {}, note = "", result } = test;
  const title = titleOf(test);
  const close = (): void => app.screen.open({});
  const cancel = (): void => {
    app.edit(`Cancel ${title}`, callOff([test]));
    close();
  };
  const facts = Object.entries(attributes).flatMap(([name, text]) =>
    text ? `${name}: ${text}` : [],
  );
  return dialog(
    "test",
    title,
    close,
    html`<p>Round ${round}, priority ${priority}. The match has a weight of ${rounded(weight)}, and a probability of ${rounded(100 * probability)}%.</p>
      <p class="quiet">${facts.join(", ")}</p>
      <div class="row">${markButtons(app, row)}</div>
      ${textInput("Note", note, (text) => app.edit(`Write a note on ${title}`, setNote(test, text)))}
      <div class="row">${decisionButtons(app, test, row)}${button("Cancel this test", cancel, { isEnabled: !result })}</div>
      <p class="quiet">A locked pair is in every matching, with or without a result. A forbidden pair is in none.</p>
      <p>${tags(...stateTags(row), setAside)}</p>`,
  );
}
