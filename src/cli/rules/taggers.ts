// Loads the optional tagger packages, from beside hayrake or from the project in the current folder.

import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import type kuromoji from "kuromoji";
import { fromKuromoji, fromWink, type TextToken } from "../../rules/index.js";

export type Tagger = (text: string) => TextToken[];

interface TaggerPackage {
  language: string;
  /** The token fields that it supplies. */
  fields: string[];
  packages: string[];
  load(require: NodeJS.Require): Tagger | Promise<Tagger>;
}

const TAGGERS = {
  wink: {
    language: "en",
    fields: ["pos", "lemma"],
    packages: ["wink-nlp", "wink-eng-lite-web-model"],
    load: (require) => fromWink(require("wink-nlp")(require("wink-eng-lite-web-model"), ["sbd", "pos"])),
  },
  kuromoji: {
    language: "ja",
    fields: ["pos", "lemma", "tag", "reading"],
    packages: ["kuromoji"],
    load(require) {
      const dicPath = join(dirname(require.resolve("kuromoji/package.json")), "dict");
      const builder = (require("kuromoji") as typeof kuromoji).builder({ dicPath });
      return new Promise((resolve, reject) => {
        builder.build((error, tokenizer) => (error ? reject(error) : resolve(fromKuromoji(tokenizer))));
      });
    },
  },
} satisfies Record<string, TaggerPackage>;

export type TaggerName = keyof typeof TAGGERS;

/** The tagger for the language, if it supplies any of `fields`. */
export function chooseTagger(lang: string, fields: readonly string[]): TaggerName | undefined {
  return (Object.keys(TAGGERS) as TaggerName[]).find((name) => {
    const { language, fields: supplied } = TAGGERS[name];
    return lang.toLowerCase().split(/[-_]/)[0] === language && supplied.some((field) => fields.includes(field));
  });
}

/** wink-nlp tags any text without complaint. Another script is the one sure sign that it is not English. */
export function isInOtherScript(sample: string): boolean {
  const count = (pattern: RegExp): number => sample.match(pattern)?.length ?? 0;
  return count(/(?!\p{Script=Latin})\p{L}/gu) > count(/\p{Script=Latin}/gu) / 2;
}

export async function loadTagger(name: TaggerName): Promise<Tagger> {
  const { packages, fields, load } = TAGGERS[name];
  const hasAll = (require: NodeJS.Require): boolean => {
    try {
      return packages.every((one) => require.resolve(one));
    } catch {
      return false;
    }
  };
  const require = [import.meta.url, resolve("package.json")].map((from) => createRequire(from)).find(hasAll);
  if (require) return load(require);
  throw new Error(
    `Plain text needs a tagger for ${fields.join(", ")}. Install it with: npm install ${packages.join(" ")}\n` +
      "Or give tagged input (CoNLL-U or JSON), or pass --tagger none.",
  );
}
