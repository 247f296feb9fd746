// What a workbook's sheets have in common: their names, the shared strings and the number formats.

import type { Archive } from "./archive.js";
import { damaged, tooLarge, WorkbookError } from "./errors.js";
import { NumberFormat } from "./number-format.js";
import { decodeString, isTextPiece } from "./rich-text.js";
import { isTrue } from "./xml.js";

export interface Book {
  /** The worksheets, hidden ones too, in the order of their tabs. */
  sheets: { name: string; part: string }[];
  strings: string[];
  /** The number format of a cell with this style. */
  formatOf(style: number): NumberFormat;
  /** Whether the writer asked for every formula to be calculated on opening, because it cannot calculate. */
  isUncalculated: boolean;
}

/** The most cells in the grids of all the sheets that are read, and the most shared strings. */
export const MAX_CELLS = 30_000_000;

/** Other kinds of zip, each by a part that identifies it. */
const OTHER_KINDS = {
  "xl/workbook.bin": "a binary Excel workbook (.xlsb). Save it as xlsx or CSV",
  "content.xml": "an OpenDocument file, such as .ods. Save it as xlsx or CSV",
  "word/document.xml": "a Word document (.docx). Save the list as plain text, or its table as xlsx or CSV",
  "ppt/presentation.xml": "a PowerPoint presentation (.pptx). Save the list as plain text",
  "Index/Document.iwa": "a document of Apple's Numbers or Pages. Export it as xlsx or CSV",
};

export function readBook(archive: Archive): Book {
  const main = findMainPart(archive);
  const relationships = archive.relationships(main);
  const sheets: Book["sheets"] = [];
  let uses1904 = false;
  let isUncalculated = false;
  archive.visit(main, {
    open(name, attribute, parent) {
      if (name === "workbookPr" && parent === "workbook") uses1904 = isTrue(attribute("date1904"));
      if (name === "calcPr") isUncalculated = isTrue(attribute("fullCalcOnLoad"));
      if (name !== "sheet" || parent !== "sheets") return;
      // A sheet without an id is a module of macros.
      const id = attribute("id");
      if (!id) return;
      const target = relationships.get(id);
      if (!target) throw damaged("a sheet is missing");
      if (target.type === "worksheet") sheets.push({ name: decodeString(attribute("name") ?? ""), part: target.part });
    },
  });

  const partOf = (type: string): string | undefined =>
    [...relationships.values()]
      .flatMap((target) => (target.type === type ? [target.part] : []))
      .concat(`xl/${type}.xml`)
      .find((part) => archive.has(part));
  const strings = readStrings(archive, partOf("sharedStrings"));
  return { sheets, strings, formatOf: readFormats(archive, partOf("styles"), uses1904), isUncalculated };
}

function findMainPart(archive: Archive): string {
  for (const [part, kind] of Object.entries(OTHER_KINDS))
    if (archive.has(part)) throw new WorkbookError(`This is ${kind}.`);
  const targets = [...archive.relationships("").values()];
  const main = targets.find(({ type }) => type === "officeDocument")?.part ?? "xl/workbook.xml";
  if (!archive.has(main)) throw new WorkbookError("This is a zip archive, and no xlsx workbook. Unpack it first.");
  return main;
}

function readStrings(archive: Archive, part: string | undefined): string[] {
  const strings: string[] = [];
  if (part === undefined) return strings;
  let pieces = "";
  archive.visit(part, {
    close(name, text, parent) {
      if (isTextPiece(name, parent)) pieces += text;
      if (name !== "si") return;
      if (strings.push(decodeString(pieces)) > MAX_CELLS) throw tooLarge("it has over 30 million strings");
      pieces = "";
    },
  });
  return strings;
}

function readFormats(archive: Archive, part: string | undefined, uses1904: boolean): Book["formatOf"] {
  const codes = new Map<number, string | undefined>();
  const idByStyle: number[] = [];
  if (part !== undefined)
    archive.visit(part, {
      open(name, attribute, parent) {
        const id = (): number => Number(attribute("numFmtId") ?? 0);
        if (name === "numFmt" && parent === "numFmts") codes.set(id(), attribute("formatCode") || "General");
        if (name === "xf" && parent === "cellXfs") idByStyle.push(id());
      },
    });

  const formats = new Map<number, NumberFormat>();
  return (style) => {
    const id = idByStyle[style] ?? 0;
    if (!formats.has(id)) formats.set(id, new NumberFormat(id, codes.get(id), uses1904));
    return formats.get(id)!;
  };
}
