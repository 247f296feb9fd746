import type { RegexCore } from "../../regex/core.js";
import { Allowlist } from "./allowlist.js";
import type { Config } from "./config.js";
import { searcherOf } from "./go-regex.js";
import { Rule } from "./rule.js";

/** A configuration that is ready to search. All of its regexes share one matcher, and so cost one pass. */
export class RuleSet {
  readonly rules: readonly Rule[];
  /** The rules that have a regex, in the order of the patterns of `regexes`. */
  readonly withRegex: readonly Rule[];
  readonly regexes: RegexCore;
  readonly allowlists: readonly Allowlist[];
  /** The ids of the rules that another one requires. */
  readonly requiredIds: ReadonlySet<string>;
  readonly #byPath: readonly Rule[];

  constructor(
    { rules, allowlists }: Config,
    readonly ignoreAnsi = false,
  ) {
    this.rules = rules.map((rule, index) => new Rule(index, rule, ignoreAnsi));
    this.withRegex = this.rules.filter(({ config }) => config.regex);
    this.#byPath = this.rules.filter(({ config }) => !config.regex && !config.skipReport);
    const regExps = this.withRegex.map(({ config }) => config.regex!);
    this.regexes = searcherOf(regExps, { ignoreAnsi });
    this.allowlists = allowlists.map((allowlist) => new Allowlist(allowlist));
    this.requiredIds = new Set(rules.flatMap(({ required }) => required.map(({ id }) => id)));
  }

  /** Whether a file or folder is not searched at all. As in `gitleaks dir`, an allowlist's `condition` has no say here. */
  skips(path: string): boolean {
    return this.allowlists.some((allowlist) => allowlist.hasPath(path));
  }

  /** The rules without a regex that report a file for its path alone. */
  flagging(path: string): Rule[] {
    return this.#byPath.filter(
      (rule) => rule.appliesTo(path) && !rule.allowlists.some((allowlist) => allowlist.allows(NO_TEXT, path)),
    );
  }
}

const NO_TEXT = { secret: "", match: "", line: { from: 0, to: 0, text: "", hasAllowComment: false } };
