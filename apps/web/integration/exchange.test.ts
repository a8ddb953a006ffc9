import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { build, preview } from "vite";
import { expect, onTestFinished, test } from "vitest";
import { fromRoot, temporaryFolder } from "../../../checks/repository.ts";
import { launchBrowser } from "./browser.ts";

test("the exchange package solves in a browser, bundled as it comes", async () => {
  const root = temporaryFolder(onTestFinished);
  const entry = (name) => JSON.stringify(fromRoot("packages", name, "dist/index.js"));
  writeFileSync(join(root, "index.html"), '<script type="module" src="./main.js"></script>');
  writeFileSync(
    join(root, "main.js"),
    `import { exchangeRules, matchExchange } from ${entry("exchange")};
    import { exchangePool } from ${entry("graph")};
    const pool = exchangePool([1, 2, 3].map((donor) => ({ donor, patient: 1 + (donor % 3), weight: donor })));
    globalThis.solved = exchangeRules(pool, { maxCycle: 3 }).then((rules) => matchExchange(pool.graph, { rules }));`,
  );
  const config = { root, configFile: false, logLevel: "silent" };
  await build(config);
  const server = await preview({ ...config, preview: { host: "127.0.0.1", port: 0 } });
  const browser = await launchBrowser();
  onTestFinished(() => Promise.all([browser.close(), server.close()]));
  const page = await browser.newPage();
  await page.goto(server.resolvedUrls.local[0]);
  expect(await page.evaluate("solved")).toMatchObject({
    weight: 6,
    exchanges: [{ kind: "cycle" }],
  });
});
