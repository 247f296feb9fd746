// Any text can be read as plain lines, but if it is really in another format, its keywords are never found. This file
// recognises the common formats by their first lines, and names the options that read each one correctly.

import { GITLEAKS_HEADING } from "./regexes/rule-files.js";
import type { Settings } from "../decode/file-messages.js";
import { isJson } from "../formats/json.js";
import { withoutComment } from "./text/comments.js";
import { hasBullet, isBlockingRule, isHostsLine } from "./formats/line-formats.js";
import type { ListSource } from "./source.js";

const SAMPLE_LINES = 200;
const FIRST_COLUMN = { column: 1, header: false };

interface SuspectedFormat {
  /** Completes "This looks like". */
  what: string;
  settings: Settings;
  /** Whether lines that fit are just as unlikely to be regexes. */
  isAlsoForRegexes?: true;
  /** The lines have no comments, and there is at least one. */
  fits(lines: string[]): boolean;
}

/** Whether at least `share` of the lines pass the test, and at least `least` in all. */
function most(test: RegExp | ((line: string) => boolean), least = 1, share = 0.6): SuspectedFormat["fits"] {
  const passes = test instanceof RegExp ? (line: string) => test.test(line) : test;
  return (lines) => lines.filter(passes).length >= Math.max(least, share * lines.length);
}

/** `Lee, Ann` is a name, but a delimiter without a space after it is seldom part of a keyword. */
function columnsAt(delimiter: string, name: string): SuspectedFormat {
  return {
    what: `a table with ${name} between its columns`,
    settings: { delimiter, column: undefined },
    fits: most(
      (line) => /^\S|^$/.test(line.split(delimiter, 2)[1] ?? " ") && !/^[\d,.]+$|^\w+:\/\/[^,]*$/.test(line),
      2,
      0.8,
    ),
  };
}

function lineOf(delimiter: string, name: string): SuspectedFormat {
  return {
    what: `keywords with ${name} between them`,
    settings: { format: "commas", ...(delimiter !== "," && { delimiter }) },
    fits: (lines) => most((line) => line.split(delimiter).length > (lines.length === 1 ? 1 : 3))(lines),
  };
}

function scoresAt(delimiter: string): SuspectedFormat {
  return {
    what: "a table whose second column is a number",
    isAlsoForRegexes: true,
    settings: { delimiter, ...FIRST_COLUMN },
    fits: most((line) => /^\s?-?\d+$/.test(line.split(delimiter)[1] ?? "") && !/^[\d,.]+$/.test(line), 3, 0.8),
  };
}

function notesAt(delimiter: string): SuspectedFormat {
  return {
    what: "words with a note after each",
    settings: { delimiter, ...FIRST_COLUMN },
    fits: most((line) => line.includes(delimiter), 3, 0.8),
  };
}

/** Even if their last cells are empty, lines that all have the same number of commas are the rows of a table. */
function haveEqualCommas(lines: string[]): boolean {
  const counts = new Set(lines.map((line) => line.split(",").length));
  return lines.length >= 5 && counts.size === 1 && Math.min(...counts) > 2 && most(/,,|^\d+,/)(lines);
}

function pairsAt(arrow: string): SuspectedFormat {
  return {
    what: "pairs with an arrow between them",
    settings: { delimiter: arrow, column: undefined },
    fits: most(new RegExp(`[^\\s<=-]\\s*${arrow}\\s*[^\\s>]`), 2, 0.9),
  };
}

function isMarkup(lines: string[]): boolean {
  const opens = /^<(?:!doctype|html|\?xml)\b|^<[\w:]+(?:$|\s+xmlns)|^version https:\/\/git-lfs/i.test(lines[0]);
  return opens || (/^<[\w:]+(?:\s[^<>]*)?>$/.test(lines[0]) && most(/^<.*>$/, 3, 0.8)(lines));
}

function hasArrow(line: string): boolean {
  return /[^\s<=]\s*(?:=>|->)\s*[^\s>]/.test(line);
}

/** Short phrases with commas between them. Two that start with capitals are one name, as `Lee, Ann` is. */
function isGroup(line: string): boolean {
  const parts = line.split(/[,，、]\s*/);
  const isName = parts.length <= 3 && parts.every((part) => /^\p{Lu}/u.test(part));
  return parts.length > 1 && !isName && parts.every((part) => /\p{L}/u.test(part) && part.split(" ").length <= 4);
}

