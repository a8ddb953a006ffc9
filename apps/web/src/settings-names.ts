import { type Remedy, type Sentence, StochmatchError } from "@stochmatch/graph";
import { sentence, spell } from "@stochmatch/graph/internal";
import type { ReadingOptions } from "@stochmatch/workflow/internal";

interface Field {
  readonly label: string;
  /** For a menu: each choice's text and value. Otherwise it is typed. */
  readonly choices?: Readonly<Record<string, string | number | boolean>>;
  readonly isNumber?: boolean;
  /** Whether it takes several values, with commas between them. */
  readonly isList?: boolean;
  readonly hint?: string;
}

/** How a file is read, in the page's words. Each is guessed or has a default while it is empty. */
export const READING_FIELDS = {
  exchange: { label: "Market", choices: { pairs: false, "cycles and chains": true } },
  probability: { label: "Probability where none is given", isNumber: true, hint: "0 to 1" },
  percent: { label: "Probabilities", choices: { percentages: true } },
  emptyWeight: { label: "Weight of an empty cell", isNumber: true },
  noEdge: { label: "Weights that mean no match", isList: true, hint: "0, -1, or none" },
  bipartite: { label: "Sides", choices: { separate: true, "the same people": false } },
  directed: { label: "Rows", choices: { "one way": true, "both ways": false } },
  header: { label: "First row", choices: { headings: true, data: false } },
  comments: { label: "Rows behind #", choices: { data: false } },
  decimal: { label: "Decimal mark", choices: { point: "point", comma: "comma" } },
  format: { label: "Layout", choices: { table: "table", matrix: "matrix" } },
  failureModel: { label: "Probability that a crossmatch fails", hint: "0.3, apd, unos or bands" },
  encoding: { label: "Encoding", hint: "windows-1250" },
  sheet: { label: "Sheet" },
} as const satisfies Partial<Record<keyof ReadingOptions, Field>>;

export type FieldName = keyof typeof READING_FIELDS;
export const fieldOf = (name: FieldName): Field => READING_FIELDS[name];

/** The controls for the options that are no field of a file's preview. */
const CONTROLS: Readonly<Record<string, string>> = {
  columns: "the menu above a column",
  probabilities: "“Matrix of probabilities”",
  participants: "each participant's own view",
  results: "“Results”",
  without: "“Withdraw” in their own view",
  objective: "“What is best”",
  rank: "“What is best”",
  lock: "“Lock”",
  forbid: "“Forbid”",
  sensitizedImportance: "“Importance of the highly sensitized”",
  clustering: "“Clustering of failures”",
};

/** The field of the preview that a remedy is for, if there is one, and the value to give it. */
export function fieldFor({
  option,
  value,
}: Remedy): { name: FieldName; value: unknown } | undefined {
  if (option === "maxCycle" || option === "maxChain") return { name: "exchange", value: true };
  return Object.hasOwn(READING_FIELDS, option) ? { name: option as FieldName, value } : undefined;
}

export function controlFor(remedy: Remedy): string {
  const field = fieldFor(remedy);
  if (remedy.option === "columns" && remedy.value) {
    const choices = Object.entries(remedy.value).map(
      ([role, heading]) => `${heading === "none" ? "no column" : `“${heading}”`} as the ${role}`,
    );
    return choices.join(" and ");
  }
  if (remedy.option === "resultWords" && remedy.value) {
    const meanings = Object.entries(remedy.value).map((entry) => entry.join(" means "));
    return `“${meanings.join(", and ")}”`;
  }
  const amount = typeof remedy.value === "number" ? ` of ${remedy.value}` : "";
  if (!field) return `${CONTROLS[remedy.option] ?? `“${remedy.option}”`}${amount}`;
  const { label, choices = {} } = fieldOf(field.name);
  const choice = Array.isArray(field.value)
    ? field.value.join(", ") || "none"
    : Object.keys(choices).find((text) => choices[text] === field.value);
  return `“${label}${choice ? `: ${choice}` : ""}”`;
}

/** A sentence with its remedies as the page's controls. */
export function withControls(text: Sentence): string {
  return spell(text, controlFor);
}

export function sentencesOf(error: unknown): readonly Sentence[] {
  return error instanceof StochmatchError ? error.findings : [sentence((error as Error).message)];
}

export function explain(error: unknown): string {
  return sentencesOf(error).map(withControls).join("\n");
}
