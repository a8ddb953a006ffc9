import type { Remedy, Sentence } from "@stochmatch/graph";
import { spell } from "@stochmatch/graph/internal";

// A remedy names an option of the library. Most flags are that name with dashes, and these are not.
const SPECIAL: Readonly<Record<string, (remedy: Remedy) => string>> = {
  exchange: () => "--max-cycle or --max-chain",
  sheet: ({ value, placeholder }) =>
    placeholder
      ? "--sheet NAME for the pool, or FILE#NAME for any file"
      : `--sheet ${asWord(value)}`,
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

/** A value as one word of a command line. */
function asWord(value: unknown): string {
  const text =
    typeof value === "object" && !Array.isArray(value)
      ? Object.entries(value as object)
          .map((entry) => entry.join("="))
          .join(",")
      : String(value);
  return /^[\w.:=,-]+$/.test(text) ? text : JSON.stringify(text);
}
