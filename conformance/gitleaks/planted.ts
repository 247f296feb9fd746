// A tree with made-up secrets for each rule of a configuration, which are drawn at random from the rule's own regex.

import { parse as parseToml } from "smol-toml";
import { readConfigFile } from "../../src/redact/gitleaks/config.js";
import { parse } from "../../src/regex/parse/parse.js";
import type { Node } from "../../src/regex/parse/syntax.js";
import type { Random } from "../../support/random.js";

const SECRETS_PER_RULE = 8;
const LONG_FILES = 4;
/** Gitleaks cuts a longer file than 100,000 bytes into pieces. */
const LONG_FILE_UNITS = 250_000;
const PRINTABLE = Array.from({ length: 95 }, (_, index) => String.fromCharCode(0x20 + index));
const NAMES = ["a.txt", "b.yaml", "c.tf", "d.php", "NuGet.Config", "e.bb", "f.p12", "g.svg", "node_modules/h.js"];
const BEFORE = ["", "", "  ", "export ", '{"é": "', "名前 = ", "\u00a0", "RUN --mount=type=secret, "];
const AFTER = ["", "", "", '"}', " # gitleaks:allow", "\r", ";", "\u00a0", "\\n"];
const FILLER = ["const total = count + 1;", "// Grüße", "  return value;", "}", "\t", "ключ"];

function instanceOf(node: Node, random: Random): string {
  switch (node.kind) {
    case "text":
      return node.flags.includes("i") && random.below(4) === 0 ? node.text.toUpperCase() : node.text;
    case "chars": {
      const members = ["\n", ...PRINTABLE].filter((character) => node.set.has(character.charCodeAt(0)));
      return members.length > 0 ? random.pick(members) : "";
    }
    case "sequence":
      return node.items.map((item) => instanceOf(item, random)).join("");
    case "choice":
      return instanceOf(random.pick(node.items), random);
    case "group":
      return instanceOf(node.body, random);
    case "repeat": {
      const length = node.min + random.below(Math.min(node.max - node.min, 16) + 1);
      return Array.from({ length }, () => instanceOf(node.body, random)).join("");
    }
    default:
      return "";
  }
}

/** The files by path. Each ends in a line feed: without one, gitleaks takes the whole file for its last line. */
export function plantedTree(configText: string, random: Random): Record<string, string> {
  const files: Record<string, string> = {};
  const singleLines: string[] = [];
  for (const { id, regex, path, keywords } of readConfigFile(parseToml(configText)).rules) {
    const root = regex && parse(regex.source, regex.flags).root;
    for (let count = 0; root && count < SECRETS_PER_RULE; count++) {
      const line = random.pick(BEFORE) + instanceOf(root, random) + random.pick(AFTER);
      const name = (random.below(4) > 0 && NAMES.find((it) => (path ?? /txt/).test(it))) || random.pick(NAMES);
      const remark = random.below(8) === 0 ? random.pick(keywords) : random.pick(FILLER);
      files[`${id}/${name}`] = `${files[`${id}/${name}`] ?? ""}${line}\n${remark}\n`;
      // Gitleaks misses a match that crosses one of its cuts, so these stay out of the long files.
      if (!/\n|begin|curl/i.test(line)) singleLines.push(line);
    }
  }
  for (let number = 0; number < LONG_FILES; number++) files[`long/${number}.txt`] = longFile(singleLines, random);
  return files;
}

/** Whether a bare hash is a secret depends on a keyword in its piece, so these show where the cuts are. */
function longFile(secrets: readonly string[], random: Random): string {
  const hash = (): string => `commit ${random.text("0123456789abcdef", 40)} .`;
  let text = "";
  while (text.length < LONG_FILE_UNITS) {
    const lines = Array.from({ length: random.below(60) }, () => random.pick(FILLER.filter((line) => line.trim())));
    const rare = random.below(12) === 0 ? ["see sourcegraph", random.pick(secrets), "end"] : [];
    text += `${[hash(), ...lines, ...rare, hash()].join("\n")}\n${random.pick(["", "\n", "\n", " \r\n", "\n\n"])}`;
  }
  return text;
}
