import type { Diagnostics } from "../../base/diagnostics.js";
import { FileError } from "../../base/file-error.js";
import { LIMITS } from "../../base/limits.js";
import { refuseForeignArchive } from "../foreign-formats.js";

export function isZip(content: Uint8Array | string): content is Uint8Array {
  return (
    typeof content !== "string" && [0x50, 0x4b, 3, 4].every((byte, at) => content[at] === byte)
  );
}

export function refuseDamaged(diagnostics: Diagnostics): never {
  diagnostics.fail("this is a zip archive, but no readable xlsx workbook. Save it as xlsx or CSV.");
}

/** The XML files in a workbook's archive, by their paths in lower case. */
export async function unpack(
  bytes: Uint8Array,
  diagnostics: Diagnostics,
): Promise<Map<string, Uint8Array>> {
  // The library is loaded only here, so that reading a text file does not wait for it.
  const { unzipSync } = await import("fflate");
  const names: string[] = [];
  let unpacked = 0;
  let parts: Record<string, Uint8Array>;
  try {
    // No part is unpacked beyond its declared size, so adding up the declared sizes is enough to
    // enforce the limit.
    parts = unzipSync(bytes, {
      filter: ({ name, size, originalSize }) => {
        names.push(name);
        const isXml = /\.(?:xml|rels)$/i.test(name);
        if (isXml) unpacked += Math.max(size, originalSize);
        if (unpacked > LIMITS.workbookBytes) {
          diagnostics.tooLarge("a workbook may unpack to at most 256 MiB. Save the sheet as CSV.");
        }
        return isXml;
      },
    });
  } catch (error) {
    if (error instanceof FileError) throw error;
    refuseDamaged(diagnostics);
  }
  if (!names.some((name) => /workbook\d*\.xml$/i.test(name))) {
    refuseForeignArchive(names, diagnostics);
  }
  return new Map(
    Object.entries(parts).map(([name, part]) => [name.replaceAll("\\", "/").toLowerCase(), part]),
  );
}
