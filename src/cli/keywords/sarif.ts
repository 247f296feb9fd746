// `find --sarif`: a log in SARIF 2.1.0, which code hosts and editors show beside the source.
//
// Results are written as they are found, so the rules that they name come after them.

import { isAbsolute, normalize, sep } from "node:path";
import { pathToFileURL } from "node:url";
import type { Searcher } from "../../stream/search.js";
import { isRecord } from "../../validate.js";
import { readManifest } from "../manifest.js";
import { rankPatterns } from "../output/counts.js";
import { Output } from "../output/output.js";
import { safeJson } from "../output/safe-text.js";
import { entryOf } from "./entries.js";
import { distanceIn, type Hit, type HitPrinter, type PrintStyle } from "./printers.js";
import type { Tally } from "./summaries.js";

const SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

export const SARIF_START = `{"$schema":"${SCHEMA}","version":"2.1.0","runs":[{"columnKind":"unicodeCodePoints","results":[`;

interface Rule {
  id: string;
  description: string;
  tags: string[];
}

/** A rule file may give each regex an id or a name, and a description. */
function ruleOf(searcher: Searcher, patternIndex: number, { labelOf }: PrintStyle): Rule {
  const { keyword, data } = entryOf(searcher, patternIndex);
  const row = isRecord(data) ? data : {};
  const textOf = (key: string): string => (typeof row[key] === "string" ? row[key].trim() : "");
  const id = labelOf?.(patternIndex) ?? (textOf("id") || keyword);
  const tags = Array.isArray(row.tags) ? [...new Set(row.tags.map(String))] : [];
  return { id, description: textOf("description") || textOf("name") || `Found ${id}.`, tags };
}

/** In a message, a single brace would begin a placeholder. */
const messageOf = (text: string): { text: string } => ({ text: text.replace(/[{}]/g, "$&$&") });

function uriOf(path: string): string {
  return isAbsolute(path) ? pathToFileURL(path).href : normalize(path).split(sep).map(encodeURIComponent).join("/");
}

/** Each result begins with a comma, since no thread knows whether it has the first. `withoutFirstComma` mends that. */
export function sarifPrinter(searcher: Searcher, style: PrintStyle): HitPrinter {
  return {
    open(path, output) {
      let location: string | undefined;
      return (hit) => {
        const { id, description } = ruleOf(searcher, hit.patternIndex, style);
        location ??= `"locations":[{"physicalLocation":{"artifactLocation":{"uri":${safeJson(uriOf(path))}},"region":`;
        output.text(`,\n{"ruleId":${safeJson(id)},"message":${safeJson(messageOf(description))},${location}`);
        writeRegion(hit, output, style.showsText);
        const distance = distanceIn(style, hit);
        output.text(distance === undefined ? "}}]}" : `}}],"properties":{"distance":${distance}}}`);
      };
    },
  };
}

function writeRegion({ window, from, to, field }: Hit, output: Output, showsText: boolean): void {
  const text = window.bytes.toString("utf8", from, to);
  output.text('{"startLine":');
  output.lineNumber(window.line);
  // Under --jsonl a column counts within a value, and not within the line.
  if (field === undefined) {
    const { lineCount, column } = window.endOf(from, to);
    output.text(`,"startColumn":${window.column},"endLine":`);
    output.lineNumber(window.line + lineCount);
    output.text(`,"endColumn":${column}`);
  }
  output.text(showsText ? `,"snippet":${safeJson({ text })}}` : "}");
}

export function withoutFirstComma(output: Output): Output {
  let skipped = 0;
  return new Output((bytes) => {
    output.bytes(bytes, 1 - skipped);
    output.flush();
    skipped = 1;
  });
}

export function sarifEnd(searcher: Searcher, { byPattern }: Tally, style: PrintStyle, hasErrors: boolean): string {
  const found = rankPatterns(byPattern).map((index) => ruleOf(searcher, index, style));
  const rules = [...new Map(found.map((rule) => [rule.id, rule])).values()].map(({ id, description, tags }) => ({
    id,
    shortDescription: messageOf(description),
    properties: tags.length > 0 ? { tags } : undefined,
  }));
  const { name, version } = readManifest();
  const rest = { tool: { driver: { name, version, rules } }, invocations: [{ executionSuccessful: !hasErrors }] };
  return `\n],${safeJson(rest).slice(1)}]}\n`;
}
