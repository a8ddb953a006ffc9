import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const fromRoot = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

export default defineConfig({
  test: {
    // From the root, or from one package.
    include: ["{packages/*,apps/*,checks}/test/**/*.test.ts", "test/**/*.test.ts"],
    globalSetup: [fromRoot("scripts/vitest-setup.mjs")],
    setupFiles: [fromRoot("vitest.setup.ts")],
    // No test is timed: this only ends one that hangs.
    testTimeout: 120_000,
    // The default leaves a core idle, which on two is half.
    maxWorkers: "100%",
    // A worker keeps its modules from one file to the next, so their code is loaded and compiled
    // once. Tests therefore use `vi.spyOn`, which is undone after each, and never `vi.mock`.
    isolate: false,
    // Sibling packages load as built, exactly as users get them.
    server: { deps: { external: [/\/dist\//] } },
  },
});
