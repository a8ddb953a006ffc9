import type { Command } from "commander";

const WORDS: readonly [word: string, meaning: string][] = [
  ["pool", "a table of possible matches: source,target,weight,probability"],
  ["participant", "someone who may be matched; in files also called a vertex"],
  ["edge", "one possible match, a row of the pool"],
  ["weight", "what a match is worth"],
  ["test", "what shows whether one match works, such as an interview"],
  ["plan", "the tests to run, with an empty column for pass or fail"],
  ["budget", "the most tests for one participant in one round"],
  ["capacity", "the most matches for one participant"],
  ["share", "a plan's expected weight over that of testing everything; in files, ratio"],
  ["strategy", "a rule that chooses the tests"],
  ["policy", "several rounds of tests, each planned with the results of the earlier rounds"],
  ["sample", "one simulated outcome of all tests"],
  ["crossmatch", "the lab's test of one donor with one patient"],
  ["cycle", "each patient's donor gives to the next patient, the last to the first"],
  ["chain", "an altruist gives to a patient, whose donor gives to the next, and so on"],
  ["altruist", "a donor with no patient"],
  ["PRA", "the percentage of donors against whom a patient has antibodies"],
  ["swap", "a cycle of two pairs"],
  ["Algorithm 1", "the paper's plan: the best matchings of several samples together"],
  ["x_e", "an edge's probability of being in the best matching if everything is tested"],
  ["crucial", "an edge whose x_e is high; the paper's proof treats these edges separately"],
  ["activation", "in the paper's proof, an edge being offered to the matching"],
  ["contention resolution", "deciding which of the edges that are offered to accept"],
];

/** Explains the words that a command's help uses, and no others. */
export function explainWords(command: Command): string {
  const help = command.helpInformation().replace(/\s+/g, " ").toLowerCase();
  const used = WORDS.filter(([word]) => new RegExp(`\\b${word.toLowerCase()}`).test(help));
  const lines = used.map(([word, meaning]) => `  ${word.padEnd(12)} ${meaning}`);
  return lines.length > 0 ? `\nWords:\n${lines.join("\n")}` : "";
}
