// Usage: start.mjs ENTRY [ARGUMENT]...   Builds if needed, then becomes the program at ENTRY.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { root, setUp } from "./workspace.mjs";

if (process.env.npm_lifecycle_event) stopWithNpm();
setUp();
const [entry] = process.argv.splice(2, 1);
// npm moves to the repository's root, but the user's paths start from where they typed.
process.chdir(process.env.INIT_CWD ?? ".");
await import(pathToFileURL(join(root, entry)).href);

/** npm starts us through a shell, which passes no signal on. So we notice when either has ended. */
function stopWithNpm() {
  const first = ancestry();
  const timer = setInterval(() => {
    if (ancestry() === first) return;
    clearInterval(timer);
    process.kill(process.pid, "SIGTERM");
  }, 250).unref();
}

/** The id of our parent and, if Linux says that it is a shell, of its own. An orphan gets a new one. */
function ancestry() {
  try {
    const stat = readFileSync(`/proc/${process.ppid}/stat`, "utf8");
    return `${process.ppid} ${/\(\w*sh\) \S (\d+)/.exec(stat)?.[1]}`;
  } catch {
    return `${process.ppid}`;
  }
}
