import type { Settings } from "@stochmatch/workflow";
import { type Command, InvalidArgumentError, Option } from "commander";
import { collect, decimal, wholeNumber } from "./flags.js";

// The flags that say who takes part in a market, on what terms, and what has been decided.

export function marketOptions(): Option[] {
  return [
    new Option(
      "--participants <FILE>",
      "a table of vertex and any of budget, capacity, availability, importance, group, minimum and age; repeat for more",
    ).argParser(collect),
    new Option("--capacity <B>", "the most matches for each of the others (default: 1)").argParser(
      wholeNumber(0),
    ),
    new Option(
      "--availability <P>",
      "their chance of still being there at the end (default: 1)",
    ).argParser(decimal(0, 1)),
    new Option(
      "--minimum <N>",
      "their least number of matches, which shapes only the final matching (default: 0)",
    ).argParser(wholeNumber(0)),
    new Option(
      "--side <SIDE:VALUES>",
      "such values for one side of the pool, as firm:capacity=3,budget=5",
    ).argParser(parseSide),
    new Option(
      "--sensitized-importance <X>",
      "where the pool gives PRA: a highly sensitized patient's matches count X times",
    ).argParser(decimal(0)),
    new Option(
      "--lock <FILE>",
      "a table of pairs that must be matched, such as an earlier matching; repeat for more",
    ).argParser(collect),
    new Option("--forbid <FILE>", "a table of pairs that must not be; repeat for more").argParser(
      collect,
    ),
    new Option(
      "--without <NAME>",
      "someone who has withdrawn, in the pool or not; repeat for more",
    ).argParser(collect),
  ];
}

export function exchangeOptions(): Option[] {
  return [
    new Option(
      "--max-cycle <N>",
      "an exchange of single crossmatches, with cycles of up to N pairs (default: 2)",
    ),
    new Option(
      "--max-chain <N>",
      "the same, with chains of up to N transplants from an altruist (default: 0)",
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
      "a table of vertex,budget for those who have their own; repeat for more",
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
      "how far failures cluster by participant in all figures, such as 0.5 (default: 0)",
      decimal(0, 10),
    );
  addMarketFlags(command);
  addExchangeFlags(command);
  command.option(
    "--donor-budget <K>",
    "at most this many crossmatches for each donor, as --budget is for each patient",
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
