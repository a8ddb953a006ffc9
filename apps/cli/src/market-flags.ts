import type { Settings } from "@stochmatch/workflow";
import { type Command, InvalidArgumentError, Option } from "commander";
import { collect, decimal, wholeNumber } from "./flags.js";

// The flags that say who takes part in a market, on what terms, and what has been decided.

export function marketOptions(): Option[] {
  return [
    new Option(
      "--participants <FILE>",
      "a table with the column vertex and any of budget, capacity, availability, importance, group, minimum and age; repeat for more",
    ).argParser(collect),
    new Option(
      "--capacity <B>",
      "the most matches for a participant who has no capacity of their own (default: 1)",
    ).argParser(wholeNumber(0)),
    new Option(
      "--availability <P>",
      "the probability that a participant stays to the end, unless they have their own availability (default: 1)",
    ).argParser(decimal(0, 1)),
    new Option(
      "--minimum <N>",
      "the fewest matches wanted for a participant who has no minimum of their own; affects only the final matching (default: 0)",
    ).argParser(wholeNumber(0)),
    new Option(
      "--side <SIDE:VALUES>",
      "values for every participant on one side of the pool, which is named by its heading, as in source:capacity=3,budget=5",
    ).argParser(parseSide),
    new Option(
      "--sensitized-importance <X>",
      "count a highly sensitized patient's matches X times; the pool must give each patient's PRA",
    ).argParser(decimal(0)),
    new Option(
      "--lock <FILE>",
      "a table of matches that must be made, such as an earlier matching; repeat for more",
    ).argParser(collect),
    new Option(
      "--forbid <FILE>",
      "a table of matches that must not be made; repeat for more",
    ).argParser(collect),
    new Option(
      "--without <NAME>",
      "a participant who has withdrawn, whether or not the pool still lists them; repeat for more",
    ).argParser(collect),
  ];
}

export function exchangeOptions(): Option[] {
  return [
    new Option(
      "--max-cycle <N>",
      "treat the pool as a kidney exchange, with cycles of up to N pairs (default: 2)",
    ),
    new Option(
      "--max-chain <N>",
      "treat the pool as a kidney exchange, with chains of up to N transplants (default: 0)",
    ),
  ].map((option) => option.argParser(wholeNumber(0)));
}

export function addExchangeFlags(command: Command): void {
  command.optionsGroup("Kidney exchange:");
  for (const option of exchangeOptions()) command.addOption(option);
}

export function addMarketFlags(command: Command): void {
  command.optionsGroup("Participants:");
  for (const option of marketOptions()) command.addOption(option);
}

/** What shapes a round of tests, besides the budget per participant. */
export function addRoundFlags(command: Command): void {
  command
    .option(
      "--limits <FILE>",
      "a table of vertex,budget for participants with a budget of their own; repeat for more",
      collect,
    )
    .option("--total <N>", "at most this many tests in all", wholeNumber(0))
    .option("--results <FILE>", "the results of an earlier round; repeat for more", collect)
    .addOption(
      new Option(
        "--objective <NAME>",
        "max-cardinality aims at the number of matches, and lets weight break ties (default: max-weight)",
      ).choices(["max-weight", "max-cardinality"]),
    )
    .option(
      "--clustering <S>",
      "how strongly failures cluster by participant, such as 0.5; changes the estimates, not the plan (default: 0)",
      decimal(0, 10),
    );
  addMarketFlags(command);
  addExchangeFlags(command);
  command.option(
    "--donor-budget <K>",
    "at most this many crossmatches for each donor; --budget limits each patient",
    wholeNumber(0),
  );
}

/** `firm:capacity=3,budget=5`. The names of the values are the workflow's to check. */
function parseSide(text: string, earlier: Settings["sides"] = {}): Settings["sides"] {
  const [, side, list = ""] = /^(.+):([^:]+)$/s.exec(text) ?? [];
  const values = list.split(",").map((item) => {
    const [name, value] = item.split("=");
    if (value === undefined)
      throw new InvalidArgumentError("Give SIDE:NAME=NUMBER, such as firm:capacity=3,minimum=1.");
    return [name.trim(), decimal(0)(value)];
  });
  return { ...earlier, [side]: { ...earlier[side], ...Object.fromEntries(values) } };
}
