import assert from "node:assert/strict";
import { test } from "node:test";
import { strToU8, zipSync } from "fflate";
import { reporterFor } from "../../src/cli/input/lists.js";
import { FileMessages } from "../../src/decode/file-messages.js";
import { UnreadableCell } from "../../src/lists/tables/unreadable-cell.js";
import { readSheets } from "../../src/lists/formats/xlsx/workbook.js";

const SCHEMA = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

function zip(parts, options = {}) {
  const entries = Object.entries(parts).map(([name, xml]) => [name, typeof xml === "string" ? strToU8(xml) : xml]);
  return Buffer.from(zipSync(Object.fromEntries(entries), options));
}

/** The parts of a workbook. A sheet is the XML of its rows, or null for a chart. Style 1 has the number `format`. */
function parts(sheets, { format = 0, strings = "", settings = "", merged = [] } = {}) {
  const names = Object.keys(sheets);
  const tabs = names.map((name, at) => `<sheet name="${name}" ${at ? 'state="hidden"' : ""} r:id="r${at}"/>`);
  const links = names.map((name, at) => {
    const type = sheets[name] === null ? "chartsheet" : "worksheet";
    return `<Relationship Id="r${at}" Type="${SCHEMA}/${type}" Target="sheet${at}.xml"/>`;
  });
  const merges = `<mergeCells>${merged.map((range) => `<mergeCell ref="${range}"/>`).join("")}</mergeCells>`;
  const isCustom = typeof format === "string";
  const code = isCustom ? `<numFmt numFmtId="164" formatCode='${format.replaceAll("<", "&lt;")}'/>` : "";
  const styles = `<cellXfs><xf/><xf numFmtId="${isCustom ? 164 : format}"/></cellXfs>`;
  return {
    "xl/workbook.xml": `<workbook xmlns:r="${SCHEMA}">${settings}<sheets>${tabs.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${links.join("")}</Relationships>`,
    "xl/styles.xml": `<styleSheet><numFmts>${code}</numFmts><cellStyleXfs><xf/></cellStyleXfs>${styles}</styleSheet>`,
    "xl/sharedStrings.xml": `<sst>${strings}</sst>`,
    ...Object.fromEntries(
      names.map((name, at) => [
        `xl/sheet${at}.xml`,
        `<worksheet><sheetData>${sheets[name]}</sheetData>${merges}</worksheet>`,
      ]),
    ),
  };
}

const workbook = (sheets, options = {}) => zip(parts(sheets, options));
const text = (value, reference = "") => `<c r="${reference}" t="inlineStr"><is><t>${value}</t></is></c>`;
const number = (value) => `<c s="1"><v>${value}</v></c>`;
const row = (...cells) => `<row>${cells.map((cell) => (cell.startsWith("<") ? cell : text(cell))).join("")}</row>`;

async function read(context, bytes, wanted = []) {
  const { mock } = context.mock.method(console, "error", () => {});
  const sheets = readSheets(bytes, new FileMessages("l.xlsx", reporterFor({})), wanted, [["keyword"]]);
  return {
    names: sheets.map(({ name }) => name),
    lines: sheets[0].rows.map(({ line }) => line),
    grid: sheets[0].rows.map(({ cells }) => cells),
    warnings: mock.calls.map((call) => call.arguments[0]).join("\n"),
  };
}

