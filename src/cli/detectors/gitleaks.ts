// A gitleaks configuration as it applies to each file.

import { fstatSync } from "node:fs";
import { normalize, sep } from "node:path";
import type { Config } from "../../redact/gitleaks/config.js";
import { GitleaksCore } from "../../redact/gitleaks/core.js";
import { RuleSet } from "../../redact/gitleaks/rule-set.js";
import type { Waiver } from "../../redact/gitleaks/search.js";
import type { Source } from "../input/files/walk.js";

const WAIVED: Record<Waiver, string> = {
  comment: "A secret is left visible, as its line has gitleaks:allow. Remove the comment to have it redacted.",
  ignored: "A secret is left visible, as .gitleaksignore lists it. Remove the entry to have it redacted.",
};

export interface GitleaksSetup {
  /** The file, and then those that it extends. */
  paths: string[];
  config: Config;
  /** By path, the findings that .gitleaksignore lists, each as the rule's id, a colon and the line. */
  ignored: Map<string, Set<string>>;
}

/** A path as gitleaks spells it, with no `./` in front, no `/` at its end and only forward slashes. */
export function gitleaksPath(path: string): string {
  // Nearly every path needs no more than this, and `normalize` is slow.
  const short = path.startsWith("./") ? path.slice(2) : path;
  if (sep === "/" && !/^$|(?:^|\/)\.\.?(?:\/|$)|\/\/|\/$/.test(short) && !path.startsWith(".//")) return short;
  return normalize(path)
    .replaceAll(sep, "/")
    .replace(/(?<=.)\/$/, "");
}

export class Gitleaks {
  readonly #set: RuleSet;
  readonly #ignored: GitleaksSetup["ignored"];

  constructor({ config, ignored }: GitleaksSetup, ignoreAnsi: boolean | undefined) {
    this.#set = new RuleSet(config, ignoreAnsi);
    this.#ignored = ignored;
  }

  skips(path: string): boolean {
    return this.#set.skips(gitleaksPath(path));
  }

  /** Without a source, it is for a text that is no file. `warn` is told of each secret that is waived. */
  searcherFor(source?: Source, warn?: (message: string) => void): GitleaksCore {
    const path = pathOf(source);
    const isLive = source && source.size === undefined && !(source.location === undefined && fstatSync(0).isFile());
    const onWaived = (waiver: Waiver): void => warn?.(WAIVED[waiver]);
    return new GitleaksCore(this.#set, { path, isLive, ignored: this.#ignored.get(path), onWaived });
  }

  /** The indexes of the rules that report this file for its path alone. Such a finding has the line 0. */
  flagging(source: Source): number[] {
    const path = pathOf(source);
    const rules = source.size ? this.#set.flagging(path) : [];
    return rules.filter(({ config }) => !this.#ignored.get(path)?.has(`${config.id}:0`)).map(({ index }) => index);
  }
}

function pathOf(source: Source | undefined): string {
  return source?.location === undefined ? "" : gitleaksPath(source.path);
}
