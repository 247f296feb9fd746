// Running YARA on a list of hex signatures.

import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { DATA } from "./data.js";

/** The 1,650 hex strings of ReversingLabs' YARA rules, one a line. */
export const SIGNATURE_LIST = join(DATA, "signatures/reversinglabs-hex.txt");

/** Writes one rule a signature, named after its index, and compiles them to `path`. */
export function compileRules(signatures: readonly string[], path: string): void {
  const rules = signatures.map((signature, index) => `rule s${index} { strings: $s = { ${signature} } condition: $s }`);
  writeFileSync(`${path}.yar`, rules.join("\n"));
  execFileSync("yarac", ["--no-warnings", `${path}.yar`, path]);
}

/** Each match as `index@start`. */
export function scanWithYara(compiledRules: string, file: string): string[] {
  const flags = ["--no-warnings", "--print-strings", "--compiled-rules"];
  const output = execFileSync("yara", [...flags, compiledRules, file], { encoding: "utf8", maxBuffer: 1 << 30 });
  const pairs: string[] = [];
  let index = "";
  for (const line of output.split("\n")) {
    index = /^s(\d+) /.exec(line)?.[1] ?? index;
    if (line.startsWith("0x")) pairs.push(`${index}@${parseInt(line, 16)}`);
  }
  return pairs;
}
