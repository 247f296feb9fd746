// The options and patterns of a SignatureMatcher, checked.

import { checkChoice, checkKeys, checkList, describe, isRecord } from "../validate.js";
import { dnaSyntax, MAX_MISMATCHES } from "./parse/dna.js";
import { hexSyntax } from "./parse/hex.js";
import { MAX_MATCH_BYTES, MAX_SIGNATURES, MAX_TOTAL_CHARACTERS, type Syntax } from "./parse/syntax.js";

export const DEFAULT_MAX_JUMP = 10_000;

export type SignaturePattern<Data = unknown> = string | { pattern: string; data?: Data };

export interface SignatureOptions {
  /** `"hex"`, the default, is YARA's hex-string syntax. `"dna"` is IUPAC codes. */
  syntax?: "hex" | "dna";
  /** For hex: the most bytes that an open jump such as `[10-]` skips. The default is 10,000. */
  maxJump?: number;
  /** For DNA: `"both"`, the default, or `"+"` for the forward strand alone. */
  strand?: "both" | "+";
  /**
   * For DNA: the most bases, from 0 to 4, in which a match may differ from its motif. Matches then have `mismatches`,
   * and an `N` in the text is always one. A motif needs four bases for each mismatch.
   */
  mismatches?: number;
}

/** Options with every default filled in. They are saved in this form, so a changed default cannot affect them. */
export type ResolvedSignatureOptions =
  { syntax: "hex"; maxJump: number } | { syntax: "dna"; strand: "both" | "+"; mismatches?: number };

/** The patterns as they were given. */
export interface SignatureTable<Data> {
  patterns: string[];
  /** By pattern index, for the patterns that have any. */
  data: Map<number, Data>;
}

export function checkOptions(options: unknown): ResolvedSignatureOptions {
  const given = checkKeys("options", options, ["syntax", "maxJump", "strand", "mismatches"]);
  const syntax = checkChoice("options.syntax", given.syntax, ["hex", "dna"], "hex");
  for (const foreign of syntax === "hex" ? ["strand", "mismatches"] : ["maxJump"])
    if (given[foreign] !== undefined)
      throw new TypeError(`options.${foreign} has no meaning for the "${syntax}" syntax. Remove it, or change syntax.`);

  const { maxJump = DEFAULT_MAX_JUMP, mismatches } = given;
  if (syntax === "hex") return { syntax, maxJump: checkWholeNumber("options.maxJump", maxJump, MAX_MATCH_BYTES) };
  const strand = checkChoice("options.strand", given.strand, ["both", "+"], "both");
  if (mismatches === undefined) return { syntax, strand };
  return { syntax, strand, mismatches: checkWholeNumber("options.mismatches", mismatches, MAX_MISMATCHES) };
}

function checkWholeNumber(name: string, value: unknown, max: number): number {
  const message = `${name} must be a whole number from 0 to ${max}, not ${describe(value)}.`;
  if (typeof value !== "number") throw new TypeError(message);
  if (!Number.isInteger(value) || value < 0 || value > max) throw new RangeError(message);
  return value;
}

export function syntaxOf(options: ResolvedSignatureOptions): Syntax {
  return options.syntax === "hex"
    ? hexSyntax(options.maxJump)
    : dnaSyntax(options.strand === "both", options.mismatches);
}

export function checkPatterns<Data>(list: Iterable<SignaturePattern<Data>>): SignatureTable<Data> {
  checkList("patterns", list);
  const table: SignatureTable<Data> = { patterns: [], data: new Map() };
  let characters = 0;
  for (const entry of list) {
    const index = table.patterns.length;
    const name = `patterns[${index}]`;
    const isObject = isRecord(entry);
    const { pattern, data } = isObject
      ? checkKeys(name, entry, ["pattern", "data"])
      : { pattern: entry, data: undefined };
    if (typeof pattern !== "string")
      throw new TypeError(`${name}${isObject ? ".pattern" : ""} must be a string, not ${describe(pattern)}.`);

    characters += pattern.length;
    if (index === MAX_SIGNATURES || characters > MAX_TOTAL_CHARACTERS)
      throw new RangeError(
        `${name} passes the limit of ${MAX_SIGNATURES} signatures and ${MAX_TOTAL_CHARACTERS} characters in all. ` +
          "Split the list among several matchers.",
      );
    table.patterns.push(pattern);
    if (data !== undefined) table.data.set(index, data as Data);
  }
  return table;
}
