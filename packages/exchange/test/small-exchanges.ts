import { exchangePool } from "@stochmatch/graph";
import { RandomStream } from "@stochmatch/stochastic";

export const allEdges = ({ edgeCount }) => [...Array(edgeCount).keys()];

/** Some patients bring two donors and some none. `weigh` turns a uniform number into a weight. */
export function randomExchange({ seed, patients, altruists = 0, density, weigh = () => 1 }) {
  const random = new RandomStream(seed, "test exchange").sequence(0);
  const donors = Array.from({ length: altruists }, (_, index) => ({
    donor: `a${index}`,
    partner: null,
  }));
  for (let patient = 0; patient < patients; patient++) {
    const count = [0, 1, 1, 1, 1, 2, 2][Math.floor(7 * random())];
    for (let own = 0; own < count; own++)
      donors.push({ donor: `d${patient}.${own}`, partner: patient });
  }
  const everyone = [...Array(patients).keys()];
  const crossmatches = donors.flatMap(({ donor }) =>
    everyone
      .filter(() => random() < density)
      .map((patient) => ({
        donor,
        patient,
        weight: weigh(random()),
        probability: 0.2 + 0.7 * random(),
      })),
  );
  return exchangePool(crossmatches, { donors, patients: everyone });
}

/** Every cycle and chain of `edges`, as lists of edges. It shares nothing with the solver. */
export function structuresOf({ graph, partners }, { maxCycle, maxChain }, edges) {
  const found = [];
  const extend = (path) => {
    const start = partners[graph.sources[path[0]]];
    const last = graph.targets[path.at(-1)];
    if (
      start === -1
        ? path.length <= maxChain
        : last === start && path.length >= 2 && path.length <= maxCycle
    )
      found.push(path);
    if (last === start || path.length >= (start === -1 ? maxChain : maxCycle)) return;
    for (const edge of edges) {
      const isNew = path.every((earlier) => graph.targets[earlier] !== graph.targets[edge]);
      if (isNew && partners[graph.sources[edge]] === last) extend([...path, edge]);
    }
  };
  for (const edge of edges) extend([edge]);
  return found;
}

/** The best total of `worth` over all choices of cycles and chains that share nobody. */
export function bruteForce(pool, caps, edges, worth = (edge) => pool.graph.weights[edge]) {
  const { sources, targets } = pool.graph;
  const totals = new Map([[0, 0]]);
  for (const structure of structuresOf(pool, caps, edges)) {
    const people = structure.reduce(
      (mask, edge) => mask | (1 << sources[edge]) | (1 << targets[edge]),
      0,
    );
    const value = structure.reduce((sum, edge) => sum + worth(edge), 0);
    for (const [taken, total] of [...totals]) {
      if ((taken & people) === 0 && total + value > (totals.get(taken | people) ?? -Infinity))
        totals.set(taken | people, total + value);
    }
  }
  return Math.max(...totals.values());
}

/** The mean of `bruteForce` over every way that `edges` can pass or fail. */
export function expectedOptimum(pool, caps, [edge, ...rest], passed = []) {
  if (edge === undefined) return bruteForce(pool, caps, passed);
  const chance = pool.graph.probabilities[edge];
  return (
    chance * expectedOptimum(pool, caps, rest, [...passed, edge]) +
    (1 - chance) * expectedOptimum(pool, caps, rest, passed)
  );
}

/** Each row is the donor's pair, the patient's pair, the weight and the probability. */
export const pairsOf = (...rows) =>
  exchangePool(
    rows.map(([donor, patient, weight, probability]) => ({ donor, patient, weight, probability })),
  );
