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
  load(require: NodeJS.Require, options: { tokenizer?: Tagger }): Tagger | Promise<Tagger>;
}

const TAGGERS = {
  wink: {
    language: "en",
    fields: ["pos", "lemma"],
    packages: ["wink-nlp", "wink-eng-lite-web-model"],
    load: (require, options) =>
      fromWink(require("wink-nlp")(require("wink-eng-lite-web-model"), ["sbd", "pos"]), options),
  },
  kuromoji: {
    language: "ja",
    fields: ["pos", "lemma", "tag", "reading"],
    packages: ["kuromoji"],
    load(require, options) {
      const dicPath = join(dirname(require.resolve("kuromoji/package.json")), "dict");
      const builder = (require("kuromoji") as typeof kuromoji).builder({ dicPath });
      return new Promise((resolve, reject) => {
        builder.build((error, tokenizer) => (error ? reject(error) : resolve(fromKuromoji(tokenizer, options))));
      });
    },
  },
} satisfies Record<string, TaggerPackage>;

export type TaggerName = keyof typeof TAGGERS;

/** `language` is a code without a region, such as "en". */
export function taggerFor(language: string): TaggerName | undefined {
  return (Object.keys(TAGGERS) as TaggerName[]).find((name) => TAGGERS[name].language === language);
}

export function suppliesAny(name: TaggerName, fields: readonly string[]): boolean {
  return TAGGERS[name].fields.some((field) => fields.includes(field));
}

/** wink-nlp tags any text without complaint. Another script is the one sure sign that it is not English. */
export function isInOtherScript(sample: string): boolean {
  const count = (pattern: RegExp): number => sample.match(pattern)?.length ?? 0;
  return count(/(?!\p{Script=Latin})\p{L}/gu) > count(/\p{Script=Latin}/gu) / 2;
}

/** A `require` that finds all the tagger's packages. */
function requireFor(name: TaggerName): NodeJS.Require | undefined {
  const { packages } = TAGGERS[name];
  const hasAll = (require: NodeJS.Require): boolean => {
    try {
      return packages.every((one) => require.resolve(one));
    } catch {
      return false;
    }
  };
  return [import.meta.url, resolve("package.json")].map((from) => createRequire(from)).find(hasAll);
}

export function isInstalled(name: TaggerName): boolean {
  return requireFor(name) !== undefined;
}

/** The tagger puts its tags on the tokens of `tokenizer`, or else on its own. */
export async function loadTagger(name: TaggerName, tokenizer?: Tagger): Promise<Tagger> {
  const { packages, fields, load } = TAGGERS[name];
  const require = requireFor(name);
  if (require) return load(require, { tokenizer });
  throw new Error(
    `Plain text needs a tagger for ${fields.join(", ")}. Install it with: npm install ${packages.join(" ")}\n` +
      "Or give tagged input (CoNLL-U or JSON), or pass --tagger none.",
  );
}
