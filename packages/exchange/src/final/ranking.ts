import {
  checkNumber,
  EdgeSubset,
  type Graph,
  type Label,
  StochmatchError,
} from "@stochmatch/graph";
import { advice, fillIn, isSlipFor, listed, listOf, quote } from "@stochmatch/graph/internal";
import type { MarketOptions } from "@stochmatch/sparsifier";
import type { Market, Request } from "@stochmatch/sparsifier/internal";
import { ALTRUIST, type ExchangeRules, rulesOf } from "../rules.js";
import { keepUseful } from "../structure/useful-arcs.js";

// Checks the ranking that the user gave, and gathers what its levels need, such as donors' ages.

/**
 * What an exchange is ranked by.
 *
 * @category Find cycles and chains
 */
export interface RankOptions {
  /**
   * Replaces `objective` with levels in order of priority, as a list or separated by commas. The
   * levels are `effective`, `size`, `threeway`, `backarcs`, `exchanges`, `weight`, `ukscore` and
   * `sum:COLUMN`. `uk` stands for `effective,size,threeway,backarcs,ukscore`. `ukscore` takes the
   * donors' ages from `participants`.
   */
  readonly rank?: string | readonly string[];
  /** The columns that `sum:COLUMN` may name, each with a number per edge. */
  readonly columns?: Readonly<Record<string, ArrayLike<number>>>;
}

export interface Ranking {
  readonly names: readonly string[];
  /** For each level of the form `sum:COLUMN`: the column's number for each edge. */
  readonly sums: ReadonlyMap<string, ArrayLike<number>>;
  /** The number of altruists who have not withdrawn, whether or not they suit anyone. */
  readonly altruistCount: number;
  /** Undefined if no age is known, or none is needed. */
  readonly ages: Ages | undefined;
}

export interface Ages {
  /** Each donor's age, by vertex. */
  readonly ofDonor: ReadonlyMap<number, number>;
  /** By patient: the ages of all their donors, including donors who suit nobody. */
  readonly byPatient: ReadonlyMap<number, readonly number[]>;
}

const UK = ["effective", "size", "threeway", "backarcs", "ukscore"];
const NAMES = [...UK, "exchanges", "weight"];

interface Donor {
  readonly label: Label;
  /** It is -1 for a donor who suits nobody, and so is not in the graph. */
  readonly vertex: number;
  /** A patient's vertex, or {@link ALTRUIST}. */
  readonly partner: number;
  readonly age: number | undefined;
}

export function resolveRanking(
  market: Market,
  { among }: Request,
  options: RankOptions & MarketOptions,
): Ranking | undefined {
  if (options.rank === undefined) return undefined;
  const { graph } = market;
  const rules = rulesOf(market);
  const names = levelNames(options.rank, rules);
  const useful = (maxCycle = rules.maxCycle): number[] => [
    ...keepUseful(graph, { ...rules, maxCycle }, new EdgeSubset(graph).copyFrom(among)),
  ];
  const sums = new Map(
    names
      .filter((name) => name.startsWith("sum:"))
      .map((name) => [name, columnOf(graph, name.slice(4), options, useful)]),
  );
  const donors = donorsOf(market, options);
  const needsAges = names.includes("ukscore") && donors.some(({ age }) => age !== undefined);
  return {
    names,
    sums,
    altruistCount: donors.filter(({ partner }) => partner === ALTRUIST).length,
    ages: needsAges ? agesOf(graph, donors, useful(0), useful()) : undefined,
  };
}

function refuse(message: ConstructorParameters<typeof StochmatchError>[1]): never {
  throw new StochmatchError("INVALID_ARGUMENT", message);
}

function levelNames(rank: string | readonly string[], rules: ExchangeRules): string[] {
  const given = [rank].flat().flatMap((text) => String(text).split(","));
  const names = given.flatMap((text) => {
    const name = text.trim().replace(/^[^:]*/, (word) => word.toLowerCase());
    if (name === "uk") return UK;
    if (NAMES.includes(name) || /^sum:./.test(name)) return name;
    const meant = NAMES.find((known) => isSlipFor(name, known));
    return refuse(
      `${quote(text)} is no level.${meant ? ` Did you mean ${meant}?` : ""} The levels are ${listOf([...NAMES, "sum:COLUMN"])}, and uk stands for the first five.`,
    );
  });
  if (names.length === 0) refuse("A ranking needs at least one level, such as size.");
  const short = names.find((name) => name === "effective" || name === "backarcs");
  if (short && (rules.maxCycle > 3 || rules.maxChain > 2)) {
    refuse(
      advice`The level ${short} is defined only for cycles of up to 3 and chains of up to 2. Lower ${fillIn(rules.maxCycle > 3 ? "maxCycle" : "maxChain")}, or rank by other levels.`,
    );
  }
  return [...new Set(names)];
}

