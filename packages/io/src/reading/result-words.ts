import { advice, quote, setTo, type Wording } from "@stochmatch/graph/internal";
import { isMissing } from "../cells/sheet.js";
import { wordsOf } from "./headings.js";

const PASS = /^(?:pass(?:ed)?|compatible|ok|okay)$/i;
const FAIL = /^(?:fail(?:ed)?|incompatible|not (?:compatible|ok))$/i;
// Yes and no answer the heading's question, so under `Failed?` a yes is not a pass. A tick may be
// followed by a Unicode variation selector.
const YES = /^(?:y(?:es)?|true|1(?:[.,]0+)?|[✓✔☑✅√]\p{VS}?)$/iu;
const NO = /^(?:no?|false|0(?:[.,]0+)?|[✗✘✕✖☒❌❎×]\p{VS}?)$/iu;
const UNTESTED = /^(?:pending|untested|not[ _-](?:yet )?(?:tested|done)|tbd)$/i;
const SIGNS = [
  ["negative", "positive"],
  ["neg", "pos"],
  ["-", "+"],
];

/** Whether a cell says pass or fail explicitly, so that its meaning needs no heading. */
export function isVerdict(text: string): boolean {
  return PASS.test(text) || FAIL.test(text);
}

/** True for a pass, false for a failure, undefined for anything else. */
export function parseResult(text: string): boolean | undefined {
  if (PASS.test(text) || YES.test(text)) return true;
  return FAIL.test(text) || NO.test(text) ? false : undefined;
}

export function isUntested(text: string): boolean {
  // "None" does not count as untested, because it may mean no antibodies, which is a pass.
  return (isMissing(text) && !/^none$/i.test(text)) || UNTESTED.test(text);
}

/** Whether yes or 1 may stand for a failure under a heading, as under `Result (1 = fail)`. */
export function asksForFailure(heading: string): boolean {
  const text = wordsOf(heading);
  if (/\b(?:pass|compatible)/.test(text))
    return (
      /\b0 (?:is )?(?:pass|compatible)/.test(text) &&
      !/^[^0]*\b(?:pass\w*|compatible) 1\b/.test(text)
    );
  return (
    /\b(?:fail|incompatible|positive|reject)/.test(text) &&
    !/\b0 (?:is )?(?:fail|incomp|pos)/.test(text)
  );
}

/** Explains why a filled cell is not understood as a result, and how to give its meaning. */
export function explainResult(text: string): Wording {
  const word = text.toLowerCase();
  const signs = SIGNS.find((pair) => pair.includes(word));
  if (signs) {
    const [negative, positive] = signs;
    const [lab, plain] = [
      { [negative]: "pass", [positive]: "fail" },
      { [positive]: "pass", [negative]: "fail" },
    ].map((meanings) => setTo("resultWords", meanings));
    return advice`${quote(text)} is ambiguous: a positive crossmatch is a failure. For a crossmatch, give ${lab}. If positive is good news, give ${plain}.`;
  }
  const [pass, fail] = ["pass", "fail"].map((meaning) => setTo("resultWords", { [word]: meaning }));
  const doubt = word === "x" ? "may be a tick or a cross" : "is not a result";
  return advice`${quote(text)} ${doubt}. Write pass or fail, or nothing if it was not tested. Or say what it means, with ${pass} or ${fail}.`;
}
