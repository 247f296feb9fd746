// STIX 2 bundles and MISP events, as a table of their indicators.
//
// Both come wrapped in many ways: in a TAXII envelope, a search result, an array, or one to a line. So the whole JSON is
// walked, and an indicator is known by its own shape wherever it stands.

import { isContainer, isJson, membersOf, type JsonMember } from "../../formats/json.js";
import { LineFinder } from "../../formats/lines.js";
import { isRecord } from "../../validate.js";
import type { ListSource } from "../source.js";
import type { Row, Table } from "../tables/grid.js";
import { withoutHostMask } from "./line-formats.js";
import { valuesOfStixPattern } from "./stix-pattern.js";

const STIX = /"type"\s*:\s*"bundle"|"id"\s*:\s*"indicator--|"pattern_type"\s*:\s*"stix"/;
const MISP = /"Attribute"\s*:\s*[[{]|"to_ids"\s*:/;
const MAX_DEPTH = 12;
/** These members of a MISP event describe it, or belong to other events. */
const MISP_ASIDES = /^(?:Galaxy|Tag|Related\w+|ShadowAttribute|ObjectReference|Sighting|EventReport)$/;
/** MISP's types for notes, links to reports and measurements. They count only if they are marked `to_ids`. */
const MISP_NOTES =
  /^(?:text|comment|other|link|attachment|datetime|port|counter|size-in-bytes|boolean|float|integer|mime-type|http-method|target-.*)$/;
const MISP_RULES = /^(?:yara|sigma|snort|suricata|bro|zeek|kusto-query|filename-pattern)$/;

type Fields = Record<string, unknown>;

/** Undefined if the text is neither, or if the user asks for another column than the one that holds the indicators. */
export function readThreatFeed(text: string, source: ListSource): Table | undefined {
  const column = STIX.test(text) ? "pattern" : MISP.test(text) ? "value" : undefined;
  if (!column || source.options.columns.some((name) => name !== column && name !== `objects.${column}`))
    return undefined;
  const isWhole = isJson(text);
  if (!isWhole && !text.split("\n").every((line) => line.trim() === "" || isJson(line))) return undefined;

  const feed = new Feed(text, source);
  for (const { 0: json, index } of text.matchAll(isWhole ? /\S[^]*/g : /\S[^\n]*/g))
    feed.visit({ key: "", start: index, end: index + json.length }, 0);
  return feed.isRecognised ? { columns: ["indicator", "type", "id"], keys: [0], rows: feed.rows } : undefined;
}

class Feed {
  readonly rows: Row[] = [];
  isRecognised = false;
  readonly #text: string;
  readonly #source: ListSource;
  readonly #lines: LineFinder;

  constructor(text: string, source: ListSource) {
    this.#text = text;
    this.#source = source;
    this.#lines = new LineFinder(text);
  }

  /** `key` is the name of the member that holds the value, also through arrays. */
  visit({ key, start, end }: JsonMember, depth: number): void {
    if (!isContainer(this.#text, start) || MISP_ASIDES.test(key) || depth > MAX_DEPTH) return;
    const members = membersOf(this.#text, start);
    const isArray = this.#text[start] === "[";
    const has = (name: string): boolean => members.some((member) => member.key === name);
    if (has("type") && ["pattern", "value", "hashes", "name", "key"].some(has)) {
      const fields = JSON.parse(this.#text.slice(start, end)) as Fields;
      const { line } = this.#lines.locate(start);
      if (key === "Attribute" || has("to_ids")) return this.#addAttribute(fields, line);
      if (fields.type === "indicator") return this.#addIndicator(fields, line);
      if (String(fields.id).startsWith(`${fields.type}--`)) return this.#addObservable(fields, line);
    }
    for (const member of members) this.visit(isArray ? { ...member, key } : member, depth + 1);
  }

  #addIndicator({ id, pattern, pattern_type: language = "stix", revoked }: Fields, line: number): void {
    const { messages } = this.#source;
    this.isRecognised = true;
    if (revoked === true) return messages.tally(line, "This indicator is revoked, and is skipped.");
    if (language !== "stix") return this.#skipRule(line);
    const { values, isPartial } = valuesOfStixPattern(String(pattern));
    for (const { type, value } of values) this.#add(line, value, type, id);
    if (isPartial)
      messages.tally(
        line,
        "This STIX pattern tests more than equality with a text, and that part is not searched for.",
      );
  }

  /** STIX also lists addresses and files as objects of their own. Its other objects, such as reports, have names too. */
  #addObservable({ type, id, value, hashes, name, key }: Fields, line: number): void {
    const isNamed = type === "file" || type === "mutex";
    for (const text of [value, key, isNamed && name, ...(isRecord(hashes) ? Object.values(hashes) : [])])
      if (typeof text === "string") this.#add(line, text, String(type), id);
  }

  #addAttribute({ type: typeField, value, uuid, to_ids: isIndicator, deleted }: Fields, line: number): void {
    const { messages, options } = this.#source;
    const type = String(typeField);
    this.isRecognised = true;
    if (isTrue(deleted)) return messages.tally(line, "This attribute is deleted, and is skipped.");
    if (MISP_RULES.test(type)) return this.#skipRule(line);
    if (MISP_NOTES.test(type) && !isTrue(isIndicator) && options.columns.length === 0) {
      const describe = (): string =>
        "This attribute is a note or a link, and is not searched for. " +
        `Pass ${messages.option({ format: "json" })} to confirm that, or ${messages.option({ column: "value" })} to search for those too.`;
      if (!options.format) messages.tally(line, "note", describe);
      return;
    }
    // A composite type, such as `domain|ip`, has a value for each part. A port or a registry value alone means nothing.
    const types = (type === "malware-sample" ? "filename|md5" : type).split("|");
    const [, first, second] = /^([^|]*)\|?(.*)$/s.exec(String(value))!;
    if (types.length === 1) return this.#add(line, String(value), type, uuid);
    this.#add(line, first, types[0], uuid);
    if (second !== "" && !["port", "value"].includes(types[1])) this.#add(line, second, types[1], uuid);
  }

  #skipRule(line: number): void {
    this.#source.messages.tally(line, "This indicator is a rule in a language such as YARA, and is skipped.");
  }

  #add(line: number, value: string, type: string, id: unknown): void {
    this.isRecognised = true;
    this.#source.messages.checkMemory(this.rows.push({ line, cells: [withoutHostMask(value), type, id] }));
  }
}

/** Older versions of MISP write their booleans as "1" and "0". */
function isTrue(value: unknown): boolean {
  return value === true || String(value) === "1";
}
