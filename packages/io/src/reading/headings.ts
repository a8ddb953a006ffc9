// Scores how well a column's heading fits a role, so that users need not rename their columns. For
// the weight, `weight` fits best, then a known synonym such as `score`, and then a phrase such as
// `Match score`. Case, spacing and units in brackets are ignored. A heading such as `P(fail)` is
// recognized as the opposite of a probability of passing.

/**
 * What a column can mean. `failure` is the probability of failing, which a table may give instead
 * of `probability`.
 */
export type Role =
  | "source"
  | "target"
  | "weight"
  | "probability"
  | "failure"
  | "result"
  | "vertex"
  | "budget"
  | "capacity"
  | "availability"
  | "importance"
  | "group"
  | "minimum"
  | "age"
  | "donor"
  | "patient"
  | "partner";

/** What one kind of table holds. */
export interface Schema {
  /** The roles of the columns that name participants. */
  readonly keys: readonly Role[];
  /** The other columns of interest. */
  readonly values: readonly Role[];
  /** Whether a cell after the keys is a value, and so not a heading. */
  isValue(cell: string): boolean;
  /** Whether a first row is the header, though one of its cells could be a value. */
  headsRows?(cells: readonly string[]): boolean;
  /** For a file that accompanies a pool: whether the pool has a participant of this name. */
  readonly knows?: (name: string) => boolean;
  /** The roles of the columns when there are `width` of them and no header. */
  positions(width: number): readonly (Role | undefined)[];
}

const list = (text: string): string[] => text.split(" ");

const SPELLINGS: Readonly<Record<Role, readonly string[]>> = {
  source: list("from src u i sourceid fromid fromnodeid sourcenode tail"),
  target: list("to dst dest destination tgt v j targetid toid tonodeid targetnode head"),
  weight: list("weights w wt score value utility benefit"),
  probability: list("probabilities p pr prob proba chance likelihood successprobability psuccess"),
  failure: [],
  result: list("results outcome passed testresult"),
  vertex: list("node name id label participant"),
  budget: list(
    "limit tests slots capacity max maximum interviews crossmatches maxtests maxinterviews maxcrossmatches",
  ),
  capacity: list(
    "capacities positions places seats openings vacancies quota spots headcount maxmatches maxstudents maxsize maxload",
  ),
  donor: list("donorid donors donorname donorno donornumber"),
  patient: list(
    "patientid patients patientname patientno patientnumber recipient recipients recipientid recipientname recipientno recipientnumber",
  ),
  partner: list("partnerid pairedpatient pairedrecipient"),
  availability: list("available avail"),
  importance: [],
  group: [],
  minimum: list("minmatches minimummatches"),
  age: list("donorage"),
};

const COST = /\b(?:costs?|distances?|dist|penalty|price)\b|\b(?:lower|less|smaller) is better/;
const CHANCE =
  /\b(?:prob|proba|probability|chance|likelihood)\b|^(?:1 )?pr? (?:succ|pass|match|accept|compat|edge|fail|reject|incompat|not? )|^1 p$|(?:success|pass|fail|failure) p$/;
const RATE = /\b(?:success|pass|accept|acceptance|fail|failure|rejection) (?:rate|risk)\b/;
const FAILING =
  /\b(?:fail|reject|incompatib|declin|refus|unsuccess|unavailab|drop|absen|withdr|cancel|loss|miss|error)/;
