// Small random projects, whose configurations use every setting that gitleaks has, on texts of a few kinds of token.

import { stringify } from "smol-toml";
import type { Random } from "../../support/random.js";

const RULES_PER_FILE = 8;
const IDS = ["one", "two", "three", "four", "five", "six", "generic-a", "My-Generic", "nine", "ten", "eleven"];
/** Each has a first group that is never empty. */
const REGEXES = [
  String.raw`key\s*=\s*(\w+)`,
  String.raw`(?i)(key|token)\s?[:=]\s?(\S+)`,
  String.raw`\b(tok_[[:alnum:]]{4,})(?:\s|$)`,
  String.raw`(?s)<<(.{3,60}?)>>`,
  String.raw`(?m)^(?P<name>\w+): (?P<name>[^\s"]+)$`,
  String.raw`"([\w&&é[-]{3,})"`,
  String.raw`\n(pin) ?(\d+)\n`,
  String.raw`(?:K(?i)EY|token)=([a-f0-9]{4,})\B`,
  String.raw`(?U)(tok_\w+)\d`,
];
const UNGROUPED = [String.raw`tok_\w+`, String.raw`(?:(ab)|cd)(\d*)x*[0-9a-f]{3}`, String.raw`\d{4}\s+\d{,2}?`];
const PATHS = [String.raw`\.env$`, String.raw`^src/`, String.raw`(?i)\.MD$`, String.raw`(^|/)test$`, "^A"];
const ALLOWED = ["^tok_", "(?i)^KEY", "ABC", String.raw`\d$`, "^#", "#", "é", String.raw`^\s*pin`];
const WORDS = ["key", "TOK_", "pin", "zebra", "abc", "É", "00"];
const FILES = ["a.env", "src/b.js", "src/test/c.js", "test/d.env", "docs/e.md", "f.txt"];

export function generatedProject(random: Random): Record<string, string> {
  const maybe = <Value>(oneIn: number, value: Value): Value | undefined =>
    random.below(oneIn) === 0 ? value : undefined;
  const some = (items: readonly string[]): string[] => random.sample(items, 1 + random.below(2));

  const allowlist = (pathOdds: number): object => {
    const checks = { paths: maybe(pathOdds, some(PATHS)), stopwords: maybe(2, some(WORDS)) };
    return {
      ...checks,
      regexes: checks.paths || checks.stopwords ? maybe(2, some(ALLOWED)) : some(ALLOWED),
      regexTarget: maybe(2, random.pick(["secret", "match", "line"])),
      condition: maybe(2, random.pick(["AND", "and", "OR"])),
      commits: maybe(10, ["0a1b2c"]),
    };
  };

  const config = (base: { path: string; ids: string[] } | undefined, ids: string[]): string => {
    const disabledRules = base && maybe(2, some(base.ids.filter((id) => !ids.includes(id)).concat("absent")));
    const rules = ids.map((id) => {
      const isGrouped = base !== undefined || random.below(4) > 0;
      const isOverlay = base?.ids.includes(id) && random.below(2) === 0;
      const isByPath = !isOverlay && random.below(12) === 0;
      const required = { id: random.pick(ids), withinLines: maybe(2, 2), withinColumns: maybe(3, 10) };
      return {
        id,
        regex: isOverlay || isByPath ? undefined : random.pick(isGrouped ? REGEXES : UNGROUPED),
        path: isByPath ? random.pick(PATHS) : maybe(6, random.pick(PATHS)),
        secretGroup: isGrouped && !isOverlay && !isByPath ? maybe(3, 1) : undefined,
        entropy: maybe(3, random.pick([1.9, 2.3, 2.7])),
        keywords: isByPath ? undefined : maybe(2, some(WORDS)),
        allowlists: maybe(2, [allowlist(3), ...(maybe(3, [allowlist(3)]) ?? [])]),
        required: maybe(5, [required]),
        skipReport: maybe(10, true),
      };
    });
    const allowlists = [maybe(3, allowlist(4)), maybe(2, { ...allowlist(3), targetRules: some(ids) })].filter(Boolean);
    return stringify({ extend: base && { path: base.path, disabledRules }, rules, allowlists });
  };

  const value = (): string => random.text(random.pick(["0123456789abcdef", "ab0", "ABCxyz12"]), 3 + random.below(8));
  const tokens = [
    () =>
      `${random.pick(["key", "KEY", "Key", "token"])}${random.pick(["=", " = ", ": ", "=\u00a0", "=\n"])}${value()}`,
    () => `${random.pick(["tok_", "key=tok_", "cd", "ab"])}${value()}`,
    () => `"${value()}${random.pick(["", "é", "&[", "-"])}"`,
    () => random.pick(["<<", ">>", "#", "pin 1234", "É", "2024 5{,2}"]),
    () => (random.below(6) === 0 ? random.pick(["gitleaks:allow", "zebra"]) : value()),
  ];
  const text = (): string =>
    Array.from({ length: 80 }, () => random.pick(tokens)() + random.pick([" ", " ", "\n", "\n", "\r\n"])).join("") +
    "\n";

  const [baseIds, topIds] = [random.sample(IDS, RULES_PER_FILE), random.sample(IDS, RULES_PER_FILE)];
  const ignored = Array.from({ length: 60 }, () => `${random.pick(FILES)}:${random.pick(IDS)}:${random.below(20)}\n`);
  return {
    ...Object.fromEntries(FILES.map((path) => [path, text()])),
    ".gitleaksignore": ignored.join(""),
    "../base.toml": config(undefined, baseIds),
    "top.toml": config({ path: "../base.toml", ids: baseIds }, topIds),
  };
}