/**
 * A word and then a count and a tag, or codes, or columns that spaces line up. Or anything after an address or a hash.
 * `Boeing 747` is a keyword, so a count or a tag
 * alone is a field only after a word in a script that has no spaces.
 */
const WORD_AND_FIELDS =
  /^\S+ \d+(?:\.\d+)? [a-z]{1,4}$|^\S+ {2,}\S|^(?:[\d.]{7,}|[\da-f]{32,}) \S|^[^\sA-Z]+(?: [A-Z]{1,3}\d?){2,}$|^\S*[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}](?: (?:[\d.]+|[a-z]{1,4}))+$/u;

/** The start of a rule of Suricata or Snort. Its arrow does not part two columns. */
const NETWORK_RULE = /^(?:alert|drop|reject|pass|log|block) \S+ .* (?:->|<>) .*\(/;
const GREP_CONTENT = `grep -o 'content: *"[^"]*' | cut -d '"' -f 2`;

/** The first that fits is reported. */
const SUSPECTED_FORMATS: SuspectedFormat[] = [
  {
    what: "JSON",
    isAlsoForRegexes: true,
    settings: { format: "json" },
    fits: (lines) => /^[[{]./s.test(lines.join("\n")) && isJson(lines.join("\n")),
  },
  {
    what: "JSON with a fault that YAML forgives",
    settings: { format: "yaml" },
    fits: (lines) => /^[[{]$/.test(lines[0]) || (lines.length === 1 && /^\[.*,.*\]$|^\{.*:.*\}$/.test(lines[0])),
  },
  {
    what: "a block list",
    isAlsoForRegexes: true,
    settings: { format: "blocklist" },
    fits: (lines) => /^\[Adblock/i.test(lines[0]) || most(isBlockingRule, 1, 0.3)(lines),
  },
  {
    what: "dnsmasq's rules",
    settings: { delimiter: "/", column: 2, header: false },
    fits: most(/^[\w-]+=\/[^/]+\/[^/]*$/),
  },
  { what: "a hosts file", settings: { format: "hosts" }, fits: most(isHostsLine) },
  {
    what: "host names with a final dot",
    settings: { format: "hosts" },
    fits: most(/^[\w-]+(?:\.[\w-]+)*\.[a-z]{2,}\.$/, 1, 0.2),
  },
  {
    what: "YAML",
    isAlsoForRegexes: true,
    settings: { format: "yaml" },
    fits: (lines) => /^(?:---|[\w-]+:)$/.test(lines[0]) && most(/^- |^[\w-]+:(?: |$)/, 2)(lines),
  },
  {
    what: "a list with bullets or numbers",
    isAlsoForRegexes: true,
    settings: { format: "bullets" },
    fits: most(hasBullet, 1, 0.5),
  },
  {
    what: "a Hunspell dictionary, with flags after its words",
    settings: { delimiter: "/", column: 1 },
    fits: (lines) => /^\d+$/.test(lines[0]) && most(/^[^/]+\/\S+/, 2, 0.1)(lines),
  },
  ...["->", "=>", "→"].map(pairsAt),
  { what: "a .env file", settings: { format: "env" }, fits: most(/^(?:export\s+)?[A-Za-z_][\w.-]*\s*=\s*[^=>\s]/) },
  {
    what: "a table with commas between its columns",
    settings: { delimiter: ",", column: undefined },
    fits: haveEqualCommas,
  },
  { what: "keywords with a comma after each", settings: { format: "commas" }, fits: most(/.,$/, 1, 0.5) },
  { what: "entries in quotes", isAlsoForRegexes: true, settings: { format: "commas" }, fits: most(/^(["']).+\1$/) },
  {
    what: "keywords with a semicolon after each",
    settings: { format: "commas", delimiter: ";" },
    fits: most(/^[^&].*;$/, 2),
  },
  {
    what: "a table with tabs between its columns",
    isAlsoForRegexes: true,
    settings: { format: "tsv" },
    fits: most(/\t/, 1, 0.1),
  },
  {
    what: "groups of synonyms",
    settings: { format: "commas" },
    fits: (lines) => lines.some(hasArrow) && most((line) => hasArrow(line) || isGroup(line), 2, 0.5)(lines),
  },
  { what: "a Markdown table", settings: { delimiter: "|", column: undefined }, fits: most(/^\|.*\|$/, 2) },
  ...[",", ";"].map(scoresAt),
  {
    what: "words with a comment after a bar",
    settings: { delimiter: "|", ...FIRST_COLUMN },
    fits: most(/^\||\s\|\s/, 3, 0.3),
  },
  ...[columnsAt(",", "commas"), columnsAt(";", "semicolons"), columnsAt("|", "bars")],
  ...[
    lineOf(",", "commas"),
    lineOf(";", "semicolons"),
    lineOf("|", "bars"),
    lineOf("、", "commas"),
    lineOf("，", "commas"),
  ],
  ...[" = ", " - ", " -- ", " – ", " % "].map(notesAt),
  { what: "groups of synonyms", settings: { format: "commas" }, fits: most(isGroup, 2, 0.5) },
  {
    what: "words with fields after them",
    settings: { delimiter: " ", ...FIRST_COLUMN },
    fits: most(WORD_AND_FIELDS, 2, 0.5),
  },
  {
    what: "a table with colons between its columns",
    settings: { delimiter: ":", column: undefined },
    fits: most((line) => /^[^:]+:(?![/\\])./.test(line) && !/^[\da-f:.[\]/-]+$|^\S+:\d+(?:\/|$)/i.test(line), 5, 0.9),
  },
  {
    what: "words with a number beside each",
    settings: { delimiter: " ", column: undefined },
    fits: most(/^\S+ -?[\d.]+(?: [a-z]+)?$|^\d+ \S+$/, 10, 0.95),
  },
];

/** `Lee, Ann` and `Lee, Ann, Jr.` as plain phrases. A line with more parts, or with a number for one, is no name. */
function withoutNameCommas(line: string): string {
  const parts = line.split(/,\s+/);
  return parts.length <= 3 && parts.every((part) => /\p{L}/u.test(part)) ? parts.join(" ") : line;
}

/** Warns if a list that is read as plain lines is probably something else, and returns whether it did. */
export function warnOfOtherFormat(
  { head, options, messages }: ListSource,
  entry: "keyword" | "regex" = "keyword",
): boolean {
  const sample = head.map(withoutComment).filter(Boolean).slice(0, SAMPLE_LINES);
  const lines = messages.hasInvertedNames ? sample.map(withoutNameCommas) : sample;
  // Most lists are bare words or names, and need not wait for the tests below to be compiled.
  if (lines.every((line) => /^\w(?:[\w.-]*\w)?$/.test(line))) return false;
  const confirm = `${messages.option({ format: "lines" })} to keep each line whole`;
  if (isMarkup(lines)) {
    messages.warn(
      undefined,
      `This is a web page, XML or a stub, and not a list. Get the raw list, or pass ${confirm}.`,
    );
    return true;
  }
  if (head.some((line) => GITLEAKS_HEADING.test(line))) {
    messages.warn(
      undefined,
      `This is a gitleaks configuration, and not a list. Give it to hayrake find or redact as --regex-file, or pass ${confirm}.`,
    );
    return true;
  }
  if (most(NETWORK_RULE)(lines)) {
    messages.warn(
      undefined,
      `These are rules for Suricata or Snort, and not a list. To search for their texts alone, take those out first, as ${GREP_CONTENT} does. Or pass ${confirm}.`,
    );
    return true;
  }
  if (most((line) => line.startsWith('{"') && isJson(line), 1, 0.4)(lines) && !isJson(lines.join("\n"))) {
    const line = head.findIndex((text) => text !== "" && !isJson(text)) + 1;
    messages.warn(
      line || undefined,
      `This looks like JSON Lines, but this line is not JSON. Mend it, or pass ${confirm}.`,
    );
    return true;
  }
  const suspected = SUSPECTED_FORMATS.find((it) => (entry === "keyword" || it.isAlsoForRegexes) && it.fits(lines));
  if (!suspected) return false;
  const knowsComments = /json|yaml|env|hosts|blocklist|bullets/.test(String(suspected.settings.format));
  const needsComments = !options.comments && !knowsComments && head.some((line) => /(?:^|\s)[#;] /.test(line));
  const remedy = `Pass ${messages.option({ ...(needsComments && { comments: true }), ...suspected.settings })} to read it so, or ${confirm}.`;
  messages.warn(undefined, `Each line is read as one ${entry}, but this looks like ${suspected.what}. ${remedy}`);
  return true;
}