const COMPLEMENT = /(?:^|[([])\s*1\s*[-−]\s*\p{L}/u;
const NEGATION = /\b(?:no|not|non)\b/;

/**
 * Words that suggest a role even within a longer heading, as in `Match Score`. They fit less well
 * than a heading from `SPELLINGS`.
 */
const PHRASES: Readonly<Partial<Record<Role, readonly RegExp[]>>> = {
  weight: [
    COST,
    /\b(?:scores?|utility|benefit|similarity|affinity|profit)\b/,
    // `weight` needs one of these words before it, because `Donor weight` is a body weight.
    /\b(?:edge|arc|link|match|pair|total) (?:weight|value)\b/,
  ],
  probability: [CHANCE, RATE],
  failure: [CHANCE, RATE, /^(?:risk of )?fail(?:ure|ing)?$/],
  result: [/\b(?:results?|outcome|retest)\b/, /^(?:pass|failed|pass fail)$/],
  donor: [/^(?:source|from|src)$/],
  patient: [/^(?:target|to|dst)$/],
};

const ID = "(?:id|code|name|no|nr|num|number|ref|key)";
const GIVER = "(?:donors?|donating|giver|giving|spender|donneur|donante|donatore)";
const RECEIVER =
  "(?:patients?|recipients?|receiver|receiving|receptor|receveur|ricevente|empfänger|ontvanger)";
const idOf = (who: string): RegExp =>
  new RegExp(`^(?:(?:${ID}|pair)(?:of)?)?${who}(?:pair)?${ID}?$`);

/**
 * Patterns for other headings that state a role outright, such as `ID of donor`. They are matched
 * without spaces or punctuation, and fit less well than a heading from `SPELLINGS`.
 */
const FORMS: Readonly<Partial<Record<Role, RegExp>>> = {
  donor: idOf(GIVER),
  patient: idOf(RECEIVER),
  partner: new RegExp(
    `^(?:(?:paired|partnered|registered|linked)(?:with|to)(?:${RECEIVER})?|partner(?:${RECEIVER})?|(?:paired|intended|incompatible|associated|original|own|related|donors|for)${RECEIVER}|(?:donor|gives|giving|donates)for|onbehalfof)${ID}?$`,
  ),
};

const DIRECTIONS = {
  donor: new RegExp(`\\b(?:${GIVER}|from|source|src)\\b`),
  patient: new RegExp(`\\b(?:${RECEIVER}|to|target|dst)\\b`),
};

/** Headings are cut to this length, because the patterns here would be slow on a huge cell. */
const MAX_LENGTH = 200;

/** A heading's words in lower case, separated by single spaces. Words in brackets are kept. */
export function wordsOf(heading: string): string {
  return heading
    .slice(0, MAX_LENGTH)
    .normalize("NFKC")
    .replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{L})(?=\d)/gu, " ")
    .toLowerCase()
    .replace(/^(p|prob)(?=fail|pass)/, "$1 ")
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim();
}

/** A heading without its case, spacing or punctuation. */
function lettersOf(heading: string): string {
  return wordsOf(heading).replaceAll(" ", "");
}

/** A heading without its case, spacing, punctuation or a unit in brackets. */
export function normalizeHeading(heading: string): string {
  return formsOf(heading).name;
}

/** A heading in each form that is compared, worked out once for all roles. */
interface Forms {
  readonly words: string;
  readonly letters: string;
  readonly name: string;
  readonly isReversed: boolean;
}

