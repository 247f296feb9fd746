import { strToU8, zipSync } from "fflate";

type Cell = string | number;

/** An xlsx file with these sheets, each an array of rows. */
export function workbook(sheets: Record<string, Cell[][]>): Uint8Array {
  const names = Object.keys(sheets);
  const schema = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  const cell = (value: Cell, column: number, row: number): string => {
    const content = typeof value === "number" ? `><v>${value}</v>` : ` t="inlineStr"><is><t>${value}</t></is>`;
    return `<c r="${"ABC"[column]}${row}"${content}</c>`;
  };
  const sheet = (rows: Cell[][]): string[] =>
    rows.map(
      (cells, at) => `<row r="${at + 1}">${cells.map((value, column) => cell(value, column, at + 1)).join("")}</row>`,
    );
  const parts: Record<string, string> = {
    "xl/workbook.xml": `<workbook xmlns:r="${schema}"><sheets>${names.map((name, at) => `<sheet name="${name}" r:id="r${at}"/>`).join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${names.map((_, at) => `<Relationship Id="r${at}" Type="${schema}/worksheet" Target="worksheets/sheet${at}.xml"/>`).join("")}</Relationships>`,
  };
  for (const [at, name] of names.entries())
    parts[`xl/worksheets/sheet${at}.xml`] =
      `<worksheet><sheetData>${sheet(sheets[name]).join("")}</sheetData></worksheet>`;
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])));
}
