import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { startCluster, startWorker } from "../../packages/cluster/integration/processes.ts";
import { blocksOf, promisedBy } from "../pages.ts";
import { fromRoot, PUBLISHED, run, temporaryFolder } from "../repository.ts";

const PAGES = [
  "README.md",
  ...PUBLISHED.map((folder) => `${folder}/README.md`),
  ...readdirSync(fromRoot("docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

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
    // A page's blocks continue each other. The manual has the names of a git install.
    const code = blocksOf(page, "js")
      .join("\n")
      .replaceAll('from "stochmatch"', 'from "@stochmatch/workflow"')
      .replaceAll('"examples/', '"../examples/')
      .replaceAll('from "stochmatch/', 'from "@stochmatch/');
    const redis = code.includes("REDIS_URL") ? (await startCluster()).url : undefined;
    if (redis) await startWorker(redis);
    const printed = await run(
      fromRoot("checks"),
      process.execPath,
      ["--input-type=module", "--eval", code],
      { REDIS_URL: redis, FORCE_COLOR: "0" },
    );
    expect(printed).toBe(promisedBy(code));
  },
);

/** Commands, and the `output` block that may follow them. */
const SHOWN = /^(```sh\n(.*?)^```\n)(\n```output\n.*?^```\n)?/gms;

// After a deliberate change, `npm run test:integration -- examples --update` rewrites the pages.
test.each(pagesWith("sh"))("the commands in %s end well, and print what it shows", async (page) => {
  const folder = temporaryFolder(onTestFinished);
  cpSync(fromRoot("examples"), join(folder, "examples"), { recursive: true });
  const text = readFileSync(fromRoot(page), "utf8");
  const outputs = [];
  for (const [, , commands] of text.matchAll(SHOWN)) {
    const script = `
      stochmatch() { node "$ROOT/apps/cli/dist/main.js" "$@"; }
      npm() { test "$1 $2" = "start --"; stochmatch "\${@:3}"; }
      exec 2>&1
      ${commands}`;
    outputs.push(await run(folder, "bash", ["-e", "-c", script], { ROOT: fromRoot() }));
  }
  expect(outputs.join("")).not.toMatch(/^(?:warning|error):/m);
  const updated = text.replace(SHOWN, (_, block, __, shown) => {
    const output = outputs.shift();
    return shown ? `${block}\n\`\`\`output\n${output}\`\`\`\n` : block;
  });
  await expect(updated).toMatchFileSnapshot(fromRoot(page));

  // The results that ship are the page's own plans, filled in.
  const testsIn = (path) =>
    readFileSync(join(folder, path), "utf8").replace(/(?<=,)(?:pass|fail)$/gm, "");
  const plans = Array.from(text.matchAll(/--out (plan|round\d)\.csv/g), ([, name]) =>
    testsIn(`${name}.csv`),
  );
  const shipped = [...new Set(text.match(/examples\/[\w-]+-results[\w-]*\.csv/g))].map(testsIn);
  expect(shipped).toEqual(plans.slice(0, shipped.length));
});
