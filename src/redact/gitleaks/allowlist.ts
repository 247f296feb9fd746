import type { RegexCore } from "../../regex/core.js";
import type { AllowlistConfig } from "./config.js";
import { searcherOf } from "./go-regex.js";
import type { Line } from "./surroundings.js";
import { Words } from "./words.js";

/** What an allowlist is asked about. */
export interface Subject {
  readonly secret: string;
  readonly match: string;
  readonly line: Line;
}

/** A regex whose matcher is built when it is first needed. As in gitleaks, it finds nothing in an empty text. */
export class LazyRegex {
  readonly #regExp: RegExp;
  #core: RegexCore | undefined;

  constructor(regExp: RegExp) {
    this.#regExp = regExp;
  }

  test(text: string): boolean {
    return text !== "" && (this.#core ??= searcherOf([this.#regExp])).test(text);
  }
}

export class Allowlist {
  readonly #config: AllowlistConfig;
  readonly #paths: LazyRegex | undefined;
  readonly #regexes: LazyRegex | undefined;
  readonly #stopwords: Words | undefined;
  /** A long line may hold many findings, and is tested once. */
  readonly #lineVerdicts = new WeakMap<Line, boolean>();

  constructor(config: AllowlistConfig) {
    this.#config = config;
    this.#paths = config.paths && new LazyRegex(config.paths);
    this.#regexes = config.regexes && new LazyRegex(config.regexes);
    this.#stopwords = config.stopwords.length > 0 ? new Words(config.stopwords) : undefined;
  }

  hasPath(path: string): boolean {
    return this.#paths?.test(path) ?? false;
  }

  /** `path` is empty for a text that is no file. No text belongs to a commit. */
  allows(subject: Subject, path: string): boolean {
    const { needsAll, hasCommits } = this.#config;
    const checks = [
      this.#stopwords && (() => this.#stopwords!.occurIn(subject.secret)),
      this.#regexes && (() => this.#hasRegex(this.#regexes!, subject)),
      this.#paths && (() => this.hasPath(path)),
    ].filter((check) => check !== undefined);
    return needsAll ? !hasCommits && checks.every((check) => check()) : checks.some((check) => check());
  }

  #hasRegex(regexes: LazyRegex, subject: Subject): boolean {
    const { regexTarget } = this.#config;
    if (regexTarget !== "line") return regexes.test(subject[regexTarget]);
    const { line } = subject;
    if (!this.#lineVerdicts.has(line)) this.#lineVerdicts.set(line, regexes.test(line.text));
    return this.#lineVerdicts.get(line)!;
  }
}
