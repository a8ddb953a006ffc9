import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { startCluster, startWorker } from "../../packages/cluster/integration/processes.ts";
import { fromRoot, PUBLISHED, run, temporaryFolder } from "../repository.ts";

const PAGES = [
  "README.md",
  ...PUBLISHED.map((folder) => `${folder}/README.md`),
  ...readdirSync(fromRoot("docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

/** Every `js` and `sh` block runs. What cannot, such as a command that never ends, is marked `text`. */
const blocksOf = (page, language) =>
  Array.from(
    readFileSync(fromRoot(page), "utf8").matchAll(
      new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "gms"),
    ),
    ([, code]) => code,
  );
const pagesWith = (language) => PAGES.filter((page) => blocksOf(page, language).length > 0);

test("every package's README has an example", () => {
  const examples = [...pagesWith("js"), ...pagesWith("sh")];
  expect(examples).toEqual(
    expect.arrayContaining(PUBLISHED.map((folder) => `${folder}/README.md`)),
  );
});

test.each(pagesWith("js"))(
  "the code in %s runs, and prints what its comments say",
  async (page) => {
    // A page's blocks continue each other.
    const code = blocksOf(page, "js").join("\n");
    const redis = code.includes("REDIS_URL") ? (await startCluster()).url : undefined;
    if (redis) await startWorker(redis);
    const printed = await run(
      fromRoot("checks"),
      process.execPath,
      ["--input-type=module", "--eval", code],
      { REDIS_URL: redis, FORCE_COLOR: "0" },
    );
    const promised = Array.from(
      code.matchAll(/console\.log\(.*\); \/\/ (.*)/g),
      ([, line]) => `${line}\n`,
    );
    expect(printed).toBe(promised.join(""));
  },
);

test.each(pagesWith("sh"))("the commands in %s run, and end well", async (page) => {
  const folder = temporaryFolder(onTestFinished);
  cpSync(fromRoot("examples"), join(folder, "examples"), { recursive: true });
  const script = `
    npm() { command npm --prefix "$ROOT" "$@"; }
    stochmatch() { node "$ROOT/apps/cli/dist/main.js" "$@"; }
    exec 2>&1
    ${blocksOf(page, "sh").join("\n")}`;
  const printed = await run(folder, "bash", ["-e", "-c", script], { ROOT: fromRoot() });
  expect(printed).toMatch(/participant|pair|edge/);
  expect(printed).not.toMatch(/^(?:warning|error):/m);
});
