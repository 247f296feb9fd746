// The rule editor holds a JSON array of rules, or one rule a line: a JSON object, or a query with an optional
// `LABEL =` before it. A rule that is wrong is marked where it is wrong and left out, so the others go on matching.

import type { SyntaxNode } from "@lezer/common";
import { parser } from "@lezer/json";
import { type Rule, RuleError } from "../../src/rules/index.js";
import { checkOptions } from "../../src/rules/options.js";
import { parseRule } from "../../src/rules/parse/rule.js";
import { MAX_PROBLEMS, type Problem } from "../problems.js";

const JSON_ARRAY = /^\s*\[\s*\{/;
const LABEL = /^\s*(?:([\p{L}_][\p{L}\p{N}_-]*)\s*=\s*)?/u;

type Place = Pick<Problem, "from" | "to">;

export interface Entry {
  rule: Rule;
  place: Place;
}

/** A rule that has not been checked yet. */
interface Draft extends Entry {
  locate(error: RuleError): Place;
}

export function readRules(list: string): { entries: Entry[]; problems: Problem[] } {
  const entries: Entry[] = [];
  const problems: Problem[] = [];
  const settings = checkOptions(undefined);
  const report = (place: Place, message: string): void => {
    if (problems.length < MAX_PROBLEMS) problems.push({ ...place, severity: "error", message });
  };

  function add({ rule, place, locate }: Draft): void {
    try {
      parseRule(rule, entries.length, settings);
      entries.push({ rule, place });
    } catch (error) {
      if (!(error instanceof RuleError)) throw error;
      // The editor shows the place, so the message need not.
      report(locate(error), error.reason.replace(/ \(line \d+, column \d+\)\n.*/s, ""));
    }
  }

  function addJson(text: string, place: Place): void {
    const json = new JsonText(text, place);
    try {
      JSON.parse(text);
    } catch (error) {
      const reason = (error as Error).message.replace(
        /( in JSON)? at position .*|, (\.\.\.)?".* is not valid JSON/s,
        "",
      );
      return report(json.firstError(), `not valid JSON: ${reason}`);
    }
    json.drafts().forEach(add);
  }

  if (JSON_ARRAY.test(list)) addJson(list, { from: 0, to: list.length });
  else
    for (const { text, place } of linesOf(list))
      if (/^\s*\{/.test(text)) addJson(text, place);
      else if (!/^\s*(#|$)/.test(text)) add(queryDraft(text, place));
  return { entries, problems };
}

function* linesOf(list: string): Generator<{ text: string; place: Place }> {
  let from = 0;
  for (const text of list.split("\n")) {
    yield { text, place: { from, to: from + text.length } };
    from += text.length + 1;
  }
}

function queryDraft(text: string, place: Place): Draft {
  const [opening, label] = LABEL.exec(text)!;
  return {
    rule: { label, query: text.slice(opening.length) },
    place,
    locate: ({ position }) => ({
      ...place,
      from: Math.min(place.from + opening.length + (position?.offset ?? 0), place.to - 1),
    }),
  };
}

/** A rule or an array of rules as JSON, parsed so that every value keeps its place. */
class JsonText {
  readonly #text: string;
  readonly #start: Place;
  readonly #top: SyntaxNode;

  constructor(text: string, start: Place) {
    this.#text = text;
    this.#start = start;
    this.#top = parser.parse(text).topNode;
  }

  firstError(): Place {
    const cursor = this.#top.cursor();
    while (cursor.next() && !cursor.type.isError);
    const from = Math.min(cursor.from, this.#text.length - 1);
    return this.#placeOf({ from, to: Math.max(cursor.to, from + 1) });
  }

  drafts(): Draft[] {
    const value = this.#top.firstChild!;
    return (value.name === "Array" ? elementsOf(value) : [value]).map((node) => ({
      rule: this.#valueOf(node) as Rule,
      place: this.#placeOf(node),
      locate: ({ key = "" }) => this.#placeOf((key.match(/[^.[\]]+/g) ?? []).reduce(this.#descend, node)),
    }));
  }

  /** One step along a path such as `pattern[2].LOWER`. A step that leads nowhere stays put. */
  #descend = (node: SyntaxNode, step: string): SyntaxNode => {
    const value = node.name === "Property" ? node.lastChild! : node;
    if (value.name === "Array") return elementsOf(value)[Number(step)] ?? node;
    return value.getChildren("Property").find(({ firstChild }) => this.#valueOf(firstChild!) === step) ?? node;
  };

  #valueOf({ from, to }: SyntaxNode): unknown {
    return JSON.parse(this.#text.slice(from, to));
  }

  #placeOf({ from, to }: { from: number; to: number }): Place {
    return { from: this.#start.from + from, to: this.#start.from + to };
  }
}

function elementsOf(array: SyntaxNode): SyntaxNode[] {
  const elements: SyntaxNode[] = [];
  for (let child = array.firstChild; child; child = child.nextSibling)
    if (!["[", ",", "]"].includes(child.name)) elements.push(child);
  return elements;
}
