// Usage: task.mjs TASK [TURBO'S FLAGS]   Installs if needed, and runs a turbo task.
import { build, install, pnpm } from "./workspace.mjs";

const args = process.argv.slice(2);
install();
if (args.join(" ") === "build") build();
else pnpm(["exec", "turbo", "run", "--log-order=grouped", "--log-prefix=none", ...args]);