// Each case: a format's code or built-in id, the stored number, the text, and a warning if one is due.
const numbers = [
  [0, "12345678901234567890", "12345678901234567890"],
  [0, "1.23456789012E+11", "123456789012"],
  [0, "0.30000000000000004", "0.3"],
  ["[$-409]General", "123456789012", "123456789012"],
  [49, "123456789012", "123456789012"],
  [1, "12345678901234567", "12345678901234567"],
  ["00000", "2134", "02134"],
  ["000\\-00\\-0000", "123456789", "123-45-6789"],
  ["[<=9999999]###\\-####;\\(###\\)\\ ###\\-####", "6175551234", "(617) 555-1234"],
  ["hh:mm", "0.34722222222222227", "08:20"],
  ["[h]:mm", "1.5", "36:00"],
  ["dd/mm/yyyy", "45356", "05/03/2024"],
  ["[$-407]d\\. mmmm yyyy", "45356", "5. März 2024"],
  ["[$-1010409]d mmm yyyy", "45356", "5 Mar 2024"],
  [9, "0.07", "7%"],
  [10, "0.125", "12.50%"],
  [2, "1.1", "1.10"],
  ['_("$"* #,##0.00_)', "12.5", "$12.50"],
  ["# ?/?", "1.5", "1 1/2"],
  ["[$€-407]0.00", "1.5", "€1.50"],
  ["yyyy-mm-dd", "1000000000", "1000000000", /in full/],
  [14, "45356", "2024-03-05", /A1 .*date that each locale/],
  [22, "45356.5", "2024-03-05T12:00:00", /date that each locale/],
  [31, "45356", "2024-03-05", /date that each locale/],
  ["[$-F800]dddd\\,\\ mmmm\\ dd\\,\\ yyyy", "45356", "2024-03-05", /date that each locale/],
  ['[$-411]ggge"年"m"月"d"日"', "45356", "2024-03-05", /date that each locale/],
  ["[$-1070000]d/m/yyyy", "45356", "2024-03-05", /date that each locale/],
  [20, "0.34722222222222227", "8:20", /time that each locale/],
  [3, "1234567", "1,234,567", /separators/],
  [2, "3.14159", "3.14", /rounds/],
  [9, "0.125", "13%", /rounds/],
  [11, "123456789012", "123456789012", /in full/],
  ["0000-0000-0000-0000", "4111111111111111", "4111111111111111", /in full/],
  [";;;", "42", "42", /in full/],
  ["[DBNum1]0", "42", "42", /not understood/],
  ['0"', "42", "42", /not understood/],
  [200, "42", "42", /not understood/],
];
for (const [format, stored, shown, warning = /^$/] of numbers)
  test(`${stored} under the format ${format} is ${shown}`, async (context) => {
    const { grid, warnings } = await read(context, workbook({ S: row(number(stored)) }, { format }));
    assert.deepEqual(grid, [[shown]]);
    assert.match(warnings, warning);
  });

const IN_1904 = '<workbookPr date1904="true"/>';
const UNCALCULATED = '<calcPr fullCalcOnLoad="1"/>';
const RUNS = "<r><rPr><b/></rPr><t>東</t></r>\n<r><t xml:space='preserve'>京 </t></r><rPh><t>トウキョウ</t></rPh>";

// Each case: what it shows, a cell's XML, its text or its problem, and the workbook's options.
const cells = [
  ["a date of 1904", number(43894), "2024-03-05", { format: "yyyy-mm-dd", settings: IN_1904 }],
  ["a duration in a workbook of 1904", number(1.5), "36:00:00", { format: 46, settings: IN_1904 }],
  ["an ISO date", '<c t="d" s="1"><v>2024-03-05T08:20:00</v></c>', "5.3.24 08:20", { format: "d\\.m\\.yy hh:mm" }],
  ["an ISO date of 1904", '<c t="d" s="1"><v>2024-03-05</v></c>', "2024", { format: "yyyy", settings: IN_1904 }],
  ["an ISO time", '<c t="d" s="1"><v>08:20:00</v></c>', "08:20", { format: "hh:mm" }],
  ["a boolean", '<c t="b"><v>0</v></c>', "FALSE"],
  ["shared rich text", '<c t="s"><v>1</v></c>', "東京 ", { strings: `<si><t/></si><si>${RUNS}</si>` }],
  ["inline rich text", `<c t="inlineStr"><is>${RUNS}</is></c>`, "東京 "],
  ["escapes", text("a_x000D_\r\nb_x005F_x000D_&amp;lt;&#x1F600;&#233;<![CDATA[&amp;]]>"), "a\nb_x000D_&lt;😀é&amp;"],
  ["text with a prefix", '<c t="str" s="1"><v>7a</v></c>', "ID-7a", { format: '"ID-"@' }],
  ["text under an accounting format", '<c t="str" s="1"><v>a</v></c>', "a", { format: "_(0_);_(0_);_(0_);_(@_)" }],
  ["a formula's result", '<c t="str"><f>UPPER(B1)</f><v>CAT</v></c>', "CAT"],
  ["a formula's empty result", '<c t="str"><f>""</f><v></v></c>', ""],
  ["a formula's result of 0", "<c><f>1-1</f><v>0</v></c>", "0"],
  ["an error", '<c t="e"><v>#N/A</v></c>', /A1 holds an error/],
  ["a formula without a result", "<c><f>B1</f><v/></c>", /result was not saved/],
  ["a text formula without a result", '<c t="str"><f>B1</f></c>', /result was not saved/],
  ["a placeholder for a result", "<c><f>B1</f><v>0</v></c>", /result was not saved/, { settings: UNCALCULATED }],
  ["a missing shared string", '<c t="s"><v>9</v></c>', /damaged/],
  ["a number that is none", number("0x1f"), /damaged/],
];
for (const [name, xml, expected, options] of cells)
  test(`reads ${name}`, async (context) => {
    const { grid, warnings } = await read(context, workbook({ S: row(xml, "next") }, options));
    const [[cell]] = grid;
    assert.equal(warnings, "");
    if (typeof expected === "string") return assert.equal(cell, expected);
    assert.ok(cell instanceof UnreadableCell);
    assert.equal(cell.reference, "A1");
    assert.match(cell.problem, expected);
  });

