import { type Label, StochmatchError } from "@stochmatch/graph";
import { counted } from "@stochmatch/graph/internal";

/**
 * What is known about a test before it is run, by the name of its column. A blank is an empty
 * string, null, NaN, or a key that is left out.
 *
 * @category Fit probabilities
 */
export type Attributes = Readonly<Record<string, string | number | boolean | null | undefined>>;

/**
 * A test that has been run. Its participants need not be in any pool.
 *
 * @category Fit probabilities
 */
export interface PastTest {
  /** One participant. In a kidney exchange, the donor. */
  readonly source: Label;
  /** The other participant. */
  readonly target: Label;
  /** How the test turned out. */
  readonly passed: boolean;
  /** What was known beforehand. */
  readonly attributes?: Attributes;
}

/** With fewer results, even one flat rate is known only to about ±20 points. */
const MIN_RESULTS = 20;

/** The past tests, with their participants numbered. */
export interface History {
  readonly tests: readonly PastTest[];
  readonly participantCount: number;
  /** Per test: the numbers of its source and of its target. */
  readonly ends: readonly [Int32Array, Int32Array];
  /** Per test: 1 if it passed. */
  readonly outcomes: Uint8Array;
  readonly passCount: number;
}

/**
 * Checks the past tests and numbers their participants.
 *
 * @param hasSides - Whether a source and a target with the same name are different participants.
 */
export function openHistory(tests: readonly PastTest[], hasSides: boolean): History {
  const refuse = (message: string): never => {
    throw new StochmatchError("INVALID_ARGUMENT", message);
  };
  if (!Array.isArray(tests)) refuse("The history must be an array of { source, target, passed }.");
  const numbers = new Map<string, number>();
  const ends = (["source", "target"] as const).map((end) =>
    Int32Array.from(tests, (test, index) => {
      if (test?.[end] === undefined || typeof test.passed !== "boolean")
        refuse(`Past test ${index} needs a source, a target, and true or false as passed.`);
      const name = `${hasSides ? end : ""}:${test[end]}`;
      if (!numbers.has(name)) numbers.set(name, numbers.size);
      return numbers.get(name) as number;
    }),
  );
  const outcomes = Uint8Array.from(tests, ({ passed }) => +passed);
  const passCount = outcomes.reduce((sum, outcome) => sum + outcome, 0);
  if (tests.length < MIN_RESULTS) {
    refuse(
      `The history has too few results to learn from: ${tests.length}, where at least ${MIN_RESULTS} are needed. Add more, or plan with one probability of your own.`,
    );
  }
  if (passCount === 0 || passCount === tests.length) {
    const [all, missing] = passCount === 0 ? ["failed", "passed"] : ["passed", "failed"];
    refuse(
      `All ${counted(tests.length, "past test")} ${all}, so there is nothing to learn. The history must also list the tests that ${missing}.`,
    );
  }
  return { tests, participantCount: numbers.size, ends: [ends[0], ends[1]], outcomes, passCount };
}
