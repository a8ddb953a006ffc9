import type { Graph } from "@stochmatch/graph";
import { amount, counted } from "@stochmatch/graph/internal";
import type { Audit, AuditedProperty, Evaluation } from "@stochmatch/sparsifier";
import { interval, percent } from "@stochmatch/workflow/internal";

const GLOSSARY = [
  "x_e is an edge's probability of being in the best matching. M_c is the matching that Algorithm 3 makes of the",
  "crucial edges, and A the participants that it leaves available. Z_v is the load that Algorithm 2 would put",
  "on v, on average, from its non-crucial edges into A.",
];

export function labelsOf(graph: Graph, { vertices }: AuditedProperty): string[] {
  return vertices.map((vertex) => String(graph.label(vertex)));
}

export function describeAudit(graph: Graph, result: Audit): string[] {
  const { parameters, plan, matchProbabilitySamples } = result;
  const source = matchProbabilitySamples
    ? `estimated from ${counted(matchProbabilitySamples, "sample")}`
    : "exact";
  return [
    `${amount(result.crucialCount)} of ${counted(graph.edgeCount, "edge")} are crucial (x_e ≥ ${parameters.threshold}, ${source}).`,
    `Scheme ${result.scheme}, pruning ${parameters.pruning}, ${counted(plan.samples, "sample")}.`,
    ...GLOSSARY,
    "",
    ...result.properties.flatMap((property, index) =>
      describeProperty(graph, `Property ${index + 1}`, property),
    ),
    ...(result.sharperVariance.measured === null
      ? []
      : describeProperty(graph, "The sharper variance bound", result.sharperVariance)),
    "",
    ...describeWitness(result),
  ];
}

function describeProperty(graph: Graph, title: string, property: AuditedProperty): string[] {
  const { measured, low, high, computed, bound, relation, holds, note } = property;
  if (measured === null || low === null || high === null)
    return [`${title} is not tested: ${note}.`];
  const verdict = holds === null ? "COULD NOT HAVE FAILED" : holds ? "holds" : "FAILS";
  const place =
    property.vertices.length > 0 ? ` at ${labelsOf(graph, property).join(" and ")}` : "";
  const formula = computed === null ? "" : `, computed ${amount(computed, 3)}`;
  return [
    `${title} ${verdict}: counted ${amount(measured, 3)} (${amount(low, 3)} to ${amount(high, 3)})${formula}${place}; ` +
      `the bound is at ${relation === ">=" ? "least" : "most"} ${amount(bound, 3)}.`,
    `  That is ${note}.`,
  ];
}

function describeWitness({ lemma11, witness, plan, parameters }: Audit): string[] {
  const { combined, crucialOnly, combinedWins, crucialShare, approximation, clearedShare } =
    lemma11;
  if (plan.omniscient === 0)
    return ["No edge existed in any sample, so there is no witness to weigh."];
  const kept = (estimate: Evaluation): string =>
    `${percent(estimate.ratio)} (95% interval ${interval(estimate)})`;
  return [
    "Shares of the best possible weight, as counted:",
    `  M_c with Algorithm 2's matching   ${kept(combined)}`,
    `  the crucial edges' best matching  ${kept(crucialOnly)}`,
    `  the witness, the heavier of those ${kept(witness)}`,
    `  ${`the plan of ${counted(parameters.rounds, "round")}`.padEnd(34)}${kept(plan)}`,
    `The first was the heavier in ${amount(combinedWins)} of ${counted(plan.samples, "sample")}` +
      (combinedWins === 0 ? ", so the witness says nothing here of Algorithms 2 and 3." : "."),
    clearedShare === null
      ? "Algorithm 2 had no edge to use."
      : `Algorithm 2 cleared ${percent(clearedShare)} of its mass from overloaded participants.`,
    `Computed: the crucial edges hold σ = ${percent(crucialShare)} of the optimum, and the scheme promises α = ${amount(approximation, 3)}.`,
    `In the limit of the paper's parameters, and only there, Lemma 11 bounds the first by 1 − σ + ασ = ${percent(lemma11.combinedBound)},`,
    `the second by σ, and so the witness by ${percent(lemma11.bound)}.`,
  ];
}