function columnOf(
  graph: Graph,
  name: string,
  options: RankOptions,
  useful: () => number[],
): ArrayLike<number> {
  const columns = { weight: graph.weights, probability: graph.probabilities, ...options.columns };
  const headings = Object.keys(columns);
  const heading = [
    name,
    ...headings.filter((own) => own.toLowerCase() === name.toLowerCase()),
  ].find((own) => headings.includes(own));
  const values =
    columns[heading as keyof typeof columns] ??
    refuse(
      `The level sum:${name} needs a column ${quote(name)}, and the pool has only ${listed(headings.map(quote))}.`,
    );
  const blank = useful().find((edge) => !Number.isFinite(values[edge]));
  if (blank === undefined) return values;
  const { source, target } = graph.edge(blank);
  return refuse(
    `The level sum:${name} needs a number for each crossmatch, and that of ${quote(String(source))} with ${quote(String(target))} has none.`,
  );
}

/** Lists the donors who have not withdrawn, including donors who suit nobody. */
function donorsOf(market: Market, { participants = [], without = [] }: MarketOptions): Donor[] {
  const { graph, availability } = market;
  const { partners } = rulesOf(market);
  const rows = new Map(participants.map((own) => [own.vertex, own]));
  const ageOf = (label: Label): number | undefined => {
    const age = rows.get(label)?.age;
    return age === undefined
      ? age
      : checkNumber(`The age of ${JSON.stringify(label)}`, age, { min: 0, max: 150 });
  };
  const donors: Donor[] = [];
  partners.forEach((partner, vertex) => {
    if (availability[vertex] === 0) return;
    const label = graph.label(vertex);
    // Where an id names a pair, an age given for that id is the donor's age.
    const pair =
      partner >= 0 && label === `donor:${graph.label(partner)}` ? graph.label(partner) : label;
    if (partner !== vertex)
      donors.push({ label, vertex, partner, age: ageOf(label) ?? ageOf(pair) });
  });
  for (const { vertex: label, partner, availability: own } of participants) {
    if (partner === undefined || graph.vertexOf(label) !== -1) continue;
    if (own === 0 || without.includes(label)) continue;
    if (partner !== null && graph.vertexOf(partner) === -1) continue;
    const patient = partner === null ? ALTRUIST : graph.vertexOf(partner);
    donors.push({ label, vertex: -1, partner: patient, age: ageOf(label) });
  }
  return donors;
}

/**
 * Gathers the donors' ages, and throws if an age that `ukscore` may need is missing.
 *
 * @param inChains - The crossmatches that lie on a chain. A chain may end at any of their patients,
 * whose donor then gives to the waiting list.
 * @param useful - The crossmatches that lie on a cycle or a chain.
 */
function agesOf(
  graph: Graph,
  donors: readonly Donor[],
  inChains: readonly number[],
  useful: readonly number[],
): Ages {
  const givers = new Set(useful.map((edge) => graph.sources[edge]));
  const chainEnds = new Set(inChains.map((edge) => graph.targets[edge]));
  const ages = { ofDonor: new Map<number, number>(), byPatient: new Map<number, number[]>() };
  const lacking: string[] = [];
  for (const { label, vertex, partner, age } of donors) {
    if (age === undefined) {
      if (givers.has(vertex) || chainEnds.has(partner)) lacking.push(quote(String(label)));
      continue;
    }
    ages.ofDonor.set(vertex, age);
    ages.byPatient.set(partner, [...(ages.byPatient.get(partner) ?? []), age]);
  }
  const remedy = advice`Give it in ${fillIn("participants")}, under donor, partner and age.`;
  if (lacking.length > 0)
    refuse(
      advice`The level ukscore needs each donor's age, and has none for ${listed(lacking)}. ${remedy}`,
    );
  const alone = [...chainEnds].filter((patient) => !ages.byPatient.has(patient));
  if (alone.length > 0) {
    const names = listed(alone.map((patient) => quote(String(graph.label(patient)))));
    refuse(
      advice`A chain may end at ${names}, and the level ukscore then needs the age of a donor who would give to the waiting list. ${remedy}`,
    );
  }
  return ages;
}
