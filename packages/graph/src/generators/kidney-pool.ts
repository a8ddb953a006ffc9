import { type Crossmatch, type Donor, type ExchangePool, exchangePool } from "../exchange-pool.js";
import { type Edge, Graph } from "../graph.js";
import { Dice, type GeneratorOptions } from "./dice.js";
import { checkVertexCount, numbered } from "./sizes.js";

// The population is that of Saidman et al., Transplantation 81(5), 2006.
const BLOOD_TYPES = [
  { name: "O", antigens: 0b00, share: 0.4814 },
  { name: "A", antigens: 0b01, share: 0.3373 },
  { name: "B", antigens: 0b10, share: 0.1428 },
  { name: "AB", antigens: 0b11, share: 0.0385 },
] as const;
const SENSITIZATION = [
  { pra: 0.05, share: 0.7019 },
  { pra: 0.45, share: 0.2 },
  { pra: 0.9, share: 0.0981 },
] as const;

/** Keeps the edges, about one pair of pairs in twenty, within the generators' limit. */
const MAX_PAIRS = 20_000;

/** About one pair of pairs in four makes a crossmatch, and each is an object for a moment. */
const MAX_IN_EXCHANGE = 4000;

type BloodType = (typeof BLOOD_TYPES)[number];

interface Pair {
  readonly patient: BloodType;
  readonly donor: BloodType;
  /** The chance that the patient has antibodies against a random donor. */
  readonly pra: number;
  /** Points for the time that the patient has waited. */
  readonly waiting: number;
}

/**
 * A synthetic kidney exchange. A vertex is a patient with a willing but incompatible donor,
 * labelled like `pair-07-O-A` (patient's blood type, then donor's). An edge is a two-way swap that
 * passes on blood type and on a virtual crossmatch.
 *
 * Each of its two transplants scores points for waiting time and tissue match, which add up to the
 * weight, and passes the real crossmatch with probability 0.72, or 0.42 if the patient's PRA is
 * 0.75 or more. The points are made up.
 *
 * @category Generate a pool
 */
export function kidneyPool(options: GeneratorOptions & { readonly pairs: number }): Graph {
  const count = checkVertexCount("pairs", options.pairs, MAX_PAIRS);
  const dice = new Dice(options);
  const pairs = Array.from({ length: count }, () => incompatiblePair(dice));
  const labels = pairs.map(
    ({ patient, donor }, index) =>
      `${numbered("pair", index, count)}-${patient.name}-${donor.name}`,
  );
  function* swaps(): Generator<Edge> {
    for (let first = 0; first < count; first++) {
      for (let second = first + 1; second < count; second++) {
        const [a, b] = [pairs[first], pairs[second]];
        if (!canGive(a, b, dice) || !canGive(b, a, dice)) continue;
        yield {
          source: labels[first],
          target: labels[second],
          weight: points(a, dice) + points(b, dice),
          probability: (passPercent(a) * passPercent(b)) / 10_000,
        };
      }
    }
  }
  return Graph.fromEdges(swaps(), { vertices: labels });
}

/**
 * The size of a {@link kidneyExchange}.
 *
 * @category Generate a pool
 */
export interface KidneyExchangeOptions extends GeneratorOptions {
  /** The number of patients, each with a willing but incompatible donor. */
  readonly pairs: number;
  /**
   * The number of donors who come with no patient.
   * @defaultValue 0
   */
  readonly altruists?: number;
}

/**
 * The population of {@link kidneyPool} with altruists, and an edge for each single crossmatch. Labels
 * are like `patient-07-O`, `donor-07-A` and `altruist-2-B`, and end in the blood type.
 *
 * @category Generate a pool
 */
export function kidneyExchange(options: KidneyExchangeOptions): ExchangePool {
  const count = checkVertexCount("pairs", options.pairs, MAX_IN_EXCHANGE);
  const altruists = checkVertexCount("altruists", options.altruists ?? 0, MAX_IN_EXCHANGE);
  const dice = new Dice(options);
  const pairs = Array.from({ length: count }, () => incompatiblePair(dice));
  const types = pairs
    .map(({ donor }) => donor)
    .concat(Array.from({ length: altruists }, () => dice.pick(BLOOD_TYPES)));
  const patients = pairs.map(
    ({ patient }, index) => `${numbered("patient", index, count)}-${patient.name}`,
  );
  const donors = types.map(
    ({ name }, index): Donor => ({
      donor: `${index < count ? numbered("donor", index, count) : numbered("altruist", index - count, altruists)}-${name}`,
      partner: patients[index] ?? null,
    }),
  );
  function* crossmatches(): Generator<Crossmatch> {
    for (const [from, type] of types.entries()) {
      for (const [to, pair] of pairs.entries()) {
        if (from === to || !canGive({ donor: type }, pair, dice)) continue;
        yield {
          donor: donors[from].donor,
          patient: patients[to],
          weight: points(pair, dice),
          probability: passPercent(pair) / 100,
        };
      }
    }
  }
  return exchangePool(crossmatches(), { donors });
}

function incompatiblePair(dice: Dice): Pair {
  for (;;) {
    const pair = {
      patient: dice.pick(BLOOD_TYPES),
      donor: dice.pick(BLOOD_TYPES),
      pra: dice.pick(SENSITIZATION).pra,
      waiting: dice.integer(0, 30),
    };
    if (!canGive(pair, pair, dice)) return pair;
  }
}

function canGive(from: Pick<Pair, "donor">, to: Pair, dice: Dice): boolean {
  return (from.donor.antigens & ~to.patient.antigens) === 0 && !dice.chance(to.pra);
}

function points(recipient: Pair, dice: Dice): number {
  return 20 + recipient.waiting + 5 * dice.integer(0, 3);
}

function passPercent(recipient: Pair): number {
  return recipient.pra >= 0.75 ? 42 : 72;
}
