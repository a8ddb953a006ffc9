import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{packages/*,apps/*,checks}/test/**/*.test.ts"],
    setupFiles: ["./vitest.setup.ts"],
    // No test is timed: this only ends one that hangs.
    testTimeout: 120_000,
    // The default leaves a core idle, which on two is half.
    maxWorkers: "100%",
    // Sibling packages load as built, exactly as users get them.
    server: { deps: { external: [/\/dist\//] } },
  },
});
