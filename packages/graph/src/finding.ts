// What we tell a user is data, because the same remedy is an option in a program, a flag on the
// command line and a control on a page. A sentence therefore keeps its remedies apart from its text.

/**
 * An option that would settle a {@link Finding}.
 *
 * @category Handle errors
 */
export interface Remedy {
  /** The option's name, as `loadMarket` and the readers know it. */
  readonly option: string;
  /** The value to give it. It is left out if only the user can know the value. */
  readonly value?: unknown;
  /** The file to give it to, if it is for one file and not for all. */
  readonly file?: string;
  /** What stands for the user's own value in a sentence, such as `P` for a probability. */
  readonly placeholder?: string | Readonly<Record<string, string>>;
}

/**
 * Something to show to a user.
 *
 * @category Handle errors
 */
export interface Sentence {
  /** The text, with each remedy written as a program would give it. */
  readonly message: string;
  /** The same text in pieces, for a caller who shows remedies as flags or as buttons. */
  readonly parts: readonly (string | Remedy)[];
  /** The remedies among the `parts`. */
  readonly remedies: readonly Remedy[];
}

/**
 * An error, a warning or a note about the input.
 *
 * @category Handle errors
 */
export interface Finding extends Sentence {
  /** An error stops the work, a warning looks like a mistake, and a note says what was assumed. */
  readonly severity: "error" | "warning" | "note";
  /** The kind of finding. Unlike the message, it stays the same across versions. */
  readonly code: string;
  /** The name of the file that it is about, if it is about one. */
  readonly file?: string;
  /** The line of that file, from 1, if it is about one. */
  readonly line?: number;
}

/** Text that may have remedies in it. {@link advice} makes one. */
export type Wording = string | Sentence["parts"];

/** A template tag: ``advice`Give ${setTo("format", "matrix")}.` `` */
export function advice(
  texts: TemplateStringsArray,
  ...values: (Wording | Remedy | number)[]
): Wording {
  return texts.flatMap((text, index) => {
    const value = values[index] ?? "";
    return [text, typeof value === "number" ? String(value) : value].flat();
  });
}

/** The remedy of giving an option this very value. */
export function setTo(option: string, value: unknown): Remedy {
  return { option, value };
}

/** The remedy of giving an option a value of the user's own. */
export function fillIn(option: string, placeholder?: Remedy["placeholder"]): Remedy {
  return { option, ...(placeholder !== undefined && { placeholder }) };
}

export function sentence(wording: Wording): Sentence {
  const parts = [wording].flat().filter((part) => part !== "");
  const remedies = parts.filter((part) => typeof part !== "string");
  return { message: spell({ parts }, asOption), parts, remedies };
}

export function finding(
  severity: Finding["severity"],
  code: string,
  wording: Wording,
  place: Pick<Finding, "file" | "line"> = {},
): Finding {
  return { severity, code, ...place, ...sentence(wording) };
}

/** A sentence as text, with each remedy written by `write`. */
export function spell(
  { parts }: Pick<Sentence, "parts">,
  write: (remedy: Remedy) => string,
): string {
  return parts.map((part) => (typeof part === "string" ? part : write(part))).join("");
}

function asOption({ option, value, placeholder }: Remedy): string {
  const shown =
    typeof placeholder === "object"
      ? `{ ${Object.entries(placeholder)
          .map((entry) => entry.join(": "))
          .join(", ")} }`
      : (placeholder ?? JSON.stringify(value));
  return `\`${option}${shown === undefined ? "" : `: ${shown}`}\``;
}
