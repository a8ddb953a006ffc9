import { readFileSync } from "node:fs";
import { fromRoot } from "./repository.ts";

/** Every `js` and `sh` block runs. What cannot, such as a command that never ends, is marked `text`. */
export const blocksOf = (page, language) =>
  Array.from(
    readFileSync(fromRoot(page), "utf8").matchAll(
      new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "gms"),
    ),
    ([, code]) => code,
  );

/** What the comments after its `console.log`s say that some code prints. */
export const promisedBy = (code) =>
  Array.from(code.matchAll(/console\.log\(.*\); \/\/ (.*)/g), ([, line]) => `${line}\n`).join("");
