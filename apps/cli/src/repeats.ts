import type { Command } from "commander";
import { say, type Terminal } from "./terminal.js";

/**
 * Warns when a flag that holds one value is given another, since only the last one counts. It is no
 * error, as scripts put their own flags before those of their caller. Flags that collect lose nothing.
 */
export function warnOfRepeats(command: Command, terminal: Terminal): void {
  for (const child of command.commands) warnOfRepeats(child, terminal);
  const earlier = new Map<string, { value: unknown; typed: string }>();
  for (const option of command.options) {
    const name = option.attributeName();
    command.on(`option:${option.name()}`, (argument?: string | null) => {
      const value = command.getOptionValue(name);
      const typed = [option.long, argument].filter(Boolean).join(" ");
      const last = earlier.get(name);
      if (last && !includes(value, last.value))
        say(terminal, [`${typed} replaces ${last.typed}.`], "warning: ");
      earlier.set(name, { value, typed });
    });
  }
}

/** Whether a flag's new value still has all of its old one. */
function includes(now: unknown, before: unknown): boolean {
  if (Array.isArray(before)) return (now as unknown[]).length >= before.length;
  if (typeof before !== "object" || before === null) return now === before;
  return Object.entries(before).every(([key, item]) =>
    includes((now as Record<string, unknown>)[key], item),
  );
}