test("a guess beside the key column is no cause for a warning", async (context) => {
  const bytes = workbook({ S: row("keyword", "added") + row("cat", number(45356)) }, { format: 14 });
  const { grid, warnings } = await read(context, bytes);
  assert.deepEqual([grid[1], warnings], [["cat", "2024-03-05"], ""]);
});

test("a merged value belongs to each of its rows, unless it is a heading", async (context) => {
  const rows = [
    ["Title", "hidden"],
    ["keyword", "to"],
    ["", "(French)"],
    ["cat", "chat"],
    ["tomcat", ""],
  ];
  const merged = ["A1:B1", "A2:A3", "B4:B6"];
  const { grid } = await read(context, workbook({ S: rows.map((cells) => row(...cells)).join("") }, { merged }));
  assert.deepEqual(grid, [["Title", ""], rows[1], rows[2], rows[3], ["tomcat", "chat"]]);
});

test("reads prefixes, absolute targets, strict OOXML, UTF-16 and parts of any name", async (context) => {
  const strict = "http://purl.oclc.org/ooxml/officeDocument/relationships";
  const link = (id, type, target) => `<Relationship Id="${id}" Type="${strict}/${type}" Target="${target}"/>`;
  const links = link("a", "worksheet", "/Data/My%20Sheet.xml") + link("b", "sharedStrings", "../text.xml");
  const bytes = zip({
    "_rels/.rels": `\ufeff<Relationships>${link("a", "officeDocument", "/book/main.xml")}</Relationships>`,
    "book/main.xml": '<x:workbook><x:sheets><x:sheet name="R&amp;D" sheetId="4" rel:id="a"/></x:sheets></x:workbook>',
    "book/_rels/main.xml.rels": `<Relationships>${links}</Relationships>`,
    "text.xml": Buffer.from("\ufeff<x:sst><x:si><x:t>café</x:t></x:si></x:sst>", "utf16le"),
    "data/my sheet.xml": `<?xml version="1.0"?>\r\n<x:worksheet><x:sheetData><x:row r="3"/>
      <x:row><x:c/><x:c t="s"><x:v>0</x:v></x:c></x:row></x:sheetData></x:worksheet>\n`,
  });
  assert.deepEqual(await read(context, bytes), { names: ["R&D"], lines: [4], grid: [["", "café"]], warnings: "" });
});

test("keeps spaces, escapes and characters that the edge of a chunk cuts", async (context) => {
  const values = Array.from({ length: 20_000 }, (_, index) => ` ${index}é & 😀 `);
  const rows = values.map((value) => row(value.replace("&", "&amp;")));
  assert.deepEqual((await read(context, workbook({ S: rows.join("") }))).grid.flat(), values);
});