function formsOf(heading: string): Forms {
  const words = wordsOf(heading);
  const letters = words.replaceAll(" ", "");
  const bare = heading.slice(0, MAX_LENGTH).replace(/(?<=\S\s?)[([][^([]*[)\]]$/, "");
  const isNegated = NEGATION.test(words) || COMPLEMENT.test(heading.slice(0, MAX_LENGTH));
  return {
    words,
    letters,
    name: bare === heading ? letters : lettersOf(bare),
    isReversed: FAILING.test(words) !== isNegated,
  };
}

/** Whether a heading is the role's own name, so that nothing about it is guessed. */
export function isOwnName(role: Role, heading: string): boolean {
  return lettersOf(heading) === role;
}

export function isSpelling(role: Role, heading: string): boolean {
  const name = normalizeHeading(heading);
  return name === role || SPELLINGS[role].includes(name);
}

/** Whether a heading speaks of failing, as `P(fail)`, `P(no match)` and `1-p` do. */
export function isReversed(heading: string): boolean {
  return formsOf(heading).isReversed;
}

/** Whether a heading says that lower values are better, as `cost` and `rank` do. */
export function isCost(heading: string): boolean {
  const words = wordsOf(heading);
  return COST.test(words) || /\b(?:ranks?|rankings?|travel times?|minutes|km|miles)\b/.test(words);
}

/**
 * Which end of a transplant a heading refers to: the donor for `Donating hospital`, for example.
 * Returns undefined if the heading refers to both ends or to neither.
 */
export function directionOf(heading: string): "donor" | "patient" | undefined {
  const words = wordsOf(heading);
  const [gives, receives] = [DIRECTIONS.donor.test(words), DIRECTIONS.patient.test(words)];
  return gives === receives ? undefined : gives ? "donor" : "patient";
}

/** Whether a heading hints that its column holds each donor's partner, as `Spouse` does. */
export function mayNamePartner(heading: string): boolean {
  const words = wordsOf(heading);
  return (
    /\b(?:pair(?:ed|ing)?|partners?|couple|spouse|relative|intended|linked|behalf)\b/.test(words) &&
    !isTrait(heading)
  );
}

/** Whether a heading names a patient's PRA (panel reactive antibody). */
export function isPra(heading: string): boolean {
  return new RegExp(`^(?:${RECEIVER})?c?pra$`).test(normalizeHeading(heading));
}

/** Whether a name in a matrix marks a row or a column of totals or averages. */
export function isTotal(name: string): boolean {
  return /^(?:(?:grand|row|column|col)?totals?|(?:row|column|col)?(?:sums?|averages?|avg|means?)|totalscore)$/.test(
    normalizeHeading(name),
  );
}

/** Whether a name in a matrix marks a row or a column of capacities. */
export function isCapacityMargin(name: string): boolean {
  return isSpelling("capacity", name);
}

/**
 * Whether a name might mark a margin, such as a row of totals. A participant could also have such a
 * name.
 */
export function mayBeMargin(name: string): boolean {
  return (
    isTotal(name) ||
    isCapacityMargin(name) ||
    /^(?:(?:sub)?total|sum|average|mean) |^(?:subtotal|overall|all|count|median|minimum|maximum|supply|demand|needed|required|slots|limit|σ)$/.test(
      wordsOf(name),
    )
  );
}

/**
 * Scores how well a heading fits a role: 3 for the role's own name, 2 for a synonym in `SPELLINGS`,
 * 1.5 for a pattern in `FORMS`, 1 for a phrase in `PHRASES`, and otherwise 0.
 */
export function fitOf(role: Role, heading: string): number {
  return fitOfForms(role, formsOf(heading));
}

function fitOfForms(role: Role, { words, letters, name, isReversed }: Forms): number {
  const isChance = role === "probability" || role === "failure";
  if (isChance && isReversed !== (role === "failure")) return 0;
  if (letters === role) return 3;
  if (name === role || SPELLINGS[role].includes(name)) return 2;
  if (role === "failure" && (name === "probability" || SPELLINGS.probability.includes(name)))
    return 2;
  if (FORMS[role]?.test(name)) return 1.5;
  // The writers put `pool_` before an extra column's heading so that it is not given a role.
  if (words.startsWith("pool ") || (role === "weight" && CHANCE.test(words))) return 0;
  return PHRASES[role]?.some((phrase) => phrase.test(words)) ? 1 : 0;
}

/** The columns that fit a role best. */
export function columnsFor(role: Role, headings: readonly string[]): number[] {
  return bestColumns(role, headings.map(formsOf));
}

function bestColumns(role: Role, headings: readonly Forms[]): number[] {
  const fits = headings.map((forms) => fitOfForms(role, forms));
  const best = fits.reduce((most, fit) => Math.max(most, fit), 1);
  return [...fits.keys()].filter((column) => fits[column] === best);
}

// The roles whose headings suggest that a row is the header of a list. `donor` and `patient` are
// left out, because they could just as well name a matrix's axes. Participants' traits such as
// `age` are left out too, because any pool may have them among its extra columns.
const TELLING_ROLES = (Object.keys(SPELLINGS) as Role[]).filter(
  (role) => !/^(?:donor|patient|importance|group|minimum|age)$/.test(role),
);

/** Whether a cell is the heading of some role. */
export function isKnownHeading(cell: string): boolean {
  const forms = formsOf(cell);
  return TELLING_ROLES.some((role) => fitOfForms(role, forms) > 0);
}

/** Counts the roles whose own name, or a synonym, is among the cells. */
export function knownHeadingCount(cells: readonly string[]): number {
  const names = new Set(cells.map(normalizeHeading));
  return TELLING_ROLES.filter((role) => [role, ...SPELLINGS[role]].some((name) => names.has(name)))
    .length;
}

/** The column that the user means by `name`, or -1. */
export function findHeading(headings: readonly string[], name: string): number {
  if (headings.includes(name)) return headings.indexOf(name);
  for (const simplify of [lettersOf, normalizeHeading]) {
    const column = headings.map(simplify).indexOf(simplify(name));
    if (column !== -1 && simplify(name) !== "") return column;
  }
  return -1;
}

/** How many of the cells are headings of a schema's roles, with each role counted once. */
export function roleCount(
  cells: readonly string[],
  schema: Schema,
  named: Readonly<Record<string, string>> = {},
): number {
  const forms = cells.map(formsOf);
  const columns = [...schema.keys, ...schema.values].map((role) => {
    const column = named[role] ? findHeading(cells, named[role]) : -1;
    return column === -1 ? bestColumns(role, forms)[0] : column;
  });
  return new Set(columns.filter((column) => column !== undefined)).size;
}

const TRAIT =
  /\b(?:dates?|time|timestamp|day|year|notes?|comments?|status|age|gender|sex|e ?mail|phone|grade|level|city|town|country|region|cent(?:re|er)|site|blood|abo|pra|cpra|hla|mismatch(?:es)?|type|group|round|priority)\b|^(?:id|no|nr|row|index)$/;

/** Whether a heading names a detail of a participant or a row, such as an age or a date. */
export function isTrait(heading: string): boolean {
  return TRAIT.test(wordsOf(heading));
}
