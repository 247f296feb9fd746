// iconv-lite, for the code that cannot wait for an import.

import { createRequire } from "node:module";
import type iconvLite from "iconv-lite";
import { encodingName, isWide, unknownEncoding, UTF8 } from "../../../decode/encoding.js";

let library: typeof iconvLite | undefined;

/** Loaded on first use, since most runs see only UTF-8. */
export function iconv(): typeof iconvLite {
  return (library ??= createRequire(import.meta.url)("iconv-lite") as typeof iconvLite);
}

/** Checks the name of an encoding, and gives its usual spelling. */
export function parseEncoding(typed: string): string {
  const name = encodingName(typed);
  if (name && (name === UTF8 || isWide(name) || iconv().encodingExists(name))) return name;
  throw new Error(unknownEncoding(typed));
}
