import { APPLICATION } from "../cells/workbook/workbook.js";

const SCHEMAS = "http://schemas.openxmlformats.org";
const LINKS = `${SCHEMAS}/officeDocument/2006/relationships`;
const TYPES = "application/vnd.openxmlformats-officedocument";

export const MAIN_NAMESPACE = `${SCHEMAS}/spreadsheetml/2006/main`;
export const SHEET_PATH = "xl/worksheets/sheet1.xml";
/** Indices into the `cellXfs` list below. Both styles use number format 49, which is text. */
export const STYLES = { text: 1, heading: 2 };

/** The XML files of a one-sheet workbook, by path, except for the sheet itself. */
export function fixedParts(sheetName: string): Record<string, string> {
  const links = (targets: Record<string, string>): string =>
    `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${Object.entries(targets)
      .map(
        ([kind, to], at) =>
          `<Relationship Id="rId${at + 1}" Type="${LINKS}/${kind}" Target="${to}"/>`,
      )
      .join("")}</Relationships>`;
  const type = (path: string, kind: string): string =>
    `<Override PartName="/${path}" ContentType="${TYPES}.${kind}+xml"/>`;
  const font = (weight: string): string =>
    `<font>${weight}<sz val="11"/><name val="Calibri"/></font>`;
  const style = (format: number, fontId: number): string =>
    `<xf numFmtId="${format}" fontId="${fontId}" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/>`;
  return {
    "[Content_Types].xml": `<Types xmlns="${SCHEMAS}/package/2006/content-types">${[
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
      '<Default Extension="xml" ContentType="application/xml"/>',
      type("xl/workbook.xml", "spreadsheetml.sheet.main"),
      type(SHEET_PATH, "spreadsheetml.worksheet"),
      type("xl/styles.xml", "spreadsheetml.styles"),
      type("docProps/app.xml", "extended-properties"),
    ].join("")}</Types>`,
    "_rels/.rels": links({
      officeDocument: "xl/workbook.xml",
      "extended-properties": "docProps/app.xml",
    }),
    "docProps/app.xml": `<Properties xmlns="${SCHEMAS}/officeDocument/2006/extended-properties"><Application>${APPLICATION}</Application></Properties>`,
    "xl/workbook.xml": `<workbook xmlns="${MAIN_NAMESPACE}" xmlns:r="${LINKS}"><bookViews><workbookView/></bookViews><sheets><sheet name="${sheetName}" sheetId="1" r:id="rId1"/></sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": links({
      worksheet: "worksheets/sheet1.xml",
      styles: "styles.xml",
    }),
    "xl/styles.xml": `<styleSheet xmlns="${MAIN_NAMESPACE}">${[
      `<fonts count="2">${font("")}${font("<b/>")}</fonts>`,
      '<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>',
      '<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>',
      '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>',
      `<cellXfs count="3">${style(0, 0)}${style(49, 0)}${style(49, 1)}</cellXfs>`,
      '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>',
    ].join("")}</styleSheet>`,
  };
}
