// One list in every container. Each case: the file's name, its bytes, its format, and the options if it needs any.

import { gzipSync } from "node:zlib";
import iconv from "iconv-lite";
import { workbook } from "../../support/workbook.js";

const CSV = "keyword,kind\nсова,bird\ncod,fish\n";
const bytes = (text) => new TextEncoder().encode(text);

export const PATTERNS = [
  { pattern: "сова", data: { kind: "bird" } },
  { pattern: "cod", data: { kind: "fish" } },
];

export const SAMPLES = [
  ["l.csv", bytes(CSV), "csv"],
  ["l.csv.gz", gzipSync(CSV), "csv"],
  ["members.csv.gz", Buffer.concat([gzipSync(CSV.slice(0, 20)), gzipSync(CSV.slice(20)), Buffer.alloc(512)]), "csv"],
  ["utf16.tsv", iconv.encode(CSV.replaceAll(",", "\t"), "utf-16le", { addBOM: true }), "tsv"],
  ["cyrillic.csv", iconv.encode(CSV, "windows-1251"), "csv", { encoding: "windows-1251" }],
  ["l.json", bytes('[{"keyword": "сова", "kind": "bird"}, {"keyword": "cod", "kind": "fish"}]'), "json"],
  ["l.yml", bytes("- keyword: сова\n  kind: bird\n- keyword: cod\n  kind: fish\n"), "yaml"],
  ["l.xlsx", workbook({ Sheet: CSV.split("\n", 3).map((line) => line.split(",")) }), "xlsx"],
];
