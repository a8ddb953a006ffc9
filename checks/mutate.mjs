// Usage: npm run mutate -- [TARGET]... [--share S] [--seed N] [--concurrency N]
// Makes small changes to the source, and counts those that the target's own tests catch.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { Stryker } from "@stryker-mutator/core";

const TARGETS = {
  mwm: "packages/mwm/src",
  rcrs: "packages/rcrs/src",
  stochastic: "packages/stochastic/src",
  exchange: "packages/exchange/src",
  paper: "packages/sparsifier/src/paper",
  planning: "packages/sparsifier/src/planning",
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    share: { type: "string", default: "1" },
    seed: { type: "string", default: "1" },
    concurrency: { type: "string", default: "2" },
  },
});

/** Whole files, or a share of their lines that depends on the seed and each line's own text. */
function placesIn(folder) {
  const files = readdirSync(folder, { recursive: true })
    .filter((file) => file.endsWith(".ts"))
    .map((file) => `${folder}/${file}`);
  if (Number(values.share) >= 1) return files;
  const isDrawn = (text) =>
    createHash("sha256").update(`${values.seed} ${text}`).digest().readUInt32BE() <
    values.share * 2 ** 32;
  return files.flatMap((file) =>
    readFileSync(file, "utf8")
      .split("\n")
      .flatMap((line, index) =>
        isDrawn(file + line) ? [`${file}:${index + 1}-${index + 1}`] : [],
      ),
  );
}

// Its copies of the repository come built.
process.env.STOCHMATCH_IS_BUILT = "1";
process.chdir(fileURLToPath(new URL("..", import.meta.url)));
for (const name of positionals.length > 0 ? positionals : Object.keys(TARGETS)) {
  if (!Object.hasOwn(TARGETS, name))
    throw new Error(`The targets are ${Object.keys(TARGETS).join(", ")}, and not ${name}.`);
  const results = await new Stryker({
    plugins: [import.meta.resolve("@stryker-mutator/vitest-runner")],
    testRunner: "vitest",
    // Not Stryker's `testFiles`, under which changes to code that runs on loading never take effect.
    vitest: { configFile: "vitest.config.ts", dir: TARGETS[name].split("/src")[0] },
    mutate: placesIn(TARGETS[name]),
    // Messages may be reworded, so tests pin only their telling parts.
    mutator: { excludedMutations: ["StringLiteral"] },
    concurrency: Number(values.concurrency),
    dryRunTimeoutMinutes: 20,
    timeoutFactor: 3,
    reporters: ["json", "progress-append-only"],
    jsonReporter: { fileName: `reports/${name}.json` },
  }).runMutationTest();

  const missed = results.filter(({ status }) => status === "Survived" || status === "NoCoverage");
  const caught = results.filter(({ status }) => status === "Killed" || status === "Timeout").length;
  for (const { fileName, location, replacement } of missed) {
    console.log(`Missed ${fileName}:${location.start.line + 1}: ${replacement.split("\n")[0]}`);
  }
  const total = caught + missed.length;
  console.log(`${name}: ${caught} of ${total} caught, ${Math.round((100 * caught) / total)}%.`);
}
