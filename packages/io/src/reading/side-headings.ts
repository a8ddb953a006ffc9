import { normalizeHeading, wordsOf } from "./headings.js";

/** What the two sides of a market are commonly called. */
const SIDES = new Set(
  `advisor agent applicant buyer candidate child client company course customer doctor donor driver
  employee employer firm guest hospital host intern interviewee interviewer item job machine man
  mentee mentor nurse order paper passenger patient person player position project recipient
  resident reviewer rider role room school seller shift slot student supervisor task teacher team
  tutee tutor user vehicle volunteer woman worker`.split(/\s+/),
);
/** Words that may name a side, but as often a detail of a row, such as a student's advisor. */
const ATTENDANTS = /^(?:advisor|agent|interviewer|mentor|room|supervisor|teacher|team|tutor)$/;
/**
 * Places that people apply to, but may also come from, such as a university. They are weaker
 * evidence of a side than the words in `SIDES`.
 */
const PLACES =
  /^(?:class|club|college|department|internship|lab|placement|post|programme|program|thesis|topic|university|vacancy|ward|workshop)$/;
/** What participants of one kind are called, as in `pair 1,pair 2`. */
const PEERS = /^(?:pair|node|vertex|id|name|participant|partner|member|end)(?:id|name)?$/;
/** Things that one participant may have several of, as in `choice 1,choice 2`. */
const TRAITS = /^(?:hla|choice|pref|rank|option|allele|antigen|round|day|week|phone|crossmatch)/;
const SERIES = ["012", "123", "abc", "xyz"];

/** The side that a heading such as `Donor` or `student_id` names. */
export function sideOf(heading: string): string | undefined {
  const name = wordsOf(heading).replace(/ ?(?:id|name|number)$| (?:no|code)$/, "");
  return [name, name.replace(/s$/, "")].find((form) => SIDES.has(form));
}

export function namesPlace(heading: string): boolean {
  return PLACES.test(wordsOf(heading).replace(/ ?(?:id|name|number|code)$/, ""));
}

/**
 * Whether two headings clearly name the two sides of a market, whatever other columns there are.
 * `student,project` and `mentor,mentee` do, but `student,advisor` does not.
 */
export function belongTogether(headings: readonly string[]): boolean {
  const [first = "", second = ""] = headings.map(sideOf);
  return (
    first.slice(0, 4) === second.slice(0, 4) || !(ATTENDANTS.test(first) || ATTENDANTS.test(second))
  );
}

/** Two headings that differ only in a final number or letter, such as `team_a` and `team_b`. */
export interface Twins {
  /** What their shared stem names: a word from `PEERS`, `SIDES` or `TRAITS`, or none of these. */
  readonly kind: "peers" | "sides" | "traits" | "unknown";
  /** Whether a third heading continues the count, so that the columns are a series, not a pair. */
  readonly goOn: boolean;
}

/** Describes the heading at `column` and the next heading, if the two are twins. */
export function twinsAt(headings: readonly string[], column: number): Twins | undefined {
  const [first, second, third] = [0, 1, 2].map((step) =>
    normalizeHeading(headings[column + step] ?? ""),
  );
  const stem = first.slice(0, -1);
  const series = SERIES.find((marks) => first === stem + marks[0] && second === stem + marks[1]);
  if (!series) return undefined;
  const other = TRAITS.test(stem) ? "traits" : "unknown";
  return {
    kind: PEERS.test(stem) ? "peers" : sideOf(stem) ? "sides" : other,
    goOn: third === stem + series[2],
  };
}
