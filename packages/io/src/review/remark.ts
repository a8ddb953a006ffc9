import { advice, moreLike, type Wording } from "@stochmatch/graph/internal";

/** A warning's code, and its text. */
export type Remark = readonly [code: string, wording: Wording];

/** One remark about the first of several cases, with a count of the others. */
export function aboutFirst<Case>(
  code: string,
  cases: readonly Case[],
  describe: (first: Case) => Wording,
): Remark[] {
  if (cases.length === 0) return [];
  return [[code, advice`${describe(cases[0])}${moreLike(cases.length - 1)}`]];
}
