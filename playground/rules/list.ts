// The rule editor holds a JSON array of rules, or one rule a line: a JSON object, or a query with an optional
// `LABEL =` before it. A rule that is wrong is marked where it is wrong and left out, so the others go on matching.

import { isContainer, JsonError, membersOf, parseJson, valueEnd } from "../../src/formats/json.js";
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
    try {
      parseJson(text);
    } catch (error) {
      if (!(error instanceof JsonError)) throw error;
      const from = place.from + Math.min(error.offset, text.length - 1);
      return report({ from, to: from + 1 }, error.reason);
    }
    jsonDrafts(text, place.from).forEach(add);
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

/** A value in a JSON text. `keyStart` is where its key starts, or the value itself if it has no key. */
interface JsonNode {
  keyStart: number;
  start: number;
  end: number;
}

/** Takes valid JSON, a rule or an array of rules, that starts at `offset` of the editor. */
function jsonDrafts(text: string, offset: number): Draft[] {
  const placeOf = ({ keyStart, end }: JsonNode): Place => ({ from: offset + keyStart, to: offset + end });
  /** One step along a path such as `pattern[2].LOWER`. A step that leads nowhere is ignored. */
  const descend = (node: JsonNode, step: string): JsonNode =>
    (isContainer(text, node.start) && membersOf(text, node.start).findLast(({ key }) => key === step)) || node;

  const start = text.search(/\S/);
  const nodes = text[start] === "[" ? membersOf(text, start) : [{ keyStart: start, start, end: valueEnd(text, start) }];
  return nodes.map((node: JsonNode) => ({
    rule: parseJson(text.slice(node.start, node.end)) as Rule,
    place: placeOf(node),
    locate: ({ key = "" }) => placeOf((key.match(/[^.[\]]+/g) ?? []).reduce(descend, node)),
  }));
}
