import { normalizeHeading, wordsOf } from "./headings.js";

/** What the two sides of a market are commonly called. */
const SIDES = new Set(
  `advisor agent applicant buyer candidate child client company course customer doctor donor driver
  employee employer firm guest hospital host intern interviewee interviewer item job machine man
  mentee mentor nurse order paper passenger patient person player position project recipient
  resident reviewer rider role room school seller shift slot student supervisor task teacher team
  tutee tutor user vehicle volunteer woman worker`.split(/\s+/),
);
/** Sides that are as often a detail of a row: each student's advisor, each interview's room. */
const ATTENDANTS = /^(?:advisor|agent|interviewer|mentor|room|supervisor|teacher|team|tutor)$/;
/** What people apply to, and may also come from. These are sides only where the others leave room. */
const PLACES =
  /^(?:class|club|college|department|internship|lab|placement|post|programme|program|thesis|topic|university|vacancy|ward|workshop)$/;
/** What participants of one kind are called, as in `pair 1,pair 2`. */
const PEERS = /^(?:pair|node|vertex|id|name|participant|partner|member|end)(?:id|name)?$/;
/** What one participant has two of. */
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

/** Whether two sides make a market whatever else the table has, as `student,project` and `mentor,mentee` do. */
export function belongTogether(headings: readonly string[]): boolean {
  const [first = "", second = ""] = headings.map(sideOf);
  return (
    first.slice(0, 4) === second.slice(0, 4) || !(ATTENDANTS.test(first) || ATTENDANTS.test(second))
  );
}

/** Two headings that count one thing, as `team_a` and `team_b` do. */
export interface Twins {
  /** Whether they name `pair 1` and the like, a side, what one participant has two of, or neither. */
  readonly kind: "peers" | "sides" | "traits" | "unknown";
  /** Whether a third goes on counting, which makes a series and no pair. */
  readonly goOn: boolean;
}

/** What the headings at `column` and after it are, if they are twins. */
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
