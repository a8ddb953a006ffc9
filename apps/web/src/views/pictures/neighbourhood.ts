import { html, type TemplateResult } from "lit-html";
import type { Drawing } from "../../drawing.ts";
import { lookOf, type TestRow } from "../test-rows.ts";
import { graphPicture, legend, TEST_LOOKS } from "./graph-picture.ts";

const BOX = { width: 170, height: 24 };
const [COLUMN_STEP, ROW_STEP] = [250, 30];
/** A column shows at most so many names. The most useful tests are the ones that stay. */
const MOST_IN_A_COLUMN = 14;

/** One participant, those who are tested with them, and who else those are tested with. */
export function neighbourhood(
  name: string,
  rows: readonly TestRow[],
  choose: (name: string) => unknown,
): TemplateResult {
  const tests = rows.filter(({ setAside }) => !setAside);
  const columns = [[name]];
  const links: TestRow[] = [];
  let isCut = false;
  for (const step of [1, 2]) {
    const [earlier, next] = [columns.flat(), [] as string[]];
    for (const near of columns[step - 1]) {
      for (const row of tests.filter(({ ends }) => ends.includes(near))) {
        const far = row.ends[row.ends[0] === near ? 1 : 0];
        if (earlier.includes(far)) continue;
        if (!next.includes(far) && next.length < MOST_IN_A_COLUMN) next.push(far);
        if (next.includes(far)) links.push(row);
        else isCut = true;
      }
    }
    columns.push(next);
  }
  if (links.length === 0) return html`<p class="quiet"><bdi>${name}</bdi> has no tests.</p>`;

  const names = columns.flat();
  const drawing: Drawing = {
    vertices: columns.flatMap((column, step) =>
      column.map((label, at) => ({
        label,
        x: step * COLUMN_STEP,
        y: (at - (column.length - 1) / 2) * ROW_STEP,
        look: step === 0 ? "highlighted" : "plain",
      })),
    ),
    edges: links.map((row) => ({
      source: names.indexOf(row.ends[0]),
      target: names.indexOf(row.ends[1]),
      look: lookOf(row),
    })),
  };
  return html`${graphPicture(drawing, `The tests around ${name}. The table of tests has the same facts.`, BOX, choose)}
    ${legend(TEST_LOOKS)}
    <p class="quiet">In the middle are those who are tested with <bdi>${name}</bdi>, and on the right their other tests.${isCut ? " Some are left out for lack of room." : ""}</p>`;
}
