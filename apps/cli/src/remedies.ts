import type { Remedy, Sentence } from "@stochmatch/graph";
import { spell } from "@stochmatch/graph/internal";

// A remedy names an option of the library. Most flags are that name with dashes, and these are not.
const SPECIAL: Readonly<Record<string, (remedy: Remedy) => string>> = {
  exchange: () => "--max-cycle or --max-chain",
  sides: () => "--side",
  noEdge: ({ value }) => `--no-edge ${asWord(String(value) || "none")}`,
  sheet: (remedy) => (remedy.file === undefined ? asFlag(remedy) : afterFile(remedy)),
  // The flag is for all files, and the pool has its own two ends.
  columns: (remedy) => {
    const roles = Object.keys(remedy.value ?? remedy.placeholder ?? {});
    const namesEnds = roles.some((role) => /^(?:source|target|donor|patient)$/.test(role));
    return remedy.file !== undefined && namesEnds ? afterFile(remedy) : asFlag(remedy);
  },
};

/** A sentence with its remedies as flags. */
export function withFlags(sentence: Sentence): string {
  return spell(sentence, (remedy) => (SPECIAL[remedy.option] ?? asFlag)(remedy));
}

function asFlag({ option, value, placeholder }: Remedy): string {
  const name = option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  if (typeof value === "boolean") return value ? `--${name}` : `--no-${name}`;
  const shown = value ?? placeholder;
  return shown === undefined ? `--${name}` : `--${name} ${asWord(shown)}`;
}

/** `lab.csv#result=Outcome`, in place of the file's name. */
function afterFile({ file, value, placeholder }: Remedy): string {
  return asWord(`${file === "standard input" ? "-" : file}#${asText(value ?? placeholder)}`);
}

function asText(value: unknown): string {
  if (typeof value !== "object" || Array.isArray(value)) return String(value);
  return Object.entries(value as object)
    .map((entry) => entry.join("="))
    .join(",");
}

/** A value as one word of a command line. */
function asWord(value: unknown): string {
  const text = asText(value);
  return /^[\w.:=,#/-]+$/.test(text) && text[0] !== "#" ? text : JSON.stringify(text);
}
