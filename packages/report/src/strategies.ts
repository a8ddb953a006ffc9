import type { StrategyName } from "@stochmatch/sparsifier";

interface Look {
  readonly colour: string;
  readonly meaning: string;
}

/**
 * The colours follow the palettes of Okabe and Ito, and of Tol. The strategies that are usually
 * compared stay distinct under each kind of colour blindness.
 */
const LOOKS: Readonly<Record<StrategyName, Look>> = {
  auto: { colour: "#0b5cad", meaning: "tries the promising strategies, and keeps the best plan" },
  gain: {
    colour: "#332288",
    meaning: "adds the tests that gain most beside those already planned",
  },
  priced: {
    colour: "#882255",
    meaning: "adds the crossmatches that complete valuable cycles and chains",
  },
  iterated: { colour: "#009e73", meaning: "matches by weight times probability, again and again" },
  sampling: {
    colour: "#d55e00",
    meaning: "tests the best matchings of simulated outcomes, as the paper does",
  },
  independent: {
    colour: "#cc79a7",
    meaning: "draws each test by its probability of being in the best matching",
  },
  edcs: { colour: "#e69f00", meaning: "spreads the tests evenly over the participants" },
  "top-k": { colour: "#56b4e9", meaning: "takes the highest weight times probability first" },
  random: { colour: "#999999", meaning: "picks tests at random, as a baseline" },
  optimistic: { colour: "#999933", meaning: "tests what would be best if every test passed" },
  exhaustive: { colour: "#117733", meaning: "tries every plan, which only a tiny pool allows" },
};
const OWN_COLOURS = ["#000000", "#aa4499", "#44aa99", "#664400"];

/** A strategy's colour depends on its name alone, so that it is the same in every chart. */
export function strategyLook(name: string): Look {
  if (Object.hasOwn(LOOKS, name)) return LOOKS[name as StrategyName];
  const sum = [...name].reduce((total, char) => total + char.charCodeAt(0), 0);
  return {
    colour: OWN_COLOURS[sum % OWN_COLOURS.length],
    meaning: "is a rule of the author's own",
  };
}
