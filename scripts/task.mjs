// Usage: task.mjs TASK [TURBO'S FLAGS]   Installs if needed, and runs a turbo task.
import { install, pnpm } from "./workspace.mjs";

install();
pnpm([
  "exec",
  "turbo",
  "run",
  "--log-order=grouped",
  "--log-prefix=none",
  ...process.argv.slice(2),
]);
