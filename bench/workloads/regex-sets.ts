// Sets of regexes as their projects publish them, and the texts that such sets are run on.

import { readFileSync, writeFileSync } from "node:fs";
import { parse as parseToml } from "smol-toml";
import { parse as parseYaml } from "yaml";
import { cachePath } from "../harness/cache.js";
import { speeches } from "./corpora.js";
import { readFiles } from "./repositories.js";

/** The last four have no literal at all. */
const PERSONAL_DATA = {
  email: /[\w.+-]+@[A-Za-z0-9-]+(?:\.[A-Za-z0-9-]+)*\.[A-Za-z]{2,}/,
  ipAddress: /\b(?:\d{1,3}\.){3}\d{1,3}\b/,
  socialSecurityNumber: /\b\d{3}-\d{2}-\d{4}\b/,
  titledName: /\b(?:Mr|Mrs|Ms|Dr)\.? [A-Z][a-z]+/,
  streetAddress: /\b\d{1,5} (?:[A-Z][a-z]+ ){1,3}(?:Street|Avenue|Road|Lane|Drive)\b/,
  macAddress: /\b(?:[0-9A-Fa-f]{2}[:-]){5}[0-9A-Fa-f]{2}\b/,
  phone: /\b\d{3}[ .-]?\d{3}[ .-]?\d{4}\b/,
  card: /\b(?:\d{4}[ -]?){3}\d{4}\b/,
  iban: /\b[A-Z]{2}\d{2}[A-Z0-9]{11,30}\b/,
  postcode: /\b[A-Z]{1,2}\d[A-Z\d]? ?\d[A-Z]{2}\b/,
};

function gitleaks(): string[] {
  const [config] = readFiles("gitleaks/gitleaks", /^config\/gitleaks\.toml$/);
  return (parseToml(config).rules as { regex?: string }[]).flatMap(({ regex }) => regex ?? []);
}

function noseyParker(): string[] {
  const files = [...readFiles("praetorian-inc/noseyparker", /\/builtin\/rules\/.*\.yml$/)];
  return files.flatMap((file) => parseYaml(file).rules.map(({ pattern }: { pattern: string }) => pattern));
}

function secretsPatternsDb(): string[] {
  const [file] = readFiles("mazen160/secrets-patterns-db", /^db\/rules-stable\.yml$/);
  return parseYaml(file).patterns.map(({ pattern }: { pattern: { regex: string } }) => pattern.regex);
}

export interface RegexSet {
  title: string;
  /** The regexes, as rule files write them. */
  read(): string[];
  texts: TextName[];
}

export const REGEX_SETS: Record<string, RegexSet> = {
  gitleaks: { title: "gitleaks", read: gitleaks, texts: ["source", "logs"] },
  noseyparker: { title: "Nosey Parker", read: noseyParker, texts: ["source", "logs"] },
  "secrets-db": { title: "secrets-patterns-db", read: secretsPatternsDb, texts: ["source", "logs"] },
  personal: {
    title: "Personal data",
    read: () => Object.values(PERSONAL_DATA).map(({ source }) => source),
    texts: ["logs", "prose"],
  },
};

/** The whole lines within the first `length` characters. */
function firstLines(text: string, length: number): string {
  return text.slice(0, text.lastIndexOf("\n", length - 1) + 1);
}

/** The start of the files' joined text. */
function upTo(length: number, files: Iterable<string>): string {
  let text = "";
  for (const file of files) if ((text += file).length >= length) break;
  return firstLines(text, length);
}

/** Each text is made of parts, such as one project's code or one system's log. */
export const TEXTS = {
  source: {
    title: "source code",
    parts: () => [
      upTo(1_200_000, readFiles("cli/cli", /\.go$/)),
      upTo(1_200_000, readFiles("supabase/cli", /\.ts$/)),
      upTo(500_000, readFiles("psf/requests", /\.py$/)),
      upTo(500_000, readFiles("praetorian-inc/noseyparker", /\.rs$/)),
      upTo(500_000, readFiles("BYVoid/OpenCC", /^src\/.*\.[ch]pp$/)),
    ],
  },
  logs: {
    title: "logs",
    parts: () => [
      ...readFiles("logpai/loghub", /\/(HPC|Hadoop|Mac|OpenSSH|OpenStack|Thunderbird|Zookeeper)_2k\.log$/),
      upTo(1_700_000, readFiles("elastic/examples", /\/apache_logs\/apache_logs$/)),
    ],
  },
  mail: {
    title: "mail",
    parts: () => [[...readFiles("HPI-Information-Systems/Quagga", /\/Enron\/annotated_all\/.*\.txt$/)].join("\n")],
  },
  prose: { title: "prose", parts: () => [speeches().slice(-4_000_000)] },
};

export type TextName = keyof typeof TEXTS;

/** The paths of two texts of one kind. A matcher warms up on the first, and is timed on the second. */
export interface TextPair {
  warmUp: string;
  unseen: string;
}

function cachePair(name: string, make: (role: keyof TextPair) => string): TextPair {
  const cache = (role: keyof TextPair): string =>
    cachePath(`regex-sets/${name}-${role}.txt`, (path) => writeFileSync(path, make(role)));
  return { warmUp: cache("warmUp"), unseen: cache("unseen") };
}

/** The first quarter of each part is for warming up. */
export function cacheText(name: TextName): TextPair {
  return cachePair(name, (role) => {
    const pieces = TEXTS[name].parts().map((part) => {
      const cut = part.indexOf(name === "prose" ? " " : "\n", part.length / 4) + 1;
      return role === "warmUp" ? part.slice(0, cut) : part.slice(cut);
    });
    return pieces.join("");
  });
}

/** The first tenth of the prose, for work that is slow. */
export function cacheShortProse(): TextPair {
  return cachePair("short-prose", (role) => {
    const text = readFileSync(cacheText("prose")[role], "utf8");
    return text.slice(0, text.length / 10);
  });
}
