/** What a column can mean. */
export type Role =
  | "source"
  | "target"
  | "weight"
  | "probability"
  | "result"
  | "vertex"
  | "budget"
  | "capacity"
  | "availability"
  | "donor"
  | "patient"
  | "partner";

/** What one kind of table holds. */
export interface Schema {
  /** The columns that name things. Without known headings, they are the first with no other role. */
  readonly keys: readonly Role[];
  /** The other columns of interest. */
  readonly values: readonly Role[];
  /** Whether a cell after the keys is a value, and so not a heading. */
  isValue(cell: string): boolean;
  /** The roles of the columns when there are `width` of them and no header. */
  positions(width: number): readonly (Role | undefined)[];
}

const SPELLINGS: Readonly<Record<Role, readonly string[]>> = {
  source: ["from", "src", "u", "i", "sourceid", "fromid", "fromnodeid", "sourcenode", "tail"],
  target: [
    "to",
    "dst",
    "dest",
    "destination",
    "tgt",
    "v",
    "j",
    "targetid",
    "toid",
    "tonodeid",
    "targetnode",
    "head",
  ],
  weight: ["weights", "w", "wt", "score", "value", "utility", "benefit"],
  probability: [
    "probabilities",
    "p",
    "pr",
    "prob",
    "proba",
    "chance",
    "likelihood",
    "successprobability",
    "psuccess",
  ],
  result: ["results", "outcome", "passed", "testresult"],
  vertex: ["node", "name", "id", "label", "participant"],
  budget: ["limit", "tests", "slots", "capacity", "max"],
  capacity: ["capacities", "positions", "places", "seats", "openings", "vacancies", "quota"],
  donor: ["donorid", "donors", "source", "from", "src"],
  patient: ["patientid", "patients", "recipient", "recipientid", "target", "to", "dst"],
  partner: ["partnerid", "pairedpatient", "pairedrecipient"],
  availability: ["available", "avail"],
};

/** A heading without its case, spacing, punctuation or a unit in brackets. */
export function normalizeHeading(heading: string): string {
  // No heading of ours is long, and the patterns below would be slow on a huge cell.
  return heading
    .slice(0, 200)
    .normalize("NFKC")
    .toLowerCase()
    .replace(/(?<=\S\s?)[([][^([]*[)\]]$/, "")
    .replace(/[^\p{L}\p{N}]/gu, "");
}

/** The columns that could have a role. Its own name, if there, rules out other spellings. */
export function columnsFor(role: Role, headings: readonly string[]): number[] {
  const names = headings.map(normalizeHeading);
  const where = (test: (name: string) => boolean): number[] =>
    [...names.keys()].filter((column) => test(names[column]));
  const exact = where((name) => name === role);
  return exact.length > 0 ? exact : where((name) => SPELLINGS[role].includes(name));
}

/** How many of the cells are the heading of some role. */
export function knownHeadingCount(cells: readonly string[]): number {
  // An exchange's ends share spellings with other ends, which must not count twice.
  const roles = (Object.keys(SPELLINGS) as Role[]).filter(
    (role) => role !== "donor" && role !== "patient",
  );
  return roles.filter((role) => columnsFor(role, cells).length > 0).length;
}

/** Whether two headings name one kind of thing, as `pair 1` and `pair 2`, or `team_a` and `team_b`. */
export function areTwins(first: string, second: string): boolean {
  const [one, other] = [normalizeHeading(first), normalizeHeading(second)];
  const endings = `${one.slice(-1)}${other.slice(-1)}`;
  return one.slice(0, -1) === other.slice(0, -1) && ["01", "12", "ab", "xy"].includes(endings);
}

/** The column that the user means by `name`, or -1. */
export function findHeading(headings: readonly string[], name: string): number {
  if (headings.includes(name)) return headings.indexOf(name);
  const wanted = normalizeHeading(name);
  return wanted === "" ? -1 : headings.map(normalizeHeading).indexOf(wanted);
}

/** How many of a schema's roles have a heading among the cells. */
export function roleCount(
  cells: readonly string[],
  schema: Schema,
  named: Readonly<Record<string, string>> = {},
): number {
  return [...schema.keys, ...schema.values].filter(
    (role) =>
      (named[role] && findHeading(cells, named[role]) !== -1) || columnsFor(role, cells).length > 0,
  ).length;
}
