import { audit } from "@stochmatch/sparsifier";
import { ThreadExecutor } from "@stochmatch/threads";
import { ladder } from "../ladder.js";
import { signed, startTable, verdict } from "../report.js";

/** Towards the paper's: λ → 0, γ → 1 and t → ∞, on edges that grow ever less crucial. */
const STEPS = [
  { rungs: 16, pruning: 0.6, gamma: 0.3, rounds: 2 },
  { rungs: 32, pruning: 0.4, gamma: 0.45, rounds: 8 },
  { rungs: 64, pruning: 0.2, gamma: 0.55, rounds: 32 },
  { rungs: 128, pruning: 0.05, gamma: 0.65, rounds: 256 },
];

export async function benchmarkWitness(): Promise<void> {
  const executor = new ThreadExecutor();
  const row = startTable(
    "Rungs",
    "λ",
    "γ",
    "t",
    "σ",
    "Cleared",
    "Crucial only",
    "Combined",
    "1 − σ + ασ",
    "Combined wins",
  );
  const gaps: number[] = [];
  for (const { rungs, ...options } of STEPS) {
    const { lemma11 } = await audit(ladder(rungs), {
      ...options,
      threshold: 0.2,
      samples: 40,
      executor,
    });
    const { crucialShare, clearedShare, crucialOnly, combined, combinedBound, combinedWins } =
      lemma11;
    const shares = [
      crucialShare,
      clearedShare ?? 0,
      crucialOnly.ratio,
      combined.ratio,
      combinedBound,
    ];
    row(
      rungs,
      options.pruning,
      options.gamma,
      options.rounds,
      ...shares.map((share) => share.toFixed(3)),
      `${combinedWins} of 40`,
    );
    gaps.push(combined.ratio - combinedBound);
  }
  await executor.close();
  const last = gaps[gaps.length - 1];
  verdict(
    Math.abs(last) < 0.03,
    `the combined matching ends within 0.03 of the bound (${signed(last)}).`,
  );
}
