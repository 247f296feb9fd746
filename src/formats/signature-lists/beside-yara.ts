// The reader of YARA passes over all that is no hex string of a rule. In an editor, rules get pasted among typed
// signatures, so the text between the rules is read as a list of its own.

const COMMENT = String.raw`\/\/.*$|\/\*[^]*?(?:\*\/|(?![^]))`;
const RULE_OPENING = String.raw`(?<=^|\})[ \t]*(?:(?:private|global)\s+)*rule\s+\w+(?:[\w\s:]|${COMMENT})*\{`;
const DIRECTIVE = String.raw`^[ \t]*(?:import|include)\s*".*`;
/** A line that may belong to a section: it is indented or blank, or defines a string, or gives a value of `meta`. */
const SECTION_LINE = String.raw`[ \t$}].*|\w+ *= *(?:".*|-?\d+|true|false)$|$`;
/** A section that was copied out of its rule. The first line of a condition belongs to it, even with no indent. */
const SECTION = String.raw`^[ \t]*(?:(?:meta|strings):[ \t]*$|condition:\s*.*)(?:\n(?:${SECTION_LINE}))*`;
const YARA_PART = new RegExp(`${COMMENT}|${DIRECTIVE}|${SECTION}|(?<rule>${RULE_OPENING})`, "gm");
/** A brace, or what may hold one that does not count: a comment, a text string or a regular expression. */
const BRACE = new RegExp(String.raw`${COMMENT}|"(?:[^"\\\n]|\\.)*"|\/(?:[^/\\\n]|\\.)*\/|[{}]`, "gm");

/** `text` with spaces in place of its YARA, so that all else keeps its line and column. */
export function withoutYara(text: string): string {
  let rest = "";
  YARA_PART.lastIndex = 0;
  for (let part; (part = YARA_PART.exec(text));) {
    if (part.groups!.rule) YARA_PART.lastIndex = endOfRule(text, YARA_PART.lastIndex);
    const blanked = text.slice(part.index, YARA_PART.lastIndex).replace(/[^\n]+/g, ({ length }) => " ".repeat(length));
    rest += text.slice(rest.length, part.index) + blanked;
  }
  return rest + text.slice(rest.length);
}

/** A rule that is never closed ends where its body starts, so that it swallows no signature below it. */
function endOfRule(text: string, bodyStart: number): number {
  BRACE.lastIndex = bodyStart;
  for (let depth = 1, found; (found = BRACE.exec(text));) {
    if (found[0] === "{") depth++;
    if (found[0] === "}" && --depth === 0) return BRACE.lastIndex;
  }
  return bodyStart;
}
