import { basename, extname } from "node:path";
import type { ReportOptions } from "@stochmatch/report";
import { VERSION } from "./version.js";

export interface Origin {
  readonly args: readonly string[];
  /** The pool first. */
  readonly inputs: readonly { name: string; sha256: string }[];
  readonly outputs: readonly string[];
  readonly remarks: readonly string[];
}

/** How a report was made. It gets forwarded, so files go by their names alone. */
export function describeOrigin({ args, inputs, outputs, remarks }: Origin): ReportOptions {
  const hide = folderHider([...inputs.map(({ name }) => name), ...outputs]);
  return {
    title: hide(inputs[0].name),
    assumptions: remarks.map(hide),
    provenance: {
      command: commandLine(args.map(hide)),
      version: VERSION,
      inputs: inputs.map(({ name, sha256 }) => ({ name: hide(name), sha256 })),
    },
  };
}

/** Files of one name in several folders are told apart by a number. */
function folderHider(paths: readonly string[]): (text: string) => string {
  const names = new Map<string, string>();
  for (const path of new Set(paths)) {
    const [stem, extension] = [basename(path, extname(path)), extname(path)];
    let name = stem + extension;
    for (let copy = 2; [...names.values()].includes(name); copy++)
      name = `${stem}-${copy}${extension}`;
    names.set(path, name);
  }
  const longestFirst = [...names.keys()].sort((a, b) => b.length - a.length);
  const anyPath = new RegExp(
    longestFirst.map((path) => path.replace(/\W/g, "\\$&")).join("|"),
    "g",
  );
  return (text) => text.replace(anyPath, (path) => names.get(path) ?? path);
}

/** The command as a shell would take it again. Where it ran does not matter, and may be secret. */
export function commandLine(args: readonly string[]): string {
  const isPlace = (arg: string, index: number): boolean =>
    /^--redis(?:=|$)/.test(arg) || (args[index - 1] === "--redis" && !arg.startsWith("-"));
  const quoted = (arg: string): string =>
    /^[\w.,:=/+-]+$/.test(arg) ? arg : `'${arg.replaceAll("'", "'\\''")}'`;
  return ["stochmatch", ...args.filter((arg, index) => !isPlace(arg, index)).map(quoted)].join(" ");
}
