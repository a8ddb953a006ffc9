import { StochmatchError } from "@stochmatch/graph";
import { isSlipFor } from "@stochmatch/graph/internal";
import type { Objective } from "./objective.js";

// Our calls state their aim in two ways, `objective` and `maximize`, and other libraries in more.
// An aim in another call's words is harmless if it says what this call does anyway. If it says
// something else, ignoring it would give the worst matching where the best was asked for.

type Agrees = (value: unknown, objective: Objective) => boolean;

const AIMS: Readonly<Record<string, Agrees>> = {
  maximize: (value, objective) => Boolean(value) === objective.startsWith("max"),
  minimize: (value, objective) => Boolean(value) === objective.startsWith("min"),
  maxCardinality: (value, objective) => !value || objective !== "max-weight",
  objective: (value, objective) =>
    !/^(?:max|min)/i.test(String(value)) ||
    (objective.startsWith(String(value).slice(0, 3).toLowerCase()) &&
      (objective !== "max-weight" || !/card/i.test(String(value)))),
};

/**
 * Throws if an option that the call does not know asks for another aim than `objective`.
 *
 * @param own - The call's own option for its aim, if it has one.
 */
export function checkAim(
  options: object | undefined,
  objective: Objective,
  own: "objective" | "maximize" | undefined,
): void {
  for (const [key, value] of Object.entries(options ?? {})) {
    if (key === own || value === undefined) continue;
    const aim = Object.keys(AIMS).find((name) => isSlipFor(key, name));
    if (aim === undefined || AIMS[aim](value, objective)) continue;
    const remedy =
      own === "maximize"
        ? "Give maximize: true for the greatest total, or leave it out for the least."
        : `${own ? "Give" : "Use a MatchingSolver with"} objective: "max-weight", "max-cardinality", "min-weight" or "min-weight-perfect".`;
    throw new StochmatchError("INVALID_ARGUMENT", `This call has no option "${key}". ${remedy}`);
  }
}