const SHEETS = { Chart: null, Notes: row("x"), List: row("keyword"), Empty: "", "C++": row("y"), "C#": row("z") };

test("warns once of every filled sheet that is not read", async (context) => {
  const { names, warnings } = await read(context, workbook(SHEETS));
  assert.deepEqual(names, ["List"]);
  assert.match(warnings, /^[^\n]*"List" was read, and not "Notes", "C\+\+", "C#"\.[^\n]*--sheet\.$/);
});

test("reads each wanted sheet once, and does not count a chart", async (context) => {
  const { names, warnings } = await read(context, workbook(SHEETS), ["c#", "notes", "1", "Empty"]);
  assert.deepEqual([names, warnings], [["C#", "Notes", "Empty"], ""]);
  await assert.rejects(read(context, workbook(SHEETS), ["Chart"]), /no sheet "Chart". The sheets are "Notes", /);
});

test("two cells far apart are two rows", async (context) => {
  const { lines, grid } = await read(context, workbook({ S: row(text("a", "A1")) + row(text("b", "XFD1048576")) }));
  assert.deepEqual([lines, grid[1][16383]], [[1, 1048576], "b"]);
});

/** `bytes` with the first `from` overwritten. */
function overwrite(bytes, from, to) {
  bytes.write(to, bytes.indexOf(from));
  return bytes;
}

/** A zip whose last entry claims to unpack to 100 bytes. */
function understate(bytes) {
  bytes.writeUInt32LE(100, bytes.lastIndexOf("PK\x01\x02") + 24);
  return bytes;
}

const sparse = (rowCount) => row(text("a", "XFD1")) + row("b").repeat(rowCount);
const withSheet = (xml) => zip({ ...parts({ S: "" }), "xl/sheet0.xml": xml });
const refusals = [
  ["an .ods", () => zip({ mimetype: "", "content.xml": "" }), /OpenDocument.*\.ods/],
  ["an .xlsb", () => zip({ "xl/workbook.bin": "" }), /\.xlsb/],
  ["a .docx", () => zip({ "word/document.xml": "" }), /\.docx/],
  ["another zip", () => zip({ "list.txt": "secret" }), /zip archive.*Unpack/],
  ["text", () => Buffer.from("secret"), /damaged/],
  ["a zip cut short", () => workbook({ S: row("secret") }).subarray(0, 300), /damaged/],
  ["a changed byte", () => overwrite(zip(parts({ S: row("secret") }), { level: 0 }), "secret", "S"), /checksum/],
  ["a sheet cut short", () => withSheet(`<worksheet><sheetData>${row("secret")}`), /Cannot read/],
  ["malformed XML", () => workbook({ S: row("a<secret>") }), /damaged/],
  ["deep XML", () => withSheet("<a>".repeat(1000)), /nested/],
  ["only a chart", () => workbook({ Chart: null }), /no sheet of cells/],
  ["two likely sheets", () => workbook({ A: row("secret"), B: row("secret") }), /"A", "B".*--sheet/],
  ["two cells in one place", () => workbook({ S: row(text("secret", "A1"), text("b", "A1")) }), /one place/],
  ["overlapping merges", () => workbook({ S: row("a", "b") }, { merged: ["A1:B9", "A1:C9"] }), /overlap/],
  ["a zip bomb", () => withSheet(new Uint8Array(33 << 20)), /too large.*100 times/],
  ["a bomb that hides its size", () => understate(workbook({ S: row("secret").repeat(9000) })), /damaged/],
  ["an endless value", () => workbook({ S: row("secret".repeat(1 << 20)) }), /too large.*4 MiB/],
  ["sheets that are too large together", () => workbook({ A: sparse(100), B: sparse(1800) }), /30 million/],
  ["a huge sparse sheet", () => workbook({ S: sparse(2000) }), /30 million/],
];
for (const [name, build, message] of refusals)
  test(`refuses ${name}, and quotes no cell`, (context) =>
    assert.rejects(read(context, build()), (error) => {
      assert.match(error.message, message);
      assert.match(error.message, /^l\.xlsx: (?!.*secret)/);
      return true;
    }));
