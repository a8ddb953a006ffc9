import type { ReadingOptions } from "./project/project.ts";

interface Field {
  readonly label: string;
  /** For a menu: each choice's text and value. Otherwise it is typed. */
  readonly choices?: Readonly<Record<string, string | number | boolean>>;
  readonly isNumber?: boolean;
  readonly hint?: string;
}

/** How a file is read, in the page's words. Each is guessed or has a default while it is empty. */
export const READING_FIELDS = {
  exchange: { label: "Market", choices: { pairs: false, "cycles and chains": true } },
  probability: { label: "Chance where none is given", isNumber: true, hint: "0 to 1" },
  percent: { label: "Chances", choices: { percentages: true } },
  emptyWeight: { label: "Weight of an empty cell", isNumber: true },
  bipartite: { label: "Sides", choices: { separate: true, "the same people": false } },
  directed: { label: "Rows", choices: { "one way": true, "both ways": false } },
  header: { label: "First row", choices: { headings: true, data: false } },
  comments: { label: "Rows behind #", choices: { data: false } },
  decimal: { label: "Decimal mark", choices: { point: "point", comma: "comma" } },
  format: { label: "Layout", choices: { table: "table", matrix: "matrix" } },
  failureModel: { label: "Chance that a crossmatch fails", hint: "0.3, apd, unos or bands" },
  encoding: { label: "Encoding", hint: "windows-1250" },
  sheet: { label: "Sheet" },
} as const satisfies Partial<Record<keyof ReadingOptions, Field>>;

export type FieldName = keyof typeof READING_FIELDS;
export const fieldOf = (name: FieldName): Field => READING_FIELDS[name];

const setting = (name: FieldName, choice?: string): string =>
  `“${READING_FIELDS[name].label}${choice ? `: ${choice}` : ""}”`;

/** The readers' messages name the command's flags. These are the controls that stand for them. */
const CONTROLS: readonly [flag: RegExp, control: string][] = [
  [/--columns(?: \w+=HEADING(?:,\w+=HEADING)*)?/, "the menu above a column"],
  [
    /--max-(?:cycle|chain)(?: \d(?:, or more,)?)?(?: (?:or|and) --max-chain)?/,
    setting("exchange", "cycles and chains"),
  ],
  [/--probabilities/, "“Matrix of chances”"],
  [/--probability(?: P)?/, setting("probability")],
  [/--percent/, setting("percent", "percentages")],
  [/--empty-weight(?: W)?/, setting("emptyWeight")],
  [/--bipartite/, setting("bipartite", "separate")],
  [/--no-bipartite/, setting("bipartite", "the same people")],
  [/--directed/, setting("directed", "one way")],
  [/--no-directed/, setting("directed", "both ways")],
  [/--header/, setting("header", "headings")],
  [/--no-header/, setting("header", "data")],
  [/--no-comments/, setting("comments", "data")],
  [/--decimal (point|comma)/, setting("decimal", "$1")],
  [/--format (\w+)/, setting("format", "$1")],
  [/--failure-model(?: F)?/, setting("failureModel")],
  [/--encoding/, setting("encoding")],
  [/--sheet(?: NAME for the pool, or for any file .*"(?=\.))?/, setting("sheet")],
  [/--participants/, "“Details of participants”"],
];

/** Restates a message of the library for the page, which has no flags. */
export function withoutFlags(message: string): string {
  const reworded = message
    .replace(/If they have left, give --without .*\./g, "Correct the name, or delete the row.")
    .replace(/Give them to --results\./g, "To enter them, choose “Results” above.")
    .replace(/ Each file can name its own, as FILE#SHEET\./g, "")
    .replace(/\bgive (?=(?:the )?--[a-z])/g, "use ")
    .replace(/\bGive (?=(?:the )?--[a-z])/g, "Use ");
  return CONTROLS.reduce(
    (text, [flag, control]) =>
      text.replace(new RegExp(`(?<=^|\\s)${flag.source}(?![\\w-])`, "g"), control),
    reworded,
  ).replace(/(?<=\. )the menu above/g, "The menu above");
}
