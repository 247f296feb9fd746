// Loads the optional tagger packages, from beside hayrake or from the project in the current folder.

import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import type kuromoji from "kuromoji";
import { fromKuromoji, fromWink } from "../../rules/index.js";
import {
  type TaggerLoader,
  type TaggerName,
  TAGGERS,
  type TextTokenizer,
  WINK_PIPELINE,
} from "../../rules/tokens/text-analyzer.js";

interface TaggerPackage {
  packages: string[];
  load(require: NodeJS.Require, options: { tokenizer?: TextTokenizer }): TextTokenizer | Promise<TextTokenizer>;
}

const PACKAGES: Record<TaggerName, TaggerPackage> = {
  wink: {
    packages: ["wink-nlp", "wink-eng-lite-web-model"],
    load: (require, options) =>
      fromWink(require("wink-nlp")(require("wink-eng-lite-web-model"), WINK_PIPELINE), options),
  },
  kuromoji: {
    packages: ["kuromoji"],
    load(require, options) {
      const dicPath = join(dirname(require.resolve("kuromoji/package.json")), "dict");
      const builder = (require("kuromoji") as typeof kuromoji).builder({ dicPath });
      return new Promise((resolve, reject) => {
        builder.build((error, tokenizer) => (error ? reject(error) : resolve(fromKuromoji(tokenizer, options))));
      });
    },
  },
};

export const installedTaggers: TaggerLoader = {
  isInstalled: (name) => requireFor(name) !== undefined,
  load(name, options) {
    const { packages, load } = PACKAGES[name];
    const require = requireFor(name);
    if (require) return load(require, options);
    const fields = TAGGERS[name].fields.join(", ");
    throw new Error(`The tagger for ${fields} is missing. Install it with: npm install ${packages.join(" ")}`);
  },
};

/** A `require` that finds all the tagger's packages. */
function requireFor(name: TaggerName): NodeJS.Require | undefined {
  const hasAll = (require: NodeJS.Require): boolean => {
    try {
      return PACKAGES[name].packages.every((one) => require.resolve(one));
    } catch {
      return false;
    }
  };
  return [import.meta.url, resolve("package.json")].map((from) => createRequire(from)).find(hasAll);
}
