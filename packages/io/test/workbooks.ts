import { strToU8, zipSync } from "fflate";

/** A cell as raw XML: its attributes, and what is inside it. */
export const raw = (attributes, inside) => ({ attributes, inside });

/** A number under the format at that position of the workbook's `formats`, from 1. */
export const styled = (style, value) => raw(`s="${style}"`, `<v>${value}</v>`);

function cellXml(cell) {
  if (cell === null) return "<c/>";
  if (typeof cell === "number") return `<c><v>${cell}</v></c>`;
  if (typeof cell === "string") return `<c t="inlineStr"><is><t>${cell}</t></is></c>`;
  return `<c ${cell.attributes}>${cell.inside}</c>`;
}

/** The XML files of a workbook. A sheet's name may end in `!` to hide it, and a row may be `hidden`. */
export function workbookParts(sheets, { formats = [], settings = "", strings = "" } = {}) {
  const names = Object.keys(sheets);
  const link = (id, kind, to) => `<Relationship Id="${id}" Type="x/${kind}" Target="${to}"/>`;
  const rowXml = (row) =>
    `<row${row.hidden ? ' hidden="1"' : ""}>${row.map(cellXml).join("")}</row>`;
  const entry = (name, id) =>
    `<sheet name="${name.replace("!", '" state="hidden')}" r:id="sheet${id}"/>`;
  const codes = formats.map((code, at) =>
    typeof code === "string" ? `<numFmt numFmtId="${200 + at}" formatCode='${code}'/>` : "",
  );
  const ids = [0, ...formats.map((code, at) => (typeof code === "string" ? 200 + at : code))];
  return {
    "_rels/.rels": `<Relationships>${link("a", "officeDocument", "/xl/workbook.xml")}</Relationships>`,
    "xl/workbook.xml": `<workbook>${settings}<sheets>${names.map(entry).join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${link("a", "styles", "styles.xml")}${link("b", "sharedStrings", "strings.xml")}${names.map((_, id) => link(`sheet${id}`, "worksheet", `${id}.xml`)).join("")}</Relationships>`,
    "xl/styles.xml": `<styleSheet><numFmts>${codes.join("")}</numFmts><cellStyleXfs><xf numFmtId="9"/></cellStyleXfs><cellXfs>${ids.map((id) => `<xf numFmtId="${id}"/>`).join("")}</cellXfs></styleSheet>`,
    "xl/strings.xml": `<sst>${strings}</sst>`,
    ...Object.fromEntries(
      names.map((name, id) => [
        `xl/${id}.xml`,
        `<worksheet><sheetData>${sheets[name].map(rowXml).join("")}</sheetData></worksheet>`,
      ]),
    ),
  };
}

export function zip(parts) {
  const bytes = Object.entries(parts).map(([path, part]) => [
    path,
    typeof part === "string" ? strToU8(part) : part,
  ]);
  return zipSync(Object.fromEntries(bytes), { level: 0 });
}

export const workbook = (sheets, options) => zip(workbookParts(sheets, options));
