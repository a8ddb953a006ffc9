import type { InputFile } from "@stochmatch/io";
import { FORMAT, type Workload } from "./project.js";

// Recognizes a project file. Most inputs are plain pools, so the project's schema and its
// validation library are loaded only when a project is found.

/**
 * The project in a file that the playground has saved, or undefined for any other kind of file.
 *
 * @throws FileError for a project that is damaged, or too new.
 */
export async function openProjectFile(file: InputFile): Promise<Workload | undefined> {
  const start = decode(file.content.slice(0, 1024));
  if (!new RegExp(`^\\s*{.*"${FORMAT}"`, "s").test(start)) return undefined;
  const { readProjectFile } = await import("./project-file.js");
  return readProjectFile(file.name, () => decode(file.content, { fatal: true }));
}

export async function saveProjectFile(workload: Workload): Promise<string> {
  return (await import("./project-file.js")).writeProjectFile(workload);
}

/** Decodes a file, which an editor on Windows may have saved as UTF-16. */
function decode(content: InputFile["content"], options?: TextDecoderOptions): string {
  if (typeof content === "string") return content.replace(/^\ufeff/, "");
  const encoding = content[0] === 0xff ? "utf-16le" : content[0] === 0xfe ? "utf-16be" : "utf-8";
  return new TextDecoder(encoding, options).decode(content);
}
