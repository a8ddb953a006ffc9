import type { PoolSource } from "@stochmatch/workflow/internal";
import exchange from "../../../../examples/exchange.csv?raw";
import interviews from "../../../../examples/interviews.csv?raw";
import kidney from "../../../../examples/kidney.csv?raw";

export const EXAMPLES = ["Kidney", "Interviews", "Exchange", "Large"] as const;
export type Example = (typeof EXAMPLES)[number];

/** The large one is too large to ship, so `generate` makes it. */
export async function exampleSource(
  example: Example,
  generate: () => Promise<string>,
): Promise<PoolSource> {
  const name = example.toLowerCase();
  const content =
    example === "Large"
      ? await generate()
      : { Kidney: kidney, Interviews: interviews, Exchange: exchange }[example];
  return {
    id: `example-${name}`,
    files: [{ name: `${name}.csv`, content }],
    options: example === "Exchange" ? { exchange: true } : {},
  };
}
