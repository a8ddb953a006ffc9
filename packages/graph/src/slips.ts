import { StochmatchError } from "./errors.js";

/**
 * Whether `typed` looks like a slip for `meant`: the same but for case, punctuation or a plural, or
 * in a longer word one wrong, missing, extra or swapped letter. Short words such as `seed` and
 * `speed` are too easily one letter apart.
 */
export function isSlipFor(typed: string, meant: string): boolean {
  const [first, second] = [typed, meant].map((word) =>
    word
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]/gu, "")
      .replace(/ies$/, "y")
      .replace(/s$/, ""),
  );
  if (first === second) return true;
  const isLong = Math.max(first.length, second.length) >= 6;
  return isLong && first[0] === second[0] && areOneEditApart(first, second);
}

/** Whether two words differ by one wrong, missing or extra letter, or by two that are swapped. */
export function areOneEditApart(first: string, second: string): boolean {
  if (first === second) return false;
  let at = 0;
  while (first[at] === second[at]) at++;
  const [ours, theirs] = [first.slice(at), second.slice(at)];
  return (
    ours.slice(1) === theirs.slice(1) ||
    ours.slice(1) === theirs ||
    ours === theirs.slice(1) ||
    ours === theirs[1] + theirs[0] + theirs.slice(2)
  );
}

/**
 * Refuses an option that looks like a slip for one of `names`, since ignoring it would give an answer
 * to another question. Other extra keys are harmless, and so is any key beside the real option.
 *
 * @param others - Keys that are known to be no slips, such as the options of a related call.
 */
export function checkOptionNames(
  options: object | undefined,
  names: readonly string[],
  others: readonly string[] = [],
): void {
  const given = (options ?? {}) as Readonly<Record<string, unknown>>;
  for (const key of Object.keys(given)) {
    if (given[key] === undefined || names.includes(key) || others.includes(key)) continue;
    const meant = names.find((name) => given[name] === undefined && isSlipFor(key, name));
    if (meant === undefined) continue;
    throw new StochmatchError(
      "INVALID_ARGUMENT",
      `There is no option "${key}". Did you mean "${meant}"?`,
    );
  }
}
